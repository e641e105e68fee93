import type { Emitter, State } from '../../commands/emitter.ts';
import { clausesOf, contractOf, type Contract } from '../../contracts/contract.ts';
import { and, nonNull } from '../../logic/connectives.ts';
import { BOOL, INT32, REF } from '../../logic/sort.ts';
import { constant, variable, type FunctionSymbol } from '../../logic/term.ts';
import { isError } from '../../source/diagnostic.ts';
import type { Program } from '../../types/program.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { assumePrecondition, hasReceiver } from '../code/bodies.ts';
import { clearFields } from '../code/constructor-calls.ts';
import { useContract } from '../context/callees.ts';
import { check } from '../context/checks.ts';
import type { Entered } from '../context/events.ts';
import type { ProofNotes } from '../context/proof-notes.ts';
import { IllFormed } from '../context/refusals.ts';
import { baseScope, bind, emittingSink } from '../context/scope.ts';
import type { Translation, TranslationOptions } from '../context/translation.ts';
import { Heap } from '../memory/heap.ts';
import { sortOf } from '../memory/sorts.ts';
import { Strings } from '../memory/strings.ts';
import { TypeTheory } from '../memory/type-theory.ts';
import { RULES } from '../rules/all.ts';
import { startConstruction } from '../rules/construction/escapes.ts';
import { isPartOfConstruction } from '../rules/construction/unset-fields.ts';
import { anyApplies, instantiateCases } from '../specifications/cases.ts';
import { specification } from '../specifications/specifications.ts';
import { assumeCapturedPrecondition } from './captures.ts';
import { checkClassClauses, classesCarried } from './class-clauses.ts';
import { checkInheritedImplementations } from './inherited-implementations.ts';
import { checkRedundantCases } from './redundant-clauses.ts';

/** Call it while `out` is capturing: the entry state is taken where the commands begin. */
export function createTranslation(
  program: Program,
  routine: RoutineSymbol,
  options: TranslationOptions,
  out: Emitter,
  notes: ProofNotes,
): Translation {
  const types = options.run?.types ?? new TypeTheory();
  const heap = new Heap(program, types);
  const strings = new Strings(program, heap, types);
  strings.decimal = options.run?.decimal ?? strings.decimal;
  const symbols = new Map<object, Map<string, FunctionSymbol>>();
  return {
    program,
    routine,
    options,
    out,
    types,
    heap,
    notes,
    settings: program.settings,
    strings,
    rules: RULES,
    exception: variable('exception', REF),
    isImplicit: variable('isImplicit', BOOL),
    site: variable('site', INT32),
    sites: [],
    entry: out.snapshot('entry'),

    symbol(key, name, create) {
      const named = symbols.get(key) ?? new Map<string, FunctionSymbol>();
      symbols.set(key, named);
      if (!named.has(name)) named.set(name, create());
      return named.get(name)!;
    },
  };
}

/** Sets up the state in which the routine is called: receiver, arguments, invariants and precondition. */
export function enter(translation: Translation, checksDefinedness: boolean): Entered {
  const { routine, heap, out, entry } = translation;
  const { owner, form, parameters } = routine;
  const contract = contractOf(routine);
  // An error in a clause costs only the routines that need the clause; one in the header or a field costs them all.
  const spoiling = owner.specification.diagnostics.filter(
    (each) => isError(each) && !isInClause(routine, each.range?.start),
  );
  if (spoiling.length > 0) throw new IllFormed(spoiling);
  useContract(contract);
  const self = hasReceiver(contract) ? constant('this', REF) : undefined;
  const isUnfinished = form === 'constructor' || (contract.isHelper && isPartOfConstruction(routine));
  heap.unfinished = {
    object: isUnfinished ? self : undefined,
    of: isUnfinished ? owner : undefined,
    statics: form === 'staticInitializer' ? owner : undefined,
  };
  const args = parameters.map((each) => variable(each.name, sortOf(each.type), heap.traitsOf(each.type)));
  if (self)
    out.assume(
      form === 'constructor'
        ? and(heap.isNext(self), translation.types.conforms(self, owner.type))
        : and(nonNull(self), heap.isTypedAndExists(self, owner.type)),
    );

  const scope = {
    ...baseScope(translation, owner, self, emittingSink(translation, false), routine),
    state: entry,
    old: entry,
  };
  translation.rules.entry(scope, { routine, receiver: self, args, direct: false });
  assumeCapturedPrecondition(scope);
  if (translation.options.suggestion)
    out.assume(specification(bind(scope, parameters, args), translation.options.suggestion));

  if (checksDefinedness && classesCarried(translation.program, routine).length > 0) {
    checkClassClauses(translation);
    checkInheritedImplementations(translation);
  }
  if (checksDefinedness) checkRedundantCases(translation, { contract, self, args, entry });
  if (form === 'staticInitializer') checkInitializerPrecondition(translation, contract, entry);
  const instances = assumePrecondition(translation, contract, self, args, entry, checksDefinedness);
  return { contract, self, args, entry, instances };
}

/** The virtual machine calls it, and proves nothing. */
function checkInitializerPrecondition(translation: Translation, { routine, cases }: Contract, entry: State): void {
  const related = cases
    .flatMap((one) => clausesOf(one, 'requires'))
    .map(({ range }) => ({ range, message: 'the precondition' }));
  if (related.length === 0) return;
  const scope = {
    ...baseScope(translation, routine.owner, undefined, emittingSink(translation, false)),
    state: entry,
    old: entry,
  };
  const message = 'The precondition of the static initializer may be false when the class is first used';
  check(
    translation,
    { kind: 'Pre', range: related[0].range, related, message },
    anyApplies(instantiateCases(scope, cases, [])),
  );
}

/** Goes on from `enter` to the state in which the body starts. */
export function beginBody(translation: Translation, entered: Entered): Entered {
  const { owner, form } = translation.routine;
  if (form === 'staticInitializer') clearFields(translation, owner, undefined);
  if (form === 'constructor') translation.heap.tick(translation.out);
  const begun = {
    ...entered,
    constructing: form === 'constructor' ? startConstruction(translation, entered.self!, owner) : undefined,
    initializing: form === 'staticInitializer' ? owner : undefined,
  };
  translation.rules.bodyBegins(translation, begun);
  return begun;
}

function isInClause({ owner }: RoutineSymbol, offset: number | undefined): boolean {
  const { invariants, constraints, initially, axioms, represents, readable, writable, monitors } = owner.specification;
  const { readFrames, boundaries } = owner.specification;
  const clauses = [
    readFrames,
    boundaries,
    invariants,
    constraints,
    initially,
    axioms,
    represents,
    readable,
    writable,
    monitors,
  ].flat();
  return (
    offset !== undefined &&
    clauses.some(({ range, illFormed }) => illFormed && range.start <= offset && offset <= range.end)
  );
}

import { contractOf } from '../contracts/contract.ts';
import type { Definable } from '../contracts/recursion.ts';
import { and, equal, nonNull, not, or } from '../logic/connectives.ts';
import { BOOL, INT32, REF } from '../logic/sort.ts';
import { constant, variable, type FunctionSymbol, type Term } from '../logic/term.ts';
import { isError } from '../source/diagnostic.ts';
import type { Program } from '../types/program.ts';
import { erasure } from '../types/substitution.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { checkAdoptions } from './adoptions.ts';
import { assumePrecondition, hasReceiver, type Entered } from './bodies.ts';
import { isLeftToHelper } from './call-invariants.ts';
import { assumeCapturedPrecondition } from './captures.ts';
import { useContract } from './cases.ts';
import { checkClaimedCases, checkClassClaims } from './claims.ts';
import { clearFields, startConstruction } from './construction.ts';
import type { Emitter } from './emitter.ts';
import { Heap } from './heap.ts';
import { InvariantLog } from './invariant-log.ts';
import { startRecursion } from './measures.ts';
import {
  ALL,
  assumeOf,
  holdsAlways,
  holdsOfAll,
  isTimeless,
  sees,
  type Objects,
  type Subject,
} from './object-invariants.ts';
import { baseScope, bind, emittingSink } from './scope.ts';
import { sortOf } from './sorts.ts';
import { specification } from './specifications.ts';
import { Strings } from './strings.ts';
import { IllFormed, type Ledger, type Translation, type TranslationOptions } from './translation.ts';
import { TypeTheory } from './type-theory.ts';
import { isPartOfConstruction } from './unset-fields.ts';

/** Call it while `out` is capturing: the entry state is taken where the commands begin. */
export function createTranslation(
  program: Program,
  routine: RoutineSymbol,
  options: TranslationOptions,
  out: Emitter,
  ledger: Ledger,
): Translation {
  const types = new TypeTheory();
  const heap = new Heap(program, types, ledger);
  const symbols = new Map<object, Map<string, FunctionSymbol>>();
  return {
    program,
    routine,
    options,
    out,
    types,
    heap,
    ledger,
    settings: program.settings,
    strings: new Strings(program, heap, types),
    invariants: new InvariantLog(),
    exception: variable('exception', REF),
    isImplicit: variable('isImplicit', BOOL),
    site: variable('site', INT32),
    sites: [],
    entry: out.snapshot('entry'),
    writeWatchers: [],
    witnesses: new Map<Definable, Term>(),
    symbol(key, name, create) {
      const named = symbols.get(key) ?? new Map<string, FunctionSymbol>();
      symbols.set(key, named);
      if (!named.has(name)) named.set(name, create());
      return named.get(name)!;
    },
  };
}

/** One routine of each class answers for the obligations that belong to none. */
function carriesClassClaims({ program, routine }: Translation): boolean {
  return program.routinesOf(routine.owner).find((each) => each.form !== 'staticInitializer') === routine;
}

/** Sets up the state in which the routine is called: receiver, arguments, invariants and precondition. */
export function enter(t: Translation, checksDefinedness: boolean): Entered {
  const { routine, heap, out, entry } = t;
  const { owner, form, parameters } = routine;
  const contract = contractOf(routine);
  // An error in a clause costs only the routines that need the clause; one in the header or a field costs them all.
  const spoiling = owner.specification.diagnostics.filter(
    (each) => isError(each) && !isInClause(routine, each.range?.start),
  );
  if (spoiling.length > 0) throw new IllFormed(spoiling);
  useContract(t, contract);
  const self = hasReceiver(contract) ? constant('this', REF) : undefined;
  const isUnfinished = form === 'constructor' || (contract.isHelper && isPartOfConstruction(t, routine));
  heap.unfinished = {
    object: isUnfinished ? self : undefined,
    of: isUnfinished ? owner : undefined,
    statics: form === 'staticInitializer' ? owner : undefined,
  };
  const args = parameters.map((each) => variable(each.name, sortOf(each.type), heap.traitsOf(each.type)));
  if (self)
    out.assume(
      form === 'constructor'
        ? and(heap.isNext(self), t.types.conforms(self, owner.type))
        : and(nonNull(self), heap.isTypedAndExists(self, owner.type)),
    );
  if (self && form === 'method') heap.custody.noteArguments(out, routine, self, args);
  const subjects = [
    ...(self && form === 'method' ? [{ value: self, type: owner.type }] : []),
    ...args.map((value, i) => ({ value, type: parameters[i].type })),
  ];
  assumeInvariants(
    t,
    subjects.filter(({ value }) => value.sort.kind === 'ref'),
  );
  const scope = { ...baseScope(t, owner, self, emittingSink(t, false), routine), state: entry, old: entry };
  assumeCapturedPrecondition(scope);
  if (t.options.suggestion) out.assume(specification(bind(scope, parameters, args), t.options.suggestion));
  startRecursion(scope, { routine, receiver: self, args, direct: false });
  if (checksDefinedness && carriesClassClaims(t)) {
    checkClassClaims(t);
    checkAdoptions(t);
  }
  if (checksDefinedness) checkClaimedCases(t, { contract, self, args, entry });
  const instances = assumePrecondition(t, contract, self, args, entry, checksDefinedness);
  return { contract, self, args, entry, instances };
}

/** Goes on from `enter` to the state in which the body starts. */
export function beginBody(t: Translation, entered: Entered): Entered {
  const { owner, form } = t.routine;
  if (form === 'staticInitializer') {
    clearFields(t, owner, undefined);
    t.invariants.owe(owner, t.out.point, true);
  }
  if (form !== 'constructor') return entered;
  t.heap.tick(t.out);
  return { ...entered, constructing: startConstruction(t, entered.self!, owner) };
}

function isInClause({ owner }: RoutineSymbol, offset: number | undefined): boolean {
  const { invariants, constraints, initially, axioms, represents, readable, writable, monitors } = owner.specification;
  const clauses = [invariants, constraints, initially, axioms, represents, readable, writable, monitors].flat();
  return (
    offset !== undefined &&
    clauses.some(({ range, illFormed }) => illFormed && range.start <= offset && offset <= range.end)
  );
}

function assumeInvariants(t: Translation, subjects: readonly Subject[]): void {
  const { routine, invariants } = t;
  const { isHelper } = contractOf(routine);
  invariants.startsBroken = isHelper;
  if (routine.modifiers.has('no_state')) return;
  for (const type of [routine.owner.type, ...subjects.map((each) => erasure(each.type))])
    if (type.kind === 'class') invariants.seeds.add(type.symbol);
  const others: Objects = (object) => not(or(...subjects.map(({ value }) => equal(object, value))));
  t.out.defer(() => {
    for (const template of invariants.templates.values()) {
      const { clause } = template;
      if (template.uses.has(routine) || (clause.isStatic && clause.owner === t.heap.unfinished.statics)) continue;
      if (isTimeless(template)) t.out.assume(holdsAlways(t, template));
      if (clause.owner.origin === 'library' || !isHelper) {
        t.out.assume(holdsOfAll(t, template, ALL));
        assumeOf(t, template, subjects, ALL, true);
      } else if (
        !(clause.isStatic && isLeftToHelper(routine, clause)) &&
        t.settings.invariantsAtCalls === 'visible' &&
        sees(t, routine, true, template, true)
      )
        t.out.assume(holdsOfAll(t, template, isLeftToHelper(routine, clause) ? others : ALL));
    }
  });
}

// The checks that let a mapped class and its routines stand for values and terms.
import { mayAllocate } from '../../analysis/effects.ts';
import { mayChangeInView } from '../../analysis/field-writes.ts';
import { isField, isImmutable } from '../../analysis/heap-parts.ts';
import { expressionUsage } from '../../analysis/usage.ts';
import type { Obligation } from '../../commands/commands.ts';
import { contractOf, returnsNormally } from '../../contracts/contract.ts';
import { displayName } from '../../contracts/describe.ts';
import { mappingOf, observerKind, observersOf } from '../../contracts/mappings.ts';
import { clauseExpressions } from '../../contracts/walk.ts';
import { and, nonNull } from '../../logic/connectives.ts';
import { ZERO, atMost } from '../../logic/integers.ts';
import { REF } from '../../logic/sort.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import { isStatic } from '../../types/members.ts';
import { isValueType } from '../../types/relations.ts';
import type { Clause } from '../../types/specifications.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { useContract } from '../context/callees.ts';
import { check } from '../context/checks.ts';
import type { CaseInstance, PureCall } from '../context/events.ts';
import { wellFormed } from '../context/refusals.ts';
import { baseScope, emittingSink, type Scope } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import { anyApplies, ensured, instantiateCases } from '../specifications/cases.ts';
import { isMappedResult, mappedTerm } from '../specifications/mapped-terms.ts';
import { specification } from '../specifications/specifications.ts';
import { mappingUses, stateOfObservers } from '../values/mapped-values.ts';

export function checkMapping(translation: Translation, of: ClassSymbol | RoutineSymbol): void {
  if (of.kind === 'class') return checkMappedClass(translation, of);
  checkConsistent(translation, of);
  withAnyCall(translation, of, (scope, call, instances) => {
    const { returnType, form, owner } = of;
    const result = form === 'constructor' ? call.receiver! : translation.out.arbitrary('result', sortOf(returnType));
    // As in a specification, the result need not exist yet, and nothing is known of what is fresh.
    const promises = instances.map((each) => ensured(each, { result, unfolding: [of] }));
    translation.out.assume(
      and(
        translation.heap.hasType(result, form === 'constructor' ? owner.type : returnType),
        form === 'method' && contractOf(of).nonNullResult ? nonNull(result) : TRUE,
        ...promises,
      ),
    );
    fails(
      translation,
      mappingOf(of)!.range,
      `The contract of ${displayName(of)} may allow another result than this term`,
      isMappedResult(scope, call, result),
    );
  });
}

function fails(translation: Translation, range: Range, message: string, unless: Term): void {
  check(translation, { kind: 'Mapping', range, message }, unless, { assumed: false });
}

function checkMappedClass(translation: Translation, owner: ClassSymbol): void {
  const { program, out } = translation;
  const { range } = owner.specification.mapping!;
  for (const [kind, observer] of observersOf(owner)) {
    if (!observer)
      return fails(
        translation,
        range,
        `${owner.name} has no observer: a method mapped to exactly this.${kind}(${kind === 'size' ? '' : 'x'}), with the types of the value`,
        FALSE,
      );
    const at = mappingOf(observer)!.range;
    if (observer.hasBody && mayAllocate(program, observer))
      fails(
        translation,
        at,
        `The observer ${displayName(observer)} may allocate, so its result may not be a function of its object`,
        FALSE,
      );
  }
  const changing = stateOfObservers(program, owner).find(
    (each) => !isField(each) || !isImmutable(each) || mayChangeInView(program, each),
  );
  if (changing)
    return fails(
      translation,
      range,
      `The observers of ${owner.name} depend on ${isField(changing) ? changing.name : 'state'}, which other code may see change`,
      FALSE,
    );
  const size = observersOf(owner).get('size');
  if (size)
    out.aside(() => {
      // No sequence has a negative size, so this may rest on the contract alone.
      const object = anyObject(translation, owner);
      const scope = baseScope(translation, owner, object, emittingSink(translation, false));
      const result = out.arbitrary('result', sortOf(size.returnType));
      const instances = instantiateCases(scope, contractOf(size).cases.filter(returnsNormally), []);
      out.assume(and(...instances.map((each) => ensured(each, { result, unfolding: [size] }))));
      fails(
        translation,
        mappingOf(size)!.range,
        `The contract of ${displayName(size)} may allow a negative size`,
        atMost(ZERO, result),
      );
    });
  for (const observer of observersOf(owner).values()) checkConsistent(translation, observer!);
  for (const { expression, range: at } of owner.specification.invariants
    .filter((each) => !each.isStatic)
    .map(wellFormed))
    if (expressionUsage([expression]).calls.some(({ routine }) => routine.owner === owner && mappingOf(routine)))
      withAllTerms(translation, () =>
        out.aside(() => {
          const scope = {
            ...baseScope(translation, owner, anyObject(translation, owner), emittingSink(translation, false)),
            inInvariant: true,
          };
          fails(translation, at, 'This invariant may not be true of every value', specification(scope, expression));
        }),
      );
}

/** The term is defined, and makes the postconditions true. */
function checkConsistent(translation: Translation, routine: RoutineSymbol): void {
  const { out, heap, types } = translation;
  const { range, term } = mappingOf(routine)!;
  withAllTerms(translation, () =>
    withAnyCall(translation, routine, (scope, call, instances) => {
      const undefinedAt = ({ message }: Obligation, holds: Term): void => fails(translation, range, message, holds);
      const value = mappedTerm({ ...scope, sink: { ...scope.sink, check: undefinedAt } }, call);
      const isObject = isValueType(term.type) && !isValueType(routine.returnType);
      const old = out.snapshot('call');
      const result = !isObject
        ? value
        : routine.form === 'constructor'
          ? call.receiver!
          : heap.allocate(out, routine.owner.type);
      if (isObject) out.assume(and(types.instanceOf(result, routine.owner.type), isMappedResult(scope, call, result)));
      // The body of an observer proves what it promises of the fields, from which the value is read.
      const isOfFields = (clause: Clause): boolean =>
        routine.hasBody &&
        !!observerKind(routine) &&
        [...expressionUsage(clauseExpressions(clause)).reads].some(isField);
      for (const each of instances) {
        const one = { ...each.one, clauses: each.one.clauses.filter((clause) => !isOfFields(clause)) };
        fails(
          translation,
          range,
          `This term may not meet the postcondition of ${displayName(routine)}`,
          ensured({ ...each, one }, { result, old }),
        );
      }
    }),
  );
}

function withAllTerms(translation: Translation, work: () => void): void {
  mappingUses(translation).takesAll = true;
  work();
  mappingUses(translation).takesAll = false;
}

function anyObject({ out, heap }: Translation, owner: ClassSymbol): Term {
  const object = out.arbitrary('this', REF);
  out.assume(and(nonNull(object), heap.hasType(object, owner.type)));
  return object;
}

/** Runs `work` for any operands that meet the precondition. They need not exist, since a specification may have made them. */
function withAnyCall(
  translation: Translation,
  routine: RoutineSymbol,
  work: (scope: Scope, call: PureCall, instances: readonly CaseInstance[]) => void,
): void {
  const { out, heap } = translation;
  const contract = contractOf(routine);
  useContract(contract);
  out.aside(() => {
    const receiver = isStatic(routine) ? undefined : anyObject(translation, routine.owner);
    const args = routine.parameters.map(({ name, type }) => out.arbitrary(name, sortOf(type)));
    const { parameters } = mappingOf(routine)!;
    routine.parameters.forEach((each, index) =>
      out.assume(and(heap.hasType(args[index], each.type), parameters[index] === each ? TRUE : nonNull(args[index]))),
    );
    const scope = baseScope(translation, routine.owner, receiver, emittingSink(translation, false));
    const instances = instantiateCases(
      scope,
      contract.cases.filter(({ behavior }) => behavior !== 'exceptional'),
      args,
    );
    out.assume(anyApplies(instances));
    work(scope, { routine, receiver, args, direct: false }, instances);
  });
}

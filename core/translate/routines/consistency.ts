import { footprintsOf } from '../../analysis/footprints.ts';
import { clausesOf, returnsNormally } from '../../contracts/contract.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { readFramesOf } from '../../contracts/read-frames.ts';
import { conjuncts, someExpression } from '../../contracts/walk.ts';
import { NULL, and, equal, exists, nonNull, or } from '../../logic/connectives.ts';
import { ONE, ZERO, add, subtract } from '../../logic/integers.ts';
import { REF, unranged } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, type Term } from '../../logic/term.ts';
import type { Expression } from '../../types/expressions.ts';
import { isSubclass, supertypesOf } from '../../types/relations.ts';
import type { Represents, TypeClause } from '../../types/specifications.ts';
import type { FieldSymbol } from '../../types/symbols.ts';
import type { ClassType, Type } from '../../types/type.ts';
import { arbitraryResult, performEffects } from '../code/call-outcome.ts';
import { check } from '../context/checks.ts';
import type { Entered } from '../context/events.ts';
import { wellFormed } from '../context/refusals.ts';
import { baseScope, emittingSink, scopeWithin, type Scope } from '../context/scope.ts';
import type { Translation } from '../context/translation.ts';
import { sortOf } from '../memory/sorts.ts';
import { anyApplies, ensured, inhabits, instantiateCases } from '../specifications/cases.ts';
import { describesValue, fieldValue } from '../specifications/fields.ts';
import { explicitClauses, explicitInvariant } from '../specifications/framed-values.ts';
import { invariantOf } from '../specifications/invariant-for.ts';
import { specification } from '../specifications/specifications.ts';
import { simulate } from './contract-checks.ts';

/** Values that are likely to satisfy a predicate: the other sides of its comparisons with the unknown. */
function witnesses(
  scope: Scope,
  predicates: readonly Expression[],
  isUnknown: (part: Expression) => boolean,
  type: Type,
): Term[] {
  const sort = sortOf(type);
  if (sort.kind === 'bool') return [TRUE, FALSE];
  const plain = (part: Expression): Expression => (part.kind === 'convert' ? plain(part.operand) : part);
  const found: Term[] = sort.kind === 'int' ? [ZERO] : sort.kind === 'ref' ? [NULL] : [];
  const visit = (part: Expression): boolean => {
    if (part.kind === 'quantified' || part.kind === 'let') return true;
    if (part.kind !== 'binary') return false;
    for (const [side, other] of [
      [part.left, part.right],
      [part.right, part.left],
    ]) {
      if (!isUnknown(plain(side)) || someExpression(other, isUnknown) || sortOf(other.type).key !== sort.key) continue;
      const value = specification(scope, other);
      found.push(
        value,
        ...(sort.kind === 'int' && part.operator !== '==' ? [add(value, ONE), subtract(value, ONE)] : []),
      );
    }
    return false;
  };
  for (const predicate of predicates) for (const part of conjuncts(predicate)) someExpression(part, visit);
  return [...new Set(found)].slice(0, 12);
}

function satisfiable(
  scope: Scope,
  type: Type,
  guesses: readonly Term[],
  holds: (scope: Scope, value: Term) => Term,
  isUnbounded = false,
): Term {
  const value = bound('result', isUnbounded ? unranged(sortOf(type)) : sortOf(type));
  const admits = (inner: Scope, candidate: Term): Term =>
    and(isUnbounded ? TRUE : inhabits(inner, candidate, type), holds(inner, candidate));
  return or(
    ...guesses.map((each) => admits(scope, each)),
    type.kind === 'primitive' && type.name === 'boolean'
      ? FALSE
      : exists([value], admits({ ...scope, binders: [value] }, value)),
  );
}

/** Asks that some result satisfies all the cases of a pure method that apply. */
export function checkConsistency(translation: Translation, entered: Entered): void {
  const { contract, self, args, entry } = entered;
  // One result must fit every value of a `forall` variable.
  const outer = {
    ...baseScope(translation, contract.routine.owner, self, emittingSink(translation, false)),
    state: entry,
    old: entry,
  };
  const isOpen = contract.cases.some((one) => clausesOf(one, 'forall').length > 0);
  const instances = isOpen ? instantiateCases(outer, contract.cases, args) : entered.instances;
  const { returnType } = contract.routine;
  const returning = instances.filter(({ one }) => returnsNormally(one) && clausesOf(one, 'ensures').length > 0);
  if (returning.length === 0 || returnType.kind === 'void') return;
  const clauses = returning.flatMap(({ one }) => clausesOf(one, 'ensures'));
  const obligation = {
    kind: 'Inconsistent',
    range: clauses[0].range,
    related: clauses.slice(1).map(({ range }) => ({ range, message: 'another postcondition' })),
    message: 'For some arguments, no result satisfies the postconditions of this pure method',
  } as const;
  const sink = emittingSink(translation, false);
  translation.out.aside(() => {
    if (sortOf(returnType).kind === 'ref') {
      // The result may be a new object with any fields, which no formula here can range over. So it is only asked that some call can return.
      translation.out.assume(anyApplies(returning));
      translation.out.emit({ kind: 'reachPoint', range: obligation.range, role: 'premise' });
      simulate(translation, entered, (activation, prepared) => {
        performEffects(activation, prepared);
        const result = arbitraryResult(translation, contract, returnType);
        for (const each of returning)
          translation.out.assume(ensured(each, { state: translation.out.current, old: entry, result, sink }));
      });
      return translation.out.emit({ kind: 'reachPoint', range: obligation.range, role: obligation });
    }
    const guesses = returning.flatMap(({ one, scope }) =>
      witnesses(
        { ...scope, sink },
        clausesOf(one, 'ensures').map((each) => each.expression),
        (part) => part.kind === 'result',
        returnType,
      ),
    );
    const holds = ({ binders }: Scope, result: Term): Term =>
      and(...returning.map((each) => ensured(each, { result, binders: [...binders, ...each.variables], sink })));
    check(
      translation,
      obligation,
      satisfiable(
        { ...returning[0].scope, binders: [], sink },
        returnType,
        [...new Set(guesses)].filter((each) => each.free.length === 0),
        holds,
        // The function that stands for the method has no range then.
        translation.settings.codeArithmetic === 'bigint' && sortOf(returnType).kind === 'int',
      ),
    );
  });
}

/** Asks that a representation has a value of its field's type in every object. */
export function checkRepresentation(translation: Translation, clause: Represents): void {
  const { field, owner, expression, range } = wellFormed(clause) as Represents;
  translation.out.aside(() => {
    const scope = arbitraryObject(translation, owner.type, clause.isStatic, clause.redundant ? undefined : field);
    const obligation = {
      kind: 'Inconsistent',
      range,
      message: `For some object, no value of ${field.name} satisfies this representation`,
    } as const;
    if (clause.redundant) {
      const claim = specification(scope, expression);
      return check(
        translation,
        { kind: 'Redundant', range, message: 'This representation may not follow from the others' },
        clause.suchThat ? claim : equal(fieldValue(scope, field, scope.self, range), claim),
      );
    }
    if (!clause.suchThat) {
      const value = specification(scope, expression);
      const inherited = hierarchyOf(translation.program)
        .representationsOf(field)
        .filter((each) => each !== clause && !each.suchThat && isSubclass(owner, each.owner));
      const agrees = inherited.map((each) =>
        equal(value, specification(scopeWithin(scope, each.owner, scope.self), each.expression)),
      );
      return check(
        translation,
        obligation,
        and(value.sort.kind === 'ref' ? TRUE : inhabits(scope, value, field.type), ...agrees),
      );
    }
    const quiet = { ...scope, sink: emittingSink(translation, false), unfolding: [field] };
    const holds = (inner: Scope, value: Term): Term =>
      and(describesValue(field, value), specification({ ...inner, tried: { field, value } }, expression));
    check(
      translation,
      obligation,
      satisfiable(
        quiet,
        field.type,
        witnesses(quiet, [expression], (part) => part.kind === 'field' && part.symbol === field, field.type),
        holds,
      ),
    );
  });
}

/** Asks that a `non_null` model field has such a value in every object whose invariants hold. Nothing assumes that of a representation. */
export function checkRepresentedNonNull(translation: Translation, clause: Represents): void {
  const { field, owner, expression, range, suchThat } = clause;
  if (!field.nullness.nonNull || suchThat || clause.redundant || sortOf(field.type).kind !== 'ref') return;
  const related = field.range && [{ range: field.nullness.written ?? field.range, message: 'the non_null field' }];
  translation.out.aside(() => {
    const scope = {
      ...arbitraryObject(translation, owner.type, clause.isStatic),
      sink: emittingSink(translation, false),
    };
    wellFormed(clause);
    check(
      translation,
      {
        kind: 'NonNull',
        range,
        related,
        message: `This representation may be null, although ${field.name} is non_null`,
      },
      nonNull(specification(scope, expression)),
    );
  });
}

/** A scope for any object of a class, with its invariants and the static ones. Those that rely on `except` are left out. */
export function arbitraryObject(
  translation: Translation,
  type: ClassType,
  isStatic: boolean,
  except?: FieldSymbol,
): Scope {
  const scope = isStatic
    ? baseScope(translation, type.symbol, undefined, emittingSink(translation, true))
    : objectWithInvariants(translation, type, except);
  translation.out.assume(invariantOf({ ...scope, sink: emittingSink(translation, false) }, undefined, type, except));
  return scope;
}

/** The same without the static ones. Where `except` is an explicit invariant, only the explicit ones before it hold. */
export function objectWithInvariants(
  translation: Translation,
  type: ClassType,
  except?: FieldSymbol | TypeClause,
): Scope {
  const object = translation.out.arbitrary('this', REF, translation.heap.traitsOf(type));
  const scope = baseScope(translation, type.symbol, object, emittingSink(translation, true));
  const quiet = { ...scope, sink: emittingSink(translation, false) };
  const field = except && 'kind' in except ? except : undefined;
  translation.out.assume(and(nonNull(object), except && !field ? TRUE : invariantOf(quiet, object, type, field)));
  const explicit = explicitClauses(quiet, object, type.symbol);
  const own = explicit
    .filter(({ applies }) => applies === TRUE)
    .toSorted((a, b) => supertypesOf(a.clause.owner).length - supertypesOf(b.clause.owner).length);
  const end = own.findIndex(({ clause }) => clause === except);
  const isCircular = (clause: TypeClause): boolean =>
    !!field && footprintsOf(translation.program).ofExpression(clause.expression).heapParts.has(field);
  for (const { clause, scope: within } of end < 0 ? own : own.slice(0, end))
    if (!isCircular(clause) || readFramesOf(translation.program, field!).length > 0)
      translation.out.assume(specification(within, clause.expression));
  if (!except) translation.out.assume(explicitInvariant(quiet, object, type));
  return scope;
}

import { contractOf } from '../contracts/contract.ts';
import { footprintsOf } from '../contracts/footprints.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { invariantIndexOf } from '../contracts/invariants.ts';

import type { Definable } from '../contracts/recursion.ts';
import { isField, type Region, isElementKind } from '../contracts/regions.ts';
import { shieldsOf } from '../contracts/shielded-invariants.ts';
import { conjuncts } from '../contracts/walk.ts';
import { and, implies } from '../logic/connectives.ts';
import { BOOL, REF } from '../logic/sort.ts';
import { TRUE, apply, bound, type Bound, type Term } from '../logic/term.ts';
import { isError } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import { outermost } from '../types/members.ts';
import { isSubclass, supertypesOf } from '../types/relations.ts';
import type { TypeClause } from '../types/specifications.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import type { Obligation, Watch } from './commands.ts';
import { baseScope, emittingSink, scopeWithin, type Scope, type Sink } from './scope.ts';
import { specification } from './specifications.ts';
import { IllFormed, illFormedAt, type Translation } from './translation.ts';

export type Step =
  | { readonly kind: 'fact'; readonly term: Term }
  | { readonly kind: 'defined'; readonly term: Term; readonly obligation: Obligation }
  | { readonly kind: 'conjunct'; readonly term: Term; readonly range?: Range; readonly watches: readonly Watch[] };

/** An invariant translated once, for any object and in whatever state it is placed. */
export interface Template {
  readonly clause: TypeClause;
  readonly regions: ReadonlySet<Region>;
  /** The pure methods and model fields that it relies on. */
  readonly uses: ReadonlySet<Definable | Region>;
  readonly object: Bound;
  readonly steps: readonly Step[];
  readonly facts: Term;
  readonly holds: Term;
}

export function wellFormed(clause: TypeClause): TypeClause {
  if (!clause.illFormed) return clause;
  const errors = clause.owner.specification.diagnostics.filter(isError);
  throw errors.length > 0 ? new IllFormed(errors) : illFormedAt(clause.range);
}

function templateOf(t: Translation, clause: TypeClause): Template {
  const { regions, routines, bodies } = footprintsOf(t.program).ofExpression(wellFormed(clause).expression);
  for (const body of bodies) t.ledger.bodiesRead.add(body);
  t.ledger.classesUsed.add(clause.owner);
  t.types.constant(clause.owner.type);
  const object = bound('o', REF);
  const steps: Step[] = [];
  const sink: Sink = {
    fact: (term) => void steps.push({ kind: 'fact', term }),
    check: (obligation, term) => void steps.push({ kind: 'defined', term, obligation }),
    seen: new Set(),
  };
  const scope = { ...baseScope(t, clause.owner, clause.isStatic ? undefined : object, sink), inInvariant: true };
  const parts = conjuncts(clause.expression);
  for (const part of parts) {
    const watches: Watch[] = [];
    const term = specification({ ...scope, watches }, part);
    steps.push({ kind: 'conjunct', term, range: parts.length > 1 ? part.range : undefined, watches });
  }
  const all = (kind: Step['kind']): Term => and(...steps.filter((step) => step.kind === kind).map((step) => step.term));
  const uses = new Set([...regions, ...[...routines].flatMap((each) => [each, ...each.overridden])]);
  return { clause, regions, uses, object, steps, facts: all('fact'), holds: all('conjunct') };
}

export function areRelated(a: ClassSymbol, b: ClassSymbol): boolean {
  return isSubclass(a, b) || isSubclass(b, a);
}

/** Whether a variable of this type may hold an instance of a class. */
export function mayHold(type: Type, of: ClassSymbol): boolean {
  const erased = erasure(type);
  return erased.kind === 'class' && areRelated(erased.symbol, of);
}

/** Finds the invariants and axioms that bear on what the routine uses, and on what those use in turn. */
export function resolveTypeClauses(t: Translation): void {
  const index = invariantIndexOf(t.program);
  const { templates, seeds, writes } = t.invariants;
  const withAxioms = new Set<ClassSymbol>();
  for (let known = -1; known < templates.size + withAxioms.size;) {
    known = templates.size + withAxioms.size;
    const read = [...t.heap.variables.keys(), ...t.heap.attributes.keys()].filter(isField);
    const written = writes.flatMap(({ regions, byLibrary }) =>
      index
        .brokenBy(regions)
        .filter((each) => (!byLibrary || each.owner.origin === 'source') && !isOutOfReach(t, each, regions)),
    );
    const clauses = [
      ...[...seeds].flatMap(supertypesOf).flatMap(index.declaredIn),
      ...read.flatMap((field) =>
        index
          .reading(field)
          .filter((each) =>
            each.isStatic
              ? field.modifiers.has('static')
              : areRelated(each.owner, field.owner) && each.owner.origin === field.owner.origin,
          ),
      ),
      ...libraryInvariants(t, read),
      ...written,
      ...(t.heap.allocates ? index.reading('allocation') : []),
    ];
    for (const clause of clauses) if (!templates.has(clause)) templates.set(clause, templateOf(t, clause));
    const classes = [
      ...seeds,
      ...t.ledger.classesUsed,
      ...read.map((each) => each.owner),
      ...[...t.ledger.callees].map((each) => each.owner),
    ];
    for (const symbol of classes.flatMap((each) => [
      ...supertypesOf(each),
      ...(each.enclosingClass ? [each.enclosingClass] : []),
    ])) {
      if (!withAxioms.has(symbol)) assumeAxioms(t, symbol);
      withAxioms.add(symbol);
    }
  }
}

/** Whether writes to elements leave an invariant alone, because all that it reads are another class's private arrays. */
function isOutOfReach(
  { program, routine, heap, ledger }: Translation,
  clause: TypeClause,
  written: readonly Region[],
): boolean {
  if (clause.owner.origin !== 'source' || !written.every(isElementKind)) return false;
  // A helper may write them for its caller, and leave the invariant broken.
  if ([...ledger.callees].some((callee) => contractOf(callee).isHelper)) return false;
  const { fields, bodies } = shieldsOf(program)(clause);
  for (const body of bodies) ledger.bodiesRead.add(body);
  return !!fields?.every((field) => !heap.variables.has(field) && outermost(field.owner) !== outermost(routine.owner));
}

/** What the library classes that the routine names say of inherited fields that it reads. */
function libraryInvariants(t: Translation, read: readonly Region[]): TypeClause[] {
  const readsOne = ({ expression }: TypeClause): boolean => {
    const { regions } = footprintsOf(t.program).ofExpression(expression);
    return read.some((field) => regions.has(field));
  };
  return t.types.mentioned
    .flatMap((type) => (type.kind === 'class' && type.symbol.origin === 'library' ? supertypesOf(type.symbol) : []))
    .flatMap(invariantIndexOf(t.program).declaredIn)
    .filter(readsOne);
}

function assumeAxioms(t: Translation, owner: ClassSymbol): void {
  for (const clause of owner.specification.axioms) {
    if (owner.origin === 'source') t.ledger.assumptions.add(`The axioms of ${owner.name} are taken to be true`);
    t.ledger.classesUsed.add(owner);
    t.entry.there(() =>
      t.out.assume(
        specification(
          { ...baseScope(t, owner, undefined, emittingSink(t, false)), inInvariant: true },
          wellFormed(clause).expression,
        ),
      ),
    );
  }
}

/**
 * `\invariant_for`, or the static invariants where there is no object. `except` leaves out those that rely on a
 * definition, and then only the invariants of the type itself count.
 */
export function invariantOf(scope: Scope, object: Term | undefined, type: Type, except?: Definable): Term {
  const { t } = scope;
  const erased = erasure(type);
  if (erased.kind !== 'class') return TRUE;
  const index = invariantIndexOf(t.program);
  const below = object && !except ? hierarchyOf(t.program).subclassesOf(erased.symbol).flatMap(supertypesOf) : [];
  const clauses = [...new Set([...(object ? supertypesOf(erased.symbol) : [erased.symbol]), ...below])]
    .flatMap(index.declaredIn)
    .filter((each) => each.isStatic === !object);
  const holds = (clause: TypeClause): Term => {
    const { routines, regions } = footprintsOf(t.program).ofExpression(clause.expression);
    if (except && (except.kind === 'routine' ? routines.has(except) : regions.has(except))) return TRUE;
    const applies =
      object && !isSubclass(erased.symbol, clause.owner) ? t.types.conforms(object, clause.owner.type) : TRUE;
    // An invariant that leads back to itself through \invariant_for is some fixed predicate of the state.
    if (scope.invariants?.includes(clause)) {
      const args = [object ?? t.types.constant(type), scope.state.read(t.heap.variableOf('anything'))];
      return apply(
        t.symbol(clause, 'holds', () => ({ name: 'invariant', parameters: [REF, REF], sort: BOOL })),
        ...args,
      );
    }
    t.ledger.classesUsed.add(clause.owner);
    const inner = { ...scopeWithin(scope, clause.owner, object), invariants: [...(scope.invariants ?? []), clause] };
    return implies(applies, specification(inner, wellFormed(clause).expression));
  };
  return and(...clauses.map(holds));
}

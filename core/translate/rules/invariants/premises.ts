// The contract of a pure method was proved with the invariants that the method relies on, so it holds only where they do.
import { footprintOf, footprintsOf } from '../../../analysis/footprints.ts';
import { invariantIndexOf } from '../../../analysis/invariants.ts';
import type { Definable } from '../../../analysis/recursion.ts';
import { memoize } from '../../../contracts/memo.ts';
import { and, bool, implies, or } from '../../../logic/connectives.ts';
import { instantiate } from '../../../logic/rewrite.ts';
import { BOOL, REF, TIME } from '../../../logic/sort.ts';
import { TRUE, apply, variable, type Term, type Variable } from '../../../logic/term.ts';
import type { Program } from '../../../types/program.ts';
import { isSubclass } from '../../../types/relations.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { PureCall } from '../../context/events.ts';
import type { Scope } from '../../context/scope.ts';
import { perTranslation, type Translation } from '../../context/translation.ts';
import { constructions, isAmong } from '../construction/escapes.ts';
import { inferredInvariants } from './in-force.ts';
import { logOf, mayShareObjects } from './log.ts';
import { ALL, apartFrom } from './objects.ts';
import { restsOn } from './reliance.ts';
import { WHOLE } from './standing.ts';
import { isInDoubt, isSubject } from './statements.ts';
import { templatesOf, type Template } from './templates.ts';

/** That the invariants behind a definition hold: of the routine's own new object, and of all else. */
export interface Premise {
  readonly ofOwn: Variable;
  readonly ofOthers: Variable;
}

/** The premises inside invariants, which stand for formulas until all invariants are translated. */
export const openPremises = perTranslation(() => ({ isInTemplate: false, all: new Map<Definable, Premise>() }));

const writtenBehind = memoize((program: Program) =>
  memoize((definition: Definable) =>
    invariantIndexOf(program).all.filter((clause) => restsOn(program, definition, clause)),
  ),
);

function invariantsBehind(translation: Translation, definition: Definable): TypeClause[] {
  const { program } = translation;
  const inferred = inferredInvariants(translation).filter((clause) => restsOn(program, definition, clause));
  return [...writtenBehind(program)(definition), ...inferred];
}

export function invariantsHold(scope: Scope, definition: Definable, receiver: Term | undefined, call?: PureCall): Term {
  const { translation, state } = scope;
  if (definition.owner.origin === 'library' || invariantsBehind(translation, definition).length === 0) return TRUE;
  const open = openPremises(translation);
  if (open.isInTemplate && !open.all.has(definition))
    open.all.set(definition, { ofOwn: variable('invariantsHold', BOOL), ofOthers: variable('invariantsHold', BOOL) });
  const premise = open.isInTemplate ? open.all.get(definition) : premiseAt(scope, definition);
  const { own } = constructions(translation);
  if (!premise || !own) return premise?.ofOthers ?? TRUE;
  const readsAll = footprintOf(translation.program, definition).heapParts.has('allocation');
  const isSeen = or(state.read(own.leaked), isAmong(own.object, [receiver, ...(call?.args ?? [])]), bool(readsAll));
  return and(premise.ofOthers, implies(isSeen, premise.ofOwn));
}

/** Nothing where the invariants are plainly whole in the scope's state. */
function premiseAt({ translation, state }: Scope, definition: Definable): Premise | undefined {
  const { out, program } = translation;
  const log = logOf(translation);
  const { standing } = log;
  let premise: Premise | undefined;
  state.there(() => {
    const point = out.point;
    const isWhole = (clause: TypeClause): boolean => {
      const { heapParts } = footprintsOf(program).ofExpression(clause.expression);
      return (
        !heapParts.has('allocation') &&
        !log.mayBeBroken({ clause, heapParts }, point) &&
        standing.assumed(clause) === ALL
      );
    };
    // Inside a loop, a write that is still to be translated comes earlier too.
    if (point.horizon.time < Infinity && invariantsBehind(translation, definition).every(isWhole)) return;
    const { ofOwn, ofOthers } = (premise = {
      ofOwn: out.local('invariantsHold', BOOL),
      ofOthers: out.local('invariantsHold', BOOL),
    });
    out.defer((done) => {
      const needed = [...templatesOf(translation, done).values()].filter(
        (each) => isInDoubt(translation, each, point, standing) && restsOn(program, definition, each.clause),
      );
      const witnesses = needed.map(() => out.arbitrary('object', REF));
      needed.forEach((template, index) =>
        out.assume(statementAt(translation, template, witnesses[index], template.facts)),
      );
      out.assign(ofOthers, holdOfOthers(translation, needed, witnesses));
      out.assign(ofOwn, holdOfOwn(translation, needed));
    });
  });
  return premise;
}

function statementAt(translation: Translation, template: Template, object: Term, claim: Term): Term {
  return instantiate(implies(isSubject(translation, template), claim), [template.object], [object]);
}

/** If an invariant is false of any object, the solver is free to choose that one as its witness. */
function holdOfOthers(translation: Translation, templates: readonly Template[], witnesses: readonly Term[]): Term {
  translation.heap.countsObjects ||= templates.length > 0;
  const own = constructions(translation).own?.object;
  return and(
    ...templates.map((each, index) =>
      implies(
        apartFrom(ALL, each.clause, own)(witnesses[index]),
        statementAt(translation, each, witnesses[index], each.holds),
      ),
    ),
  );
}

function holdOfOwn(translation: Translation, templates: readonly Template[]): Term {
  const { own } = constructions(translation);
  const related = templates.filter(({ clause }) => own && !clause.isStatic && mayShareObjects(own.of, clause.owner));
  return and(...related.map((each) => statementAt(translation, each, own!.object, each.holds)));
}

/**
 * The formula for each premise inside an invariant. It is placed wherever that invariant is, so it covers all that the routine
 * may ever break, and its witnesses are functions of the state.
 */
export function closePremises(translation: Translation, templates: readonly Template[]): ReadonlyMap<Term, Term> {
  const { heap, program } = translation;
  const { all } = openPremises(translation);
  const atEnd = { time: Infinity, horizon: { time: Infinity } };
  const standings = [WHOLE, ...logOf(translation).standings];
  const doubtful =
    all.size > 0
      ? templates.filter((each) => standings.some((standing) => isInDoubt(translation, each, atEnd, standing)))
      : [];
  const witnessOf = memoize<Template, Term>(() =>
    apply({ name: 'object', parameters: [REF, TIME], sort: REF }, heap.variableOf('anything'), heap.now),
  );
  const own = constructions(translation).own?.of;
  return new Map(
    [...all].flatMap(([definition, { ofOwn, ofOthers }]): [Term, Term][] => {
      const needed = doubtful.filter((each) => restsOn(program, definition, each.clause));
      // The constructor of a subclass proves our invariants again, with its own as premises.
      const ours = needed.filter(({ clause }) => own && isSubclass(own, clause.owner));
      return [
        [ofOthers, holdOfOthers(translation, needed, needed.map(witnessOf))],
        [ofOwn, holdOfOwn(translation, ours)],
      ];
    }),
  );
}

import { isError } from '../../source/diagnostic.ts';
import { withoutEchoes } from '../check/code/bodies.ts';
import { inBodySpecification } from '../check/code/locals.ts';
import { Sink, advise, isSpoiled, report, type Env } from '../check/context/env.ts';
import { checkRoutineRules } from '../check/declarations/routine-rules.ts';
import type { DeclaredClass } from '../declare/declared-class.ts';
import type { DeclaredRoutine, RoutinePart } from '../declare/declared-routine.ts';
import { membersOf } from '../declare/member-table.ts';
import { isLessVisible, isStaticallyBound, visibilityOf, type Visibility } from '../members.ts';
import { routineRefinementDiagnostics } from '../refinement-rules.ts';
import type { RoutineSpecification, SpecificationCase } from '../specifications.ts';
import type { ClassSymbol } from '../symbols.ts';
import { VOID } from '../type.ts';
import { checkClauses, type CaseContext } from './clauses.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { checkInheritedLabels } from './flow-clauses.ts';

type Cases = Pick<RoutineSpecification, 'cases' | 'redundantCases' | 'claims'>;

/** A clause has no readers beyond those who can see its class. */
export function audienceOf(visibility: Visibility, owner: ClassSymbol | undefined): Visibility {
  if (!owner) return visibility;
  const own = visibilityOf(owner.modifiers, true);
  return audienceOf(isLessVisible(own, visibility) ? own : visibility, owner.enclosingClass);
}

function checkCases(node: Syntax.RoutineSpecification, shared: Omit<CaseContext, 'behavior'>, env: Env): Cases {
  const check = ({ behavior, clauses, range, modifiers: written }: Syntax.SpecificationCase): SpecificationCase => {
    const modifiers = new Set(written.words.map(({ text }) => text));
    if (
      modifiers.has('private') &&
      !env.world.settings.inheritPrivateCases &&
      env.routine?.form === 'method' &&
      !isStaticallyBound(env.routine)
    )
      modifiers.add('code');
    const stated = behavior === 'lightweight' ? shared.visibility : visibilityOf(modifiers);
    const visibility =
      shared.visibility &&
      stated &&
      audienceOf(isLessVisible(stated, shared.visibility) ? stated : shared.visibility, env.owner);
    return { behavior, modifiers, clauses: checkClauses(clauses, { ...shared, behavior, visibility }, env), range };
  };
  return { cases: node.cases.map(check), redundantCases: node.redundantCases.map(check), claims: node.claims };
}

function combine(all: readonly Cases[], sink: Sink): RoutineSpecification {
  const [cases, redundantCases] = [all.flatMap((part) => part.cases), all.flatMap((part) => part.redundantCases)];
  return { cases, redundantCases, claims: all.flatMap((part) => part.claims ?? []), diagnostics: sink.diagnostics };
}

export function checkRoutineSpecification(routine: DeclaredRoutine): RoutineSpecification {
  const { owner, declarations } = routine;
  const sink = new Sink();
  sink.addAll(owner.spoilers);
  const signatureEnv = routine.signatureEnv(declarations[0], sink);
  for (const type of [routine.returnType, ...routine.throws, ...routine.parameters.map((it) => it.type)])
    isSpoiled(signatureEnv, type);
  const hasSyntaxError = declarations.some(({ node }) => node.diagnostics.some(isError));
  if (declarations.some(({ part }) => part.file.role === 'source') && !hasSyntaxError) checkRoutineRules(routine, sink);
  sink.addAll(routineRefinementDiagnostics(routine));
  if (owner.origin === 'source') checkInheritedLabels(routine, signatureEnv);
  const shared = { result: routine.returnType, visibility: visibilityOf(routine.modifiers, true) };
  // The least refined comes first, as `also` reads.
  const inOrder = owner.parts.toReversed().flatMap((part) => declarations.filter((entry) => entry.part === part));
  const all = inOrder.flatMap((declaration, index) => {
    const { node, part } = declaration;
    const env = routine.envOf(declaration, new Sink());
    const written = part.file.specifies ? node.specification : undefined;
    if (written) checkAlso(written, routine, inOrder.slice(0, index), env);
    const cases = written ? [checkCases(written, shared, env)] : [];
    sink.addAll(withoutEchoes(node.diagnostics, env.sink));
    return cases;
  });
  return combine(all, sink);
}

/** A specification starts with `also` exactly where it extends an inherited or a less refined one. */
function checkAlso(
  node: Syntax.RoutineSpecification,
  routine: DeclaredRoutine,
  earlier: readonly RoutinePart[],
  env: Env,
): void {
  if (node.cases.length === 0) return;
  const [overridden] = routine.overridden;
  const refined = earlier.filter(({ part, implicit }) => part.file.unit && part.file.specifies && !implicit);
  if (node.also && !overridden && refined.length === 0 && !routine.owner.missingSupertype) {
    advise(env, node.also, `This specification starts with also, but ${routine.name} has no other to extend`);
  } else if (!node.also && (overridden || refined.some((entry) => entry.node.specification))) {
    const other = overridden
      ? `the one that it inherits from ${overridden.owner.name}`
      : 'the one in the file that it refines';
    const message = `The specification of ${routine.name} adds to ${other}, so it should start with also`;
    advise(env, node.cases[0].range, { message, remedies: [{ kind: 'also' }] });
  }
}

/** The contract of a statement or an initializer block. Its errors belong to the body around it. */
export function checkStatementContract(
  node: Syntax.RoutineSpecification,
  env: Env,
  isOfLoop = false,
): RoutineSpecification {
  const inLoop = inBodySpecification(env, 'refining', isOfLoop).spec?.inLoop;
  for (const { range } of node.claims) report(env, range, 'This claim can stand only in the contract of a routine');
  return {
    ...checkCases(node, { twoState: true, inBody: true, inLoop, inStatementContract: true }, env),
    diagnostics: [],
  };
}

/** The specifications before the keyword `initializer` or `static_initializer`. */
export function checkInitializerSpecification(
  owner: DeclaredClass,
  isStatic: boolean,
): RoutineSpecification | undefined {
  const sink = new Sink();
  const all = owner.parts.toReversed().flatMap((part) =>
    membersOf(part).flatMap((member) => {
      if (member.kind !== 'initializer' || member.body || member.isStatic !== isStatic) return [];
      const env = owner.envOf(part, new Sink());
      if (isStatic) env.scope = { kind: 'static', parent: env.scope };
      const cases = member.specification ? [checkCases(member.specification, { result: VOID }, env)] : [];
      sink.addAll(withoutEchoes(member.diagnostics, env.sink));
      return cases;
    }),
  );
  return all.length + sink.diagnostics.length > 0 ? combine(all, sink) : undefined;
}

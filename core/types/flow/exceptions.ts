import type { Range } from '../../source/source-file.ts';
import { report, type Env } from '../check/context/env.ts';
import type { ExpressionOf } from '../expressions.ts';
import { classesOf, missingSupertypeOf } from '../members.ts';
import { typeText } from '../names.ts';
import { isSubtype, supertypesOf } from '../relations.ts';
import type { Catch, StatementOf } from '../statements.ts';
import { erasure } from '../substitution.ts';
import type { VariableSymbol } from '../symbols.ts';
import { childrenOf, someNode, type Node } from '../traverse.ts';
import type { Type } from '../type.ts';
import { completesNormally } from './flow.ts';

export interface Thrown {
  readonly type: Type;
  readonly range: Range;
}

interface Walk {
  /** For each catch parameter that is never assigned, what `throw` of it can throw (JLS 11.2.2). */
  readonly rethrown: Map<VariableSymbol, readonly Type[]>;
  readonly onLambda?: (lambda: ExpressionOf<'lambda'>, thrown: readonly Thrown[]) => void;
  readonly onCatch?: (clause: Catch, thrown: readonly Thrown[]) => void;
}

const UNCHECKED = new Set(['java.lang.RuntimeException', 'java.lang.Error']);

export function isChecked(type: Type): boolean {
  const ancestors = classesOf(type).flatMap(supertypesOf);
  return ancestors.length > 0 && !missingSupertypeOf(type) && !ancestors.some((it) => UNCHECKED.has(it.qualifiedName));
}

/** The checked exceptions that can leave a piece of code. */
export function thrownBy(node: Node): Thrown[] {
  return collect([node], { rethrown: new Map() });
}

function collect(nodes: readonly (Node | undefined)[], walk: Walk, found: Thrown[] = []): Thrown[] {
  for (const node of nodes) {
    if (!node) continue;
    if (node.kind === 'try') {
      found.push(...thrownByTry(node, walk));
      continue;
    }
    collect(childrenOf(node), walk, found);
    if (node.kind === 'lambda') walk.onLambda?.(node, collect([node.body], walk));
    const range = node.kind === 'call' ? node.nameRange : node.range;
    for (const type of raisedBy(node, walk)) if (isChecked(type)) found.push({ type, range });
  }
  return found;
}

function raisedBy(node: Node, walk: Walk): readonly Type[] {
  if (node.kind === 'call' || node.kind === 'constructorCall') return node.throws ?? [];
  if (node.kind === 'new') {
    const initializer = node.routine.owner.name === '' ? node.routine.owner.instanceInitializer : undefined;
    return [...(node.throws ?? []), ...(initializer ? thrownBy(initializer.block).map(({ type }) => type) : [])];
  }
  if (node.kind !== 'throw') return [];
  return (node.value.kind === 'variable' && walk.rethrown.get(node.value.symbol)) || [node.value.type];
}

function thrownByTry({ resources, body, catches, finalizer }: StatementOf<'try'>, walk: Walk): Thrown[] {
  let escaping = collect([...resources.flatMap(({ initializer, close }) => [initializer, close]), body], walk);
  for (const clause of catches) walk.onCatch?.(clause, escaping);
  const fromCatches: Thrown[] = [];
  for (const clause of catches) {
    const isCaught = ({ type }: Thrown): boolean => clause.types.some((caught) => isSubtype(type, caught));
    const narrower = clause.types.filter((caught) => escaping.some(({ type }) => isSubtype(caught, type)));
    if (!isAssigned(clause))
      walk.rethrown.set(clause.symbol, [...escaping.filter(isCaught).map(({ type }) => type), ...narrower]);
    escaping = escaping.filter((thrown) => !isCaught(thrown));
    collect([clause.body], walk, fromCatches);
  }
  const kept = [...escaping, ...fromCatches];
  const isSwallowed = kept.length > 0 && finalizer && !completesNormally(finalizer);
  return collect([finalizer], walk, isSwallowed ? [] : kept);
}

function isAssigned({ body, symbol }: Catch): boolean {
  return someNode(
    body,
    (node) => node.kind === 'assign' && node.target.kind === 'variable' && node.target.symbol === symbol,
  );
}

export function reportUnhandled(body: Node, declared: readonly Type[], env: Env): void {
  const check = (thrown: readonly Thrown[], allowed: readonly Type[], remedy: string): void => {
    for (const { type, range } of thrown) {
      // Inference of a thrown type variable is not exact enough to blame the program.
      const covers = (other: Type): boolean =>
        isSubtype(type, other) || (type.kind === 'variable' && isSubtype(type, erasure(other)));
      if (!allowed.some(covers)) report(env, range, `The checked exception ${typeText(type)} must be caught${remedy}`);
    }
  };
  const onLambda: Walk['onLambda'] = (lambda, thrown) => check(thrown, lambda.throws ?? [], ' inside the lambda');
  const onCatch: Walk['onCatch'] = ({ types, range }, thrown) => {
    // `Exception` and `Throwable` also take unchecked exceptions (JLS 11.2.3).
    const mayArrive = (type: Type): boolean =>
      !isChecked(type) ||
      isSubtype(env.world.knownType('java.lang.RuntimeException'), type) ||
      thrown.some((each) => isSubtype(each.type, type) || isSubtype(type, erasure(each.type)));
    const absent = types.find((type) => !mayArrive(type));
    if (absent && !env.seesModel) report(env, range, `${typeText(absent)} is never thrown in the try block`);
  };
  check(collect([body], { rethrown: new Map(), onLambda, onCatch }), declared, ', or declared with throws');
}

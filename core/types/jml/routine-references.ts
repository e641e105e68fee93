import { qualifiedSite, simpleSite } from '../check/code/calls.ts';
import { meaningOf } from '../check/code/names.ts';
import { isSpoiled, report, type Env } from '../check/context/env.ts';
import { resolveType, unknownName } from '../check/context/type-names.ts';
import { elementTypeOf } from '../conversions.ts';
import { classesOf } from '../members.ts';
import { typeText } from '../names.ts';
import { areSameTypes, supertypesOf } from '../relations.ts';
import { erasure } from '../substitution.ts';
import type { RoutineSymbol } from '../symbols.ts';
import { ERROR, type Type } from '../type.ts';
import type * as Syntax from '../../syntax/tree.ts';

/** The routines after `callable`, or after the `for` of a constraint. A name without a list means all its overloads. */
export function checkRoutineReferences(nodes: readonly Syntax.RoutineReference[], env: Env): RoutineSymbol[] {
  return nodes.flatMap((node) => {
    const named = routinesNamed(node, env);
    const types = node.parameterTypes?.map((type) => erasure(resolveType(type, env)));
    if (!named) return [];
    const exact = named.filter(
      ({ parameters }) =>
        !types ||
        areSameTypes(
          parameters.map(({ type }) => erasure(type)),
          types,
        ),
    );
    const found =
      exact.length > 0 || !types
        ? exact
        : named.filter((each) => each.isVarargs && areSameTypes(spread(each, types.length), types));
    for (const routine of found.filter(({ name }) => name === node.name.text))
      env.world.observer?.reference(node.name.range, routine, routine.returnType);
    if (types && found.length === 0)
      report(env, node.range, `Cannot find ${node.name.text}(${types.map(typeText).join(', ')})`);
    return found;
  });
}

/** The types of the arguments of a varargs call that has this many. */
function spread({ parameters }: RoutineSymbol, count: number): Type[] {
  const types = parameters.map(({ type }) => erasure(type));
  const item = elementTypeOf(types.pop()!) ?? ERROR;
  return [...types, ...Array.from({ length: Math.max(0, count - types.length) }, () => item)];
}

function routinesNamed({ target, name }: Syntax.RoutineReference, env: Env): readonly RoutineSymbol[] | undefined {
  if (!target) return name.text === env.owner.name ? env.owner.constructors : simpleSite(name, env)?.methods;
  if (name.text !== 'new' && name.text !== '*') return qualifiedSite(target, name, env)?.methods;
  const meaning = meaningOf(target, env);
  if (meaning.kind === 'package') return void unknownName(meaning, env, 'type');
  const type = meaning.kind === 'type' ? meaning.type : meaning.value.type;
  if (isSpoiled(env, type)) return undefined;
  if (name.text === 'new') return classesOf(type).flatMap(({ constructors }) => constructors);
  return classesOf(type)
    .flatMap(supertypesOf)
    .flatMap(({ methods }) => methods);
}

import type { DeclaredRoutine } from '../../declare/declared-routine.ts';
import { isChecked } from '../../flow/exceptions.ts';
import {
  isJmlOnly,
  isLessVisible,
  isStatic,
  memberType,
  missingSupertypeOf,
  redeclaredBy,
  visibilityOf,
} from '../../members.ts';
import { signatureText, typeText } from '../../names.ts';
import { lacksMark } from '../../ownership.ts';
import { isObject, isReference, isSameType, isSubtype, isSubtypeUnchecked } from '../../relations.ts';
import { erasure, isParameterized, pairing, substitute, variableType } from '../../substitution.ts';
import type { RoutineSymbol } from '../../symbols.ts';
import type { ClassType, Type } from '../../type.ts';
import { advise, report, type Env } from '../context/env.ts';
import { annotationNamed } from './modifier-rules.ts';

/** JLS 8.4.8. */
export function checkOverriding(routine: DeclaredRoutine, env: Env): void {
  const [{ node }] = routine.declarations;
  const redeclared = redeclaredBy(routine, env.world.object.symbol);
  const problem = redeclared
    .map((other) => overridingProblem(routine, other, routine.owner.type))
    .find((found) => found !== undefined);
  if (problem !== undefined) report(env, node.name.range, problem);
  const annotation = annotationNamed(node.modifiers, 'Override');
  const isAccessor =
    routine.parameters.length === 0 && routine.owner.components.some(({ name }) => name === routine.name);
  const isKnown = !missingSupertypeOf(routine.owner.type) && !!env.world.loader.findType('java.lang', 'Object')?.binary;
  if (annotation && redeclared.length === 0 && !isAccessor && isKnown && env.sink.errors === 0) {
    report(env, annotation.range, `${signatureText(routine)} overrides no method of a supertype`);
  }
  for (const index of [undefined, ...routine.parameters.keys()]) {
    const other = lacksMark(routine, index);
    const what = index === undefined ? 'its result' : routine.parameters[index].name;
    if (other)
      report(
        env,
        node.name.range,
        `An override cannot add a modifier of ownership to ${what}; write it in ${other.owner.name}.${other.name} too`,
      );
  }
  routine.parameters.forEach(({ name, nullness }, index) => {
    const laxer = routine.overridden.find((other) => !other.parameters[index].nullness.nonNull);
    if (!nullness.nonNull || !nullness.written || !laxer) return;
    advise(
      env,
      nullness.written,
      `${name} may still be null, because callers of ${laxer.owner.name}.${laxer.name} may pass null`,
    );
  });
}

/** Why `routine` cannot stand for `other`, both taken as members of `site`. */
export function overridingProblem(routine: RoutineSymbol, other: RoutineSymbol, site: ClassType): string | undefined {
  const { name } = routine;
  const inherited = `${other.owner.name}.${signatureText(other)}`;
  const renaming = pairing(other.typeParameters, routine.typeParameters.map(variableType));
  const ours = (type: Type): Type => memberType(site, routine, type);
  const theirs = (type: Type): Type => substitute(memberType(site, other, type), renaming);
  if (isStatic(routine) !== isStatic(other))
    return `${name} must ${isStatic(other) ? '' : 'not '}be static, like ${inherited}`;
  if (other.modifiers.has('final')) return `${inherited} is final, so it cannot be overridden`;
  if (isJmlOnly(routine)) return undefined;
  if (routine.modifiers.has('default') && isObject(other.owner.type))
    return `A default method cannot override ${inherited}`;
  const visibility = visibilityOf(other.modifiers);
  if (isLessVisible(visibilityOf(routine.modifiers), visibility))
    return `${name} must be at least as visible as ${inherited}, which is ${visibility === 'package' ? 'package-private' : visibility}`;
  // Where a method has type parameters of its own, only erasures are compared.
  const isPlain = routine.typeParameters.length + other.typeParameters.length === 0;
  const wanted = other.parameters.map(({ type }) => theirs(type));
  const isAsWanted = (type: Type, index: number): boolean =>
    isSameType(type, wanted[index]) || isSameType(type, erasure(wanted[index]));
  if (isPlain && !routine.parameters.map(({ type }) => ours(type)).every(isAsWanted))
    return `${name} must take (${wanted.map(typeText).join(', ')}) to override ${inherited}`;
  const [own, expected] = [ours(routine.returnType), theirs(other.returnType)];
  const fitsErased = isReference(own) ? isSubtype(erasure(own), erasure(expected)) : isSameType(own, expected);
  const isExact = isPlain && own.kind === 'class' && isParameterized(own) && expected.kind === 'class';
  if ((!fitsErased || (isExact && !isSubtypeUnchecked(own, expected))) && !missingSupertypeOf(own))
    return `${name} must return ${typeText(expected)}, as ${inherited} does`;
  const extra = routine.throws
    .map(ours)
    .find((type) => isChecked(type) && !other.throws.some((allowed) => isSubtype(type, erasure(theirs(allowed)))));
  return extra && `${name} cannot throw ${typeText(extra)}, because ${inherited} does not`;
}

import { parametersOf, type DeclaredRoutine } from '../declare/declared-routine.ts';
import {
  isJmlOnly,
  isLessVisible,
  isStatic,
  memberType,
  missingSupertypeOf,
  redeclaredBy,
  visibilityOf,
} from '../members.ts';
import { isChecked } from '../flow/exceptions.ts';
import { erasedSignature, signatureText, typeText } from '../names.ts';
import { isInterface, isReference, isSameType, isSubtype } from '../relations.ts';
import { erasure, pairing, substitute, variableType } from '../substitution.ts';
import type { RoutineSymbol } from '../symbols.ts';
import type { Type } from '../type.ts';
import { advise, report, type Env, type Sink } from './env.ts';
import { checkModifiers } from './modifier-rules.ts';
import { requireThrowable } from './try-statements.ts';

/** The rules on the header of a routine that one of the user's files declares. */
export function checkRoutineRules(routine: DeclaredRoutine, sink: Sink): void {
  const written = routine.declarations.filter(({ part, implicit }) => part.file.role === 'source' && !implicit);
  for (const declaration of written) {
    const { node } = declaration;
    const env = routine.signatureEnv(declaration, sink);
    checkModifiers(node.modifiers, routine.form, routine.returnType, env);
    const parameters = parametersOf(declaration);
    parameters.forEach(({ modifiers, name }, index) => {
      checkModifiers(modifiers, 'parameter', routine.parameters[index].type, env);
      const isRepeat = parameters.slice(0, index).some((other) => other.name.text === name.text);
      if (isRepeat) report(env, name.range, `There is already a parameter named ${name.text}`);
    });
    env.world.observer?.reference(node.name.range, routine, routine.returnType);
  }
  const [first] = routine.declarations;
  if (written[0] !== first) return;
  const env = routine.signatureEnv(first, sink);
  const { name, throws } = first.node;
  for (const { upperBound } of routine.typeParameters) void upperBound;
  sink.addAll(routine.sink.diagnostics);
  routine.throws.forEach((type, index) => requireThrowable(type, throws[index].range, env));
  const problem = duplicateProblem(routine) ?? bodyProblem(routine);
  if (problem !== undefined) report(env, name.range, problem);
  if (routine.modifiers.has('helper') && mayBeOverridden(routine) && !routine.isPure) {
    advise(env, name.range, `The helper ${routine.name} can be overridden; declare it private or final`);
  }
  if (routine.form === 'method') checkOverriding(routine, env);
}

function mayBeOverridden({ form, modifiers, owner }: RoutineSymbol): boolean {
  return (
    form === 'method' &&
    !owner.modifiers.has('final') &&
    !['private', 'static', 'final'].some((word) => modifiers.has(word))
  );
}

function duplicateProblem(routine: DeclaredRoutine): string | undefined {
  const { owner } = routine;
  const siblings = routine.form === 'method' ? owner.methodsNamed(routine.name) : owner.constructors;
  if (siblings.length === 1 || routine.parameters.some(({ type }) => type.kind === 'error')) return undefined;
  const signature = erasedSignature(routine);
  const isTwin = (other: RoutineSymbol): boolean =>
    other.parameters.length === routine.parameters.length && erasedSignature(other) === signature;
  return siblings.find(isTwin) === routine ? undefined : `${owner.name} already declares ${signatureText(routine)}`;
}

function bodyProblem(routine: DeclaredRoutine): string | undefined {
  const { modifiers, name, owner, hasBody } = routine;
  const bodiless = ['abstract', 'native'].find((word) => modifiers.has(word));
  if (bodiless && hasBody && !isJmlOnly(routine)) return `${name} is ${bodiless}, so it cannot have a body`;
  const needsDefault =
    isInterface(owner) && hasBody && !['default', 'static', 'private', 'model'].some((word) => modifiers.has(word));
  if (needsDefault) return `${name} has a body in an interface, so it must be default, static or private`;
  const isStray =
    modifiers.has('abstract') && !owner.modifiers.has('abstract') && owner.form !== 'enum' && !isJmlOnly(routine);
  return isStray ? `${name} is abstract, so the class ${owner.name} must be abstract too` : undefined;
}

/** JLS 8.4.8. */
function checkOverriding(routine: DeclaredRoutine, env: Env): void {
  const [{ node }] = routine.declarations;
  const redeclared = redeclaredBy(routine, env.world.object.symbol);
  const problem = redeclared.map((other) => overridingProblem(routine, other)).find((found) => found !== undefined);
  if (problem !== undefined) report(env, node.name.range, problem);
  const annotation = node.modifiers.annotations.find(({ name }) => name.at(-1)?.text === 'Override');
  const isAccessor =
    routine.parameters.length === 0 && routine.owner.components.some(({ name }) => name === routine.name);
  const isKnown = !missingSupertypeOf(routine.owner.type) && !!env.world.loader.findType('java.lang', 'Object')?.binary;
  if (annotation && redeclared.length === 0 && !isAccessor && isKnown && env.sink.errors === 0) {
    report(env, annotation.range, `${signatureText(routine)} overrides no method of a supertype`);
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

function overridingProblem(routine: RoutineSymbol, other: RoutineSymbol): string | undefined {
  const inherited = `${other.owner.name}.${signatureText(other)}`;
  const renaming = pairing(other.typeParameters, routine.typeParameters.map(variableType));
  const view = (type: Type): Type => erasure(substitute(memberType(routine.owner.type, other, type), renaming));
  if (isStatic(routine) !== isStatic(other))
    return `${routine.name} must ${isStatic(other) ? '' : 'not '}be static, like ${inherited}`;
  if (other.modifiers.has('final')) return `${inherited} is final, so it cannot be overridden`;
  if (isJmlOnly(routine)) return undefined;
  const visibility = visibilityOf(other.modifiers);
  if (isLessVisible(visibilityOf(routine.modifiers), visibility)) {
    return `${routine.name} must be at least as visible as ${inherited}, which is ${visibility === 'package' ? 'package-private' : visibility}`;
  }
  const [own, expected] = [erasure(routine.returnType), view(other.returnType)];
  const fits = isReference(own) ? isSubtype(own, expected) : isSameType(own, expected);
  if (!fits && !missingSupertypeOf(own))
    return `${routine.name} must return ${typeText(expected)}, as ${inherited} does`;
  const extra = routine.throws.find(
    (type) => isChecked(type) && !other.throws.some((allowed) => isSubtype(type, view(allowed))),
  );
  return extra && `${routine.name} cannot throw ${typeText(extra)}, because ${inherited} does not`;
}

import { parametersOf, type DeclaredRoutine } from '../../declare/declared-routine.ts';
import { hasWord } from '../../declare/modifiers.ts';
import { isJmlOnly, isLessVisible, isStatic, isStaticallyBound, visibilityOf } from '../../members.ts';
import { erasedSignature, signatureText, typeText } from '../../names.ts';
import { isInterface, isSameType } from '../../relations.ts';
import { constructorCallOf } from '../../statements.ts';
import type { RoutineSymbol } from '../../symbols.ts';
import { advise, report, type Sink } from '../context/env.ts';
import { checkModifiers, type Place } from './modifier-rules.ts';
import { checkOverriding } from './overriding-rules.ts';
import { checkDeclaredBounds, requireThrowable } from '../context/type-bounds.ts';

/** The rules on the header of a routine that one of the user's files declares. */
export function checkRoutineRules(routine: DeclaredRoutine, sink: Sink): void {
  const written = routine.declarations.filter(({ part, implicit }) => part.file.role === 'source' && !implicit);
  for (const declaration of written) {
    const { node } = declaration;
    const env = routine.signatureEnv(declaration, sink);
    checkModifiers(node.modifiers, placeOf(routine), routine.returnType, env);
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
  checkDeclaredBounds([routine.returnType, ...routine.parameters.map(({ type }) => type)], name.range, env);
  const problem = duplicateProblem(routine) ?? bodyProblem(routine) ?? recordProblem(routine) ?? cycleProblem(routine);
  if (problem !== undefined) report(env, name.range, problem);
  if (routine.modifiers.has('helper') && !isStaticallyBound(routine) && !routine.isPure) {
    advise(env, name.range, `The helper ${routine.name} can be overridden; declare it private or final`);
  }
  if (routine.form === 'method') checkOverriding(routine, env);
}

function placeOf(routine: RoutineSymbol): Place {
  if (routine.form === 'constructor') return routine.owner.form === 'enum' ? 'enumConstructor' : 'constructor';
  return isInterface(routine.owner) && !isJmlOnly(routine) ? 'interfaceMethod' : 'method';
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
  const closing = ['private', 'static', 'default'].find((word) => modifiers.has(word));
  const isWrittenAbstract = hasWord(routine.declarations[0].node.modifiers, 'abstract');
  if (closing && isWrittenAbstract && !isJmlOnly(routine)) return `${name} is ${closing}, so it cannot be abstract`;
  const needsDefault =
    isInterface(owner) && hasBody && !['default', 'static', 'private', 'model'].some((word) => modifiers.has(word));
  if (needsDefault) return `${name} has a body in an interface, so it must be default, static or private`;
  const isStray =
    modifiers.has('abstract') && !owner.modifiers.has('abstract') && owner.form !== 'enum' && !isJmlOnly(routine);
  return isStray ? `${name} is abstract, so the class ${owner.name} must be abstract too` : undefined;
}

/** JLS 8.10.3 and 8.10.4. */
function recordProblem(routine: DeclaredRoutine): string | undefined {
  const { owner, name, parameters, modifiers, form } = routine;
  if (owner.form !== 'record') return undefined;
  const { components } = owner;
  if (form === 'method') {
    const component = parameters.length === 0 ? components.find((each) => each.name === name) : undefined;
    if (!component) return undefined;
    if (!modifiers.has('public') || isStatic(routine)) return `The accessor ${name} must be public, and not static`;
    return isSameType(routine.returnType, component.type)
      ? undefined
      : `The accessor ${name} must return ${typeText(component.type)}`;
  }
  const isCanonical =
    parameters.length === components.length &&
    parameters.every(({ type }, index) => isSameType(type, components[index].type));
  if (!isCanonical) return undefined;
  if (isLessVisible(visibilityOf(modifiers), visibilityOf(owner.modifiers)))
    return `The canonical constructor must be at least as visible as ${owner.name}`;
  const isRenamed = parameters.some((each, index) => each.name !== components[index].name);
  return isRenamed ? 'The parameters of a canonical constructor must have the names of the components' : undefined;
}

/** A cycle of `this(...)` calls is reported at the first constructor in it. */
function cycleProblem(routine: DeclaredRoutine): string | undefined {
  const { constructors } = routine.owner;
  const reached = new Set<RoutineSymbol>();
  let next = routine.form === 'constructor' && constructors.length > 1 ? delegateOf(routine) : undefined;
  for (; next && !reached.has(next); next = delegateOf(next)) reached.add(next);
  const isFirst = reached.size > 1 && constructors.find((each) => reached.has(each)) === routine;
  return isFirst ? `This constructor calls itself by way of this(...)` : undefined;
}

function delegateOf(routine: RoutineSymbol): RoutineSymbol | undefined {
  const call = constructorCallOf(routine);
  return call?.which === 'this' ? call.routine : undefined;
}

import { declared, type DeclaredClass } from '../declare/declared-class.ts';
import type { DeclaredField } from '../declare/declared-field.ts';

import { hasSignatureOf, isJmlOnly, isStatic, methodsOf, missingSupertypeOf } from '../members.ts';
import { signatureText } from '../names.ts';
import { isInterface, isSubclass, supertypesOf } from '../relations.ts';
import type { RoutineSymbol } from '../symbols.ts';
import { isSpoiled, report, type Env, type Sink } from './env.ts';
import { checkModifiers } from './modifier-rules.ts';

/** The rules on the header and the fields of a class that one of the user's files declares. */
export function checkClassRules(owner: DeclaredClass, sink: Sink): void {
  for (const part of owner.parts.filter(({ file }) => file.role === 'source')) {
    const place = owner.placement.local ? 'localClass' : owner.enclosingClass ? 'memberClass' : 'class';
    checkModifiers(part.declaration.modifiers, place, undefined, owner.envOf(part, sink));
    if (owner.name !== '') owner.world.observer?.reference(part.declaration.name.range, owner, owner.type);
  }
  for (const field of owner.fields) checkField(field, sink);
  if (owner.primary.file.role !== 'source') return;
  const env = owner.envOf(owner.primary, sink);
  for (const type of [owner.superclass, ...owner.typeParameters.map(({ upperBound }) => upperBound)])
    if (type) isSpoiled(env, type);
  sink.addAll(owner.sink.diagnostics);
  const problem =
    nameProblem(owner) ??
    inheritanceProblem(owner) ??
    (owner.primary.file.isJava ? unimplemented(owner, env) : undefined);
  if (problem !== undefined) report(env, owner.primary.declaration.name.range, problem);
}

function checkField(field: DeclaredField, sink: Sink): void {
  const { owner, modifiers, name } = field;
  for (const declaration of field.declarations.filter(({ part }) => part.file.role === 'source')) {
    const { node, declarator } = declaration;
    const env = field.envOf(declaration, sink);
    const { range } = declaration.name;

    const place = modifiers.has('ghost') ? 'ghostField' : modifiers.has('model') ? 'modelField' : 'field';
    env.world.observer?.reference(range, field, field.type);
    isSpoiled(env, field.type);
    checkModifiers(node.modifiers, place, field.type, env);

    if (modifiers.has('model') && declarator?.initializer)
      report(env, range, `The model field ${name} cannot have an initializer; give it a represents clause`);
    if (owner.fieldsNamed(name)[0] !== field)
      report(env, range, `${owner.name} already declares a field named ${name}`);
    const isComponent = owner.components.includes(field);
    if (owner.form === 'record' && !isComponent && !isStatic(field) && !isJmlOnly(field))
      report(env, range, 'A record cannot declare an instance field');
  }
}

function nameProblem(owner: DeclaredClass): string | undefined {
  const { name, enclosingClass, world, placement } = owner;
  const { sequence } = owner.primary.file;
  const siblings = enclosingClass ? enclosingClass.memberClasses : sequence ? world.classesOf(sequence) : [];
  const twin = placement.local ? undefined : siblings.find((other) => other.name === name);
  return twin && twin !== owner ? `There is already a class named ${name}` : undefined;
}

function inheritanceProblem(owner: DeclaredClass): string | undefined {
  const { superclass, interfaces, name } = owner;
  for (const { symbol } of superclass ? [superclass, ...interfaces] : interfaces) {
    if (symbol.modifiers.has('final')) return `${symbol.name} is final, so it cannot be extended`;
    if (symbol.form === 'enum' && name !== '') return `${symbol.name} is an enum, so it cannot be extended`;
    if (symbol.permitted?.includes(owner) === false)
      return `${symbol.name} is sealed, and does not permit ${name || 'an anonymous class'}`;
  }
  return undefined;
}

function unimplemented(owner: DeclaredClass, env: Env): string | undefined {
  const hasConstantBodies = owner.form === 'enum' && owner.modifiers.has('sealed');
  if (
    owner.modifiers.has('abstract') ||
    hasConstantBodies ||
    missingSupertypeOf(owner.type) ||
    owner.spoilers.length > 0
  )
    return undefined;
  const isAbstract = (method: RoutineSymbol): boolean => method.modifiers.has('abstract') && !isJmlOnly(method);
  // A superclass that is known from a partial specification alone may implement more than it shows.
  const partial = supertypesOf(owner).filter(
    (type) => !isInterface(type) && declared(type).primary.file.role === 'bundled',
  );
  const inherited = supertypesOf(owner).filter(
    (type) =>
      type !== owner &&
      type.modifiers.has('abstract') &&
      !partial.some((other) => other !== type && isSubclass(other, type)),
  );
  const names = new Set(inherited.flatMap(({ methods }) => methods.filter(isAbstract).map(({ name }) => name)));
  for (const name of names) {
    const methods = methodsOf(owner, name, env.world.object.symbol);
    // A method with a faulty signature may be the one that is meant.
    if (methods.some(({ parameters }) => parameters.some(({ type }) => type.kind === 'error'))) continue;
    const implementsIt = (other: RoutineSymbol, method: RoutineSymbol): boolean =>
      !isAbstract(other) &&
      !isInterface(other.owner) &&
      (isInterface(method.owner) || isSubclass(other.owner, method.owner)) &&
      hasSignatureOf(other, method, owner.type);
    const missing = methods.find(
      (method) => isAbstract(method) && method.owner !== owner && !methods.some((other) => implementsIt(other, method)),
    );
    if (missing)
      return `${owner.name || 'The anonymous class'} must implement ${signatureText(missing)} of ${missing.owner.name}`;
  }
  return undefined;
}

import type { Range } from '../../../source/source-file.ts';
import type { DeclaredClass } from '../../declare/declared-class.ts';
import type { DeclaredField } from '../../declare/declared-field.ts';
import { soleAbstractMethod } from '../../infer/functional.ts';
import { isJmlOnly, isStatic, missingSupertypeOf } from '../../members.ts';
import { isInterface } from '../../relations.ts';
import { erasure } from '../../substitution.ts';
import { isSpoiled, report, type Env, type Sink } from '../context/env.ts';
import { checkDeclaredBounds } from '../context/type-bounds.ts';
import { inheritanceProblem } from './inheritance-rules.ts';
import { annotationNamed, checkModifiers } from './modifier-rules.ts';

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
  const { name, members } = owner.primary.declaration;
  const problem = nameProblem(owner) ?? inheritanceProblem(owner);
  if (problem !== undefined) report(env, name.range, problem);
  if (name.text !== '') checkDeclaredBounds([owner.superclass, ...owner.interfaces], name.range, env);
  checkFunctional(owner, env);
  const block = members.find((member) => member.kind === 'initializer' && !member.isStatic && member.body);
  if (block && owner.form === 'record') report(env, block.range, 'A record cannot have an instance initializer');
}

function checkFunctional(owner: DeclaredClass, env: Env): void {
  const annotation = annotationNamed(owner.primary.declaration.modifiers, 'FunctionalInterface');
  if (!annotation || missingSupertypeOf(owner.type) || soleAbstractMethod(owner, env.world.object.symbol)) return;
  report(env, annotation.range, `${owner.name} is not an interface with exactly one abstract method`);
}

function checkField(field: DeclaredField, sink: Sink): void {
  const { owner, modifiers, name } = field;
  for (const declaration of field.declarations.filter(({ part }) => part.file.role === 'source')) {
    const { node, declarator } = declaration;
    const env = field.envOf(declaration, sink);
    const { range } = declaration.name;
    const javaPlace = isInterface(owner) ? 'interfaceField' : 'field';
    const place = modifiers.has('ghost') ? 'ghostField' : modifiers.has('model') ? 'modelField' : javaPlace;
    env.world.observer?.reference(range, field, field.type);
    isSpoiled(env, field.type);
    checkModifiers(node.modifiers, place, field.type, env);
    checkDeclaredBounds([field.type], range, env);
    if (modifiers.has('pivot') && place === 'field') checkPivot(field, range, env);
    if (modifiers.has('model') && declarator?.initializer)
      report(env, range, `The model field ${name} cannot have an initializer; give it a represents clause`);
    if (owner.fieldsNamed(name)[0] !== field)
      report(env, range, `${owner.name} already declares a field named ${name}`);
    const isComponent = owner.components.includes(field);
    if (owner.form === 'record' && !isComponent && !isStatic(field) && !isJmlOnly(field))
      report(env, range, 'A record cannot declare an instance field');
  }
}

/** Only in these can every use of the object be seen. */
function checkPivot(field: DeclaredField, range: Range, env: Env): void {
  const type = erasure(field.type);
  if (isStatic(field)) report(env, range, 'A pivot must be an instance field');
  else if (field.type.kind === 'variable' || (type.kind === 'class' && type.symbol.origin !== 'source'))
    report(env, range, 'A pivot must hold an array, or an object of a class of the program');
}

function nameProblem(owner: DeclaredClass): string | undefined {
  const { name, enclosingClass, world, placement } = owner;
  const { sequence } = owner.primary.file;
  const siblings = enclosingClass ? enclosingClass.memberClasses : sequence ? world.classesOf(sequence) : [];
  const twin = placement.local ? undefined : siblings.find((other) => other.name === name);
  let around = enclosingClass;
  while (around && around.name !== name) around = around.enclosingClass;
  return (twin && twin !== owner) || (around && name !== '') ? `There is already a class named ${name}` : undefined;
}

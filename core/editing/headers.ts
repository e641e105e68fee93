// The names that a check has no need to resolve, and a rename must not miss: imports, redeclarations and annotations.
import type * as Syntax from '../syntax/tree.ts';
import { checkValue } from '../types/check/code/expressions.ts';
import { Sink, type Env } from '../types/check/context/env.ts';
import { memberTypeName, resolveType, simpleTypeName } from '../types/check/context/type-names.ts';
import type { ClassPart, DeclaredClass } from '../types/declare/declared-class.ts';
import type { DeclaredRoutine, RoutinePart } from '../types/declare/declared-routine.ts';
import type { FileScope } from '../types/declare/file-scope.ts';
import { classesOf, isStatic } from '../types/members.ts';
import { supertypesOf } from '../types/relations.ts';
import { variableType } from '../types/substitution.ts';
import type { TypeVariableSymbol } from '../types/symbols.ts';

export function observeImports({ unit, world }: FileScope): void {
  for (const { name, isStatic: ofMembers } of unit?.imports ?? []) {
    let owner: DeclaredClass | undefined;
    name.forEach(({ text, range }, index) => {
      const members = (owner && ofMembers ? supertypesOf(owner) : []).flatMap((type) => [
        ...type.fieldsNamed(text),
        ...type.methodsNamed(text),
      ]);
      for (const member of members.filter(isStatic))
        world.observer?.reference(range, member, member.kind === 'field' ? member.type : member.returnType);
      owner = index === 0 ? undefined : world.qualified(name.slice(0, index + 1).map((part) => part.text));
      if (owner) world.observer?.reference(range, owner, owner.type);
    });
  }
}

export function observeClassHeader(owner: DeclaredClass, part: ClassPart): void {
  const { name, typeParameters, superclass, interfaces, permits } = part.declaration;
  const env = owner.envOf(part, new Sink(), 'header');
  if (name.text !== '') owner.world.observer?.reference(name.range, owner, owner.type);
  observeTypeParameters(typeParameters, owner.typeParameters, env);
  for (const type of [superclass ?? [], interfaces, permits].flat()) resolveType(type, env);
  for (const field of owner.fields) {
    for (const declaration of field.declarations.filter((each) => each.part === part)) {
      void field.checkedInitializer;
      owner.world.observer?.reference(declaration.name.range, field, field.type);
      if (declaration.declarator) resolveType(declaration.declarator.type, field.envOf(declaration, new Sink()));
    }
  }
}

export function observeRoutineHeader(routine: DeclaredRoutine, declaration: RoutinePart): void {
  const { name, typeParameters, returnType, parameters, throws, defaultValue } = declaration.node;
  const env = routine.signatureEnv(declaration, new Sink());
  env.world.observer?.reference(name.range, routine, routine.returnType);
  observeTypeParameters(typeParameters, routine.typeParameters, env);
  for (const type of [returnType ?? [], parameters.map((each) => each.type), throws].flat()) resolveType(type, env);
  if (defaultValue) observeElementValue(defaultValue, env);
}

function observeTypeParameters(
  nodes: readonly Syntax.TypeParameter[],
  symbols: readonly TypeVariableSymbol[],
  env: Env,
): void {
  nodes.slice(0, symbols.length).forEach(({ name, bounds }, index) => {
    env.world.observer?.reference(name.range, symbols[index], variableType(symbols[index]));
    for (const bound of bounds) resolveType(bound, env);
  });
}

/** Those anywhere in a class, but not in the classes inside it. Their values are constants, so the class's scope serves. */
export function observeAnnotations(declaration: Syntax.TypeDeclaration, env: Env): void {
  const pending: unknown[] = Object.values(declaration);
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== 'object' || node === null || 'file' in node || 'members' in node) continue;
    if ('annotations' in node) for (const each of (node as Syntax.Modifiers).annotations) observeAnnotation(each, env);
    else for (const child of Object.values(node)) pending.push(child);
  }
}

function observeAnnotation({ name: [first, ...rest], args }: Syntax.Annotation, env: Env): void {
  let type: ReturnType<typeof memberTypeName> = simpleTypeName(first, env);
  for (const name of rest) type &&= memberTypeName(type, name, env);
  const [symbol] = type && type.kind !== 'package' ? classesOf(type) : [];
  for (const { name, value } of args) {
    const [element] = (name && symbol?.methodsNamed(name.text)) ?? [];
    if (name && element) env.world.observer?.reference(name.range, element, element.returnType);
    observeElementValue(value, env);
  }
}

function observeElementValue(value: Syntax.Expression, env: Env): void {
  if (value.kind === 'annotation') observeAnnotation(value.annotation, env);
  else if (value.kind === 'arrayInitializer') for (const element of value.elements) observeElementValue(element, env);
  else checkValue(value, env);
}

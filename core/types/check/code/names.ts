import type { Range } from '../../../source/source-file.ts';
import { didYouMean } from '../../../source/spelling.ts';
import type * as Syntax from '../../../syntax/tree.ts';
import { elementTypeOf } from '../../conversions.ts';
import type { DeclaredClass } from '../../declare/declared-class.ts';
import type { Expression } from '../../expressions.ts';
import {
  classesOf,
  fieldsOf,
  isAccessible,
  isInherited,
  isJmlOnly,
  isStatic,
  memberType,
  missingSupertypeOf,
} from '../../members.ts';
import { typeText } from '../../names.ts';
import { asSuper, capture, isInterface, isReference } from '../../relations.ts';
import type { ClassSymbol, FieldSymbol, VariableSymbol } from '../../symbols.ts';
import { PRIMITIVES, type Type } from '../../type.ts';
import { checkEarlyUse, checkUse, jmlOnlyMessage } from '../context/access.ts';
import { broken, derive, fail, isSpoiled, repeat, type Env } from '../context/env.ts';
import { meantMember } from '../context/misspellings.ts';
import { checkValue } from './expressions.ts';
import {
  applyArguments,
  memberTypeName,
  resolveType,
  simpleTypeName,
  unknownName,
  type PackageName,
} from '../context/type-names.ts';

/** What the text before a dot stands for. `direct` marks `super`. */
export type Meaning =
  | { readonly kind: 'value'; readonly value: Expression; readonly direct?: boolean }
  | { readonly kind: 'type'; readonly type: Type }
  | PackageName;

/** A class around the code, and whether an instance of it is at hand. */
export interface Enclosing {
  readonly symbol: DeclaredClass;
  readonly instance: 'available' | 'static' | 'prologue';
}

export function* enclosingClasses(env: Env): Generator<Enclosing> {
  let instance: Enclosing['instance'] = 'available';
  for (let scope = env.scope; scope; scope = scope.parent) {
    if (scope.kind === 'static' || (scope.kind === 'prologue' && instance !== 'static')) instance = scope.kind;
    if (scope.kind !== 'class') continue;
    yield { symbol: scope.symbol, instance };
    if (instance === 'prologue') instance = 'available';
  }
}

export function thisOf(of: ClassSymbol, range: Range): Expression {
  return { kind: 'this', of, type: of.type, range };
}

/** The enclosing instance through which `what` is reached. */
export function instanceFor({ symbol, instance }: Enclosing, what: string, range: Range, env: Env): Expression {
  if (instance === 'available') return thisOf(symbol, range);
  const reason = instance === 'static' ? 'in a static context' : 'before the superclass constructor has been called';
  return fail(env, range, `Cannot use ${what} ${reason}`);
}

export function checkThis(node: Syntax.ExpressionOf<'this' | 'super'>, env: Env): Expression {
  const named = node.qualifier && resolveType(node.qualifier, env);
  if (named?.kind === 'error') return broken(node.range, named);
  for (const enclosing of enclosingClasses(env)) {
    if (named && (named.kind !== 'class' || named.symbol !== enclosing.symbol)) continue;
    return instanceFor(enclosing, node.kind, node.range, env);
  }
  return fail(env, node.range, `${named ? typeText(named) : 'This'} is not an enclosing class`);
}

function checkSuper(node: Syntax.ExpressionOf<'super'>, env: Env): Expression {
  const named = node.qualifier && resolveType(node.qualifier, env);
  const viaInterface = named?.kind === 'class' && isInterface(named.symbol) && asSuper(env.owner.type, named.symbol);
  const self = checkThis(viaInterface ? { kind: 'super', range: node.range } : node, env);
  if (self.kind !== 'this') return self;
  if (viaInterface) return { ...self, type: viaInterface };
  const { superclass, missingSupertype } = self.of;
  if (missingSupertype) return broken(node.range, repeat(env, missingSupertype));
  return superclass ? { ...self, type: superclass } : fail(env, node.range, `${self.of.name} has no superclass`);
}

/** JLS 6.5.2. */
export function meaningOf(node: Syntax.Expression, env: Env): Meaning {
  switch (node.kind) {
    case 'name': {
      env.world.observer?.scope(node.range, env);
      const value = findVariable(node.name, env);
      if (value) return { kind: 'value', value };
      const found = simpleTypeName(node.name, env);
      const hidden = found.kind === 'package' && !env.seesModel ? hiddenVariable(node.name, env) : undefined;
      return hidden ? { kind: 'value', value: hidden } : asMeaning(found, node.range, env);
    }
    case 'select':
      return select(meaningOf(node.target, env), node.name, node.range, env);
    case 'super':
      return { kind: 'value', value: checkSuper(node, env), direct: true };
    case 'type':
      return { kind: 'type', type: resolveType(node.type, env) };
    default:
      return { kind: 'value', value: checkValue(node, env) };
  }
}

function asMeaning(found: Type | PackageName, range: Range, env: Env): Meaning {
  return found.kind === 'package' ? found : { kind: 'type', type: applyArguments(found, undefined, range, env) };
}

export function valueOf(meaning: Meaning, range: Range, env: Env): Expression {
  if (meaning.kind === 'value') return meaning.value;
  if (meaning.kind === 'package') return broken(range, unknownName(meaning, env, 'value'));
  if (isSpoiled(env, meaning.type)) return broken(range, meaning.type);
  return fail(env, range, `Expected a value, but ${typeText(meaning.type)} is a type`);
}

export function variableReference(symbol: VariableSymbol, range: Range): Expression {
  const { constant, type } = symbol;
  if (constant !== undefined) return { kind: 'constant', value: constant, type, range };
  return { kind: 'variable', symbol, type: capture(type), range };
}

function findVariable(name: Syntax.Name, env: Env): Expression | undefined {
  const { text, range } = name;
  let instance: Enclosing['instance'] = 'available';
  let leftClass = false;
  for (let scope = env.scope; scope; scope = scope.parent) {
    if (scope.kind === 'variable' && scope.name === text && (env.seesModel || !isJmlOnly(scope.symbol))) {
      const { symbol } = scope;
      env.world.observer?.reference(range, symbol, symbol.type);
      const isOutOfReach = instance === 'static' && leftClass && symbol.constant === undefined;
      return isOutOfReach
        ? fail(env, range, `Cannot use ${text} in a static context`)
        : variableReference(symbol, range);
    }
    if (scope.kind === 'exception' && scope.name === text) {
      env.world.observer?.reference(range, scope.symbol, scope.symbol.type);
      return { kind: 'exception', type: scope.symbol.type, range };
    }
    if (scope.kind === 'static' || (scope.kind === 'prologue' && instance !== 'static')) instance = scope.kind;
    if (scope.kind !== 'class') continue;
    const { symbol } = scope;
    const fields = findFields(symbol.type, text, env, (field) => isInherited(field, symbol, env.seesModel));
    if (fields.length > 0) {
      if (!leftClass) checkEarlyUse(fields[0], range, env);
      const needsInstance = !isStatic(fields[0]);
      const receiver = needsInstance ? instanceFor({ symbol, instance }, `the field ${text}`, range, env) : undefined;
      return fieldReference(fields, { receiver, site: symbol.type, isWritten: false }, name, range, env);
    }
    leftClass = true;
    if (instance === 'prologue') instance = 'available';
  }
  for (const owners of env.file.staticImports(text, env.seesModel)) {
    const accept = (field: FieldSymbol): boolean => isStatic(field) && isAccessible(field, env.owner, env.seesModel);
    const fields = [...new Set(owners.flatMap((owner) => findFields(owner.type, text, env, accept)))];
    if (fields.length > 0)
      return fieldReference(fields, { site: fields[0].owner.type, isWritten: false }, name, range, env);
  }
  // A private field of a superclass is named by the error, or is what a specification means.
  for (const enclosing of enclosingClasses(env)) {
    const site = enclosing.symbol.type;
    const fields = findFields(site, text, env, (field) => !isAccessible(field, env.owner, false) || !!env.spec);
    if (fields.length === 0 || simpleTypeName(name, env).kind !== 'package') continue;
    const receiver = isStatic(fields[0]) ? undefined : instanceFor(enclosing, `the field ${text}`, range, env);
    return fieldReference(fields, { receiver, site, isWritten: false }, name, range, env);
  }
  return undefined;
}

/** The error for Java code that names a ghost or model variable. */
function hiddenVariable(name: Syntax.Name, env: Env): Expression | undefined {
  const found = findVariable(name, derive(env, { seesModel: true }));
  if (found?.kind !== 'variable' && found?.kind !== 'field') return undefined;
  const isUsers = found.kind === 'variable' || found.symbol.owner.origin === 'source';
  return isUsers ? fail(env, name.range, jmlOnlyMessage(found.symbol)) : undefined;
}

function findFields(site: Type, name: string, env: Env, accept: (field: FieldSymbol) => boolean): FieldSymbol[] {
  const isSeen = (field: FieldSymbol): boolean => env.seesModel || !isJmlOnly(field);
  // A field that is not accepted still hides those above it.
  const found = classesOf(site).flatMap((symbol) => fieldsOf(symbol, name, isSeen).filter(accept));
  if (found.length > 1) return [...new Set(found)];
  // Interfaces and arrays have the ghost and model fields of `Object` too.
  return found.length === 0 && env.seesModel ? fieldsOf(env.world.object.symbol, name, accept) : found;
}

interface Access {
  readonly receiver?: Expression;
  readonly site: Type;
  /** Whether the receiver is an expression in the text. Such an access is no constant expression. */
  readonly isWritten: boolean;
  readonly direct?: boolean;
}

function fieldReference(
  fields: readonly FieldSymbol[],
  { receiver, site, isWritten, direct }: Access,
  name: Syntax.Name,
  range: Range,
  env: Env,
): Expression {
  const symbol = fields.find((field) => !isJmlOnly(field)) ?? fields[0];
  const rival = fields.find((field) => field.owner !== symbol.owner && isJmlOnly(field) === isJmlOnly(symbol));
  if (rival) {
    return fail(
      env,
      name.range,
      `The field ${name.text} is ambiguous: ${symbol.owner.name} and ${rival.owner.name} both declare it`,
    );
  }
  const type = memberType(site, symbol, symbol.type);
  env.world.observer?.reference(name.range, symbol, type);
  checkUse(symbol, isWritten && !direct ? site : undefined, name.range, env);
  if (receiver?.type.kind === 'error') return receiver;
  const value = isWritten ? undefined : symbol.constant;
  if (value !== undefined) return { kind: 'constant', value, type, range };
  return { kind: 'field', receiver, symbol, type: capture(type), range };
}

/** `target.name`. */
export function select(target: Meaning, name: Syntax.Name, range: Range, env: Env): Meaning {
  if (target.kind === 'package') return asMeaning(memberTypeName(target, name, env) ?? target, range, env);
  const receiver = target.kind === 'value' ? target.value : undefined;
  const site = target.kind === 'value' ? target.value.type : target.type;
  const value = (expression: Expression): Meaning => ({ kind: 'value', value: expression });
  if (isSpoiled(env, site)) return value(broken(range, site));
  env.world.observer?.scope(name.range, env, { type: site, isValue: !!receiver });
  if (receiver && name.text === 'length' && elementTypeOf(site)) {
    return value({ kind: 'length', array: receiver, type: PRIMITIVES.int, range });
  }
  const hasMembers = isReference(site) && site.kind !== 'null';
  const fields = hasMembers ? findFields(site, name.text, env, () => true) : [];
  if (fields.length > 0) {
    const usable = fields.filter((field) => isAccessible(field, env.owner, env.seesModel));
    const found = usable.length > 0 ? usable : fields;
    if (!receiver && !isStatic(found[0])) {
      return value(fail(env, name.range, `The field ${name.text} is not static, so it needs an object`));
    }
    const access = { receiver, site, isWritten: !!receiver, direct: target.kind === 'value' && target.direct };
    return value(fieldReference(found, access, name, range, env));
  }
  const nested = receiver ? undefined : memberTypeName(site, name, env);
  if (nested) return asMeaning(nested, range, env);
  const cause = missingSupertypeOf(site);
  if (cause) return value(broken(range, repeat(env, cause)));
  const hidden = hasMembers
    ? findFields(site, name.text, derive(env, { seesModel: true }), () => true).at(0)
    : undefined;
  const message = hidden
    ? jmlOnlyMessage(hidden)
    : didYouMean(`${typeText(site)} has no field named ${name.text}`, meantMember(name.text, 'variable', site, env));
  return value(fail(env, name.range, message));
}

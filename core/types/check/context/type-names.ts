import type { Range } from '../../../source/source-file.ts';
import { isPlatformPackage } from '../../platform.ts';
import { didYouMean } from '../../../source/spelling.ts';
import { declared, type DeclaredClass } from '../../declare/declared-class.ts';
import { markedArgument } from '../../declare/nullness.ts';
import { isJmlOnly, missingSupertypeOf, outermost, visibilityOf } from '../../members.ts';
import { typeText } from '../../names.ts';
import { asSuper, isValueClass } from '../../relations.ts';
import { isParameterized, rawType, variableType } from '../../substitution.ts';
import type { TypeVariableSymbol } from '../../symbols.ts';
import { PRIMITIVES, VOID, type ClassType, type Type } from '../../type.ts';
import { repeat, report, type Env, type ErrorType } from './env.ts';
import { meantInScope } from './misspellings.ts';
import { adviseOfUncheckedMarks } from './ownership-marks.ts';
import { checkBounds } from './type-bounds.ts';
import type * as Syntax from '../../../syntax/tree.ts';

/** A name that is no type may be the start of a package's name. */
export interface PackageName {
  readonly kind: 'package';
  readonly names: readonly Syntax.Name[];
}

export function resolveType(node: Syntax.TypeNode, env: Env): Type {
  if (node.modifiers) adviseOfUncheckedMarks(node, env);
  switch (node.kind) {
    case 'primitive':
      return node.name === 'void' ? VOID : PRIMITIVES[node.name];
    case 'named': {
      const found = resolveNamed(node, env);
      return found.kind === 'package' ? (olderValueType(node, env) ?? unknownName(found, env, 'type')) : found;
    }
    case 'binary':
      return resolveBinary(node, env);
    case 'array': {
      const element = resolveVariableType(node.element, env);
      return element.kind === 'error' ? element : { kind: 'array', element };
    }
    case 'wildcard': {
      const [upper, lower] = [node.upper, node.lower].map((bound) => bound && resolveArgument(bound, env));
      return { kind: 'wildcard', upper, lower };
    }
    case 'jml':
      return resolveJmlType(node, env);
  }
}

/** A type argument or the bound of a wildcard, with what is said of null there. */
export function resolveArgument(node: Syntax.TypeNode, env: Env): Type {
  return markedArgument(resolveType(node, env), node, env);
}

export function resolveVariableType(node: Syntax.TypeNode, env: Env): Type {
  const type = resolveType(node, env);
  const isProper = type.kind !== 'void' && type.kind !== 'wildcard';
  return isProper ? type : report(env, node.range, `${typeText(type)} is not the type of a value`);
}

/** The class that a type names, found without a look at its type arguments or at any supertype's. */
export function resolveClassName(node: Syntax.TypeNode, env: Env): DeclaredClass | undefined {
  if (node.kind === 'binary') return binaryClass(node, env);
  if (node.kind !== 'named') return undefined;
  const names: string[] = [];
  for (let part: Syntax.NamedType | undefined = node; part; part = part.qualifier) names.unshift(part.name.text);
  const first = findInScope(names[0], env);
  if (first) return first.kind === 'found' ? first.symbol.nested(names.slice(1)) : undefined;
  const imported = env.file.findType(names[0], env.seesModel);
  if ('severity' in imported) return undefined;
  return imported.length > 0 ? imported[0].nested(names.slice(1)) : env.world.qualified(names);
}

interface Found {
  readonly kind: 'found';
  readonly symbol: DeclaredClass;
  /** The enclosing class of which it is a member. */
  readonly through?: DeclaredClass;
}

function findInScope(name: string, env: Env): Found | Extract<Type, { kind: 'variable' }> | undefined {
  for (let scope = env.scope; scope; scope = scope.parent) {
    if (scope.kind === 'class') {
      const symbol = scope.symbol.supertypes.memberClass(name);
      if (symbol && (env.seesModel || !isJmlOnly(symbol))) return { kind: 'found', symbol, through: scope.symbol };
    } else if (scope.kind === 'typeVariable' && scope.name === name) {
      return variableType(scope.symbol);
    } else if (scope.kind === 'localClass' && scope.name === name) {
      return { kind: 'found', symbol: scope.symbol, through: scope.symbol.enclosingClass };
    }
  }
  return undefined;
}

function isBeyondStatic(variable: TypeVariableSymbol, env: Env): boolean {
  let scope = env.scope;
  while (scope && scope.kind !== 'static' && (scope.kind !== 'typeVariable' || scope.symbol !== variable))
    scope = scope.parent;
  return scope?.kind === 'static';
}

/** A simple name as a type, or else as a package. A generic class comes back raw, but with its enclosing type. */
export function simpleTypeName(name: Syntax.Name, env: Env): Type | PackageName {
  const found = findInScope(name.text, env);
  if (found?.kind === 'variable') {
    env.world.observer?.reference(name.range, found.symbol, found);
    const isOutOfReach = !env.seesModel && env.file.role === 'source' && isBeyondStatic(found.symbol, env);
    return isOutOfReach
      ? report(env, name.range, `Cannot use the type variable ${name.text} in a static context`)
      : found;
  }
  if (found) return classNamed(found.symbol, found.through?.type, name, env);
  const imported = env.file.findType(name.text, env.seesModel);
  if ('severity' in imported) return repeat(env, imported);
  if (imported.length > 1) {
    const choices = imported.map((symbol) => symbol.qualifiedName).join(' or ');
    return report(env, name.range, `The name ${name.text} is ambiguous: it could be ${choices}`);
  }
  return imported.length > 0 ? classNamed(imported[0], undefined, name, env) : { kind: 'package', names: [name] };
}

/** `qualifier.name` as a type. Gives nothing where the qualifier is a type without such a member. */
export function memberTypeName(
  qualifier: Type | PackageName,
  name: Syntax.Name,
  env: Env,
): Type | PackageName | undefined {
  if (qualifier.kind === 'error') return qualifier;
  if (qualifier.kind === 'package') {
    const symbol = env.world.topLevel(qualifier.names.map((part) => part.text).join('.'), name.text);
    return symbol ? classNamed(symbol, undefined, name, env) : { kind: 'package', names: [...qualifier.names, name] };
  }
  if (qualifier.kind === 'variable') return memberTypeName(qualifier.symbol.upperBound, name, env);
  const symbol = qualifier.kind === 'class' ? declared(qualifier.symbol).nested([name.text]) : undefined;
  return symbol && classNamed(symbol, qualifier, name, env);
}

function classNamed(symbol: DeclaredClass, site: Type | undefined, name: Syntax.Name, env: Env): Type {
  env.world.observer?.reference(name.range, symbol, symbol.type);
  const visibility = visibilityOf(symbol.modifiers);
  const isHidden =
    visibility === 'private'
      ? outermost(symbol) !== outermost(env.owner)
      : visibility === 'package' && symbol.packageName !== env.file.packageName;
  if (isHidden && !env.seesModel && env.file.role === 'source') {
    report(env, name.range, `The class ${symbol.qualifiedName} is not accessible here`);
  }
  const { type, enclosingClass } = symbol;
  if (!isParameterized(type)) return type;
  const outer = type.outer && site && enclosingClass && asSuper(site, enclosingClass);
  return outer && isParameterized(outer) ? { kind: 'class', symbol, typeArguments: [], outer } : rawType(symbol);
}

/** Like `resolveType`, but a generic class without arguments keeps its enclosing type, for the diamond. */
export function resolveGenericName(node: Syntax.NamedType, env: Env): Type | PackageName {
  env.world.observer?.scope(node.name.range, env);
  if (!node.qualifier) return simpleTypeName(node.name, env);
  const qualifier = resolveNamed(node.qualifier, env);
  if (qualifier.kind === 'class') env.world.observer?.scope(node.name.range, env, { type: qualifier, isValue: false });
  const found = memberTypeName(qualifier, node.name, env);
  if (found || qualifier.kind === 'package') return found ?? qualifier;
  const cause = missingSupertypeOf(qualifier);
  if (cause) return repeat(env, cause);
  return report(env, node.name.range, `${typeText(qualifier)} has no member class named ${node.name.text}`);
}

function resolveNamed(node: Syntax.NamedType, env: Env): Type | PackageName {
  const found = resolveGenericName(node, env);
  return found.kind === 'package' ? found : applyArguments(found, node.args, node.range, env);
}

export function applyArguments(type: Type, args: readonly Syntax.TypeNode[] | undefined, range: Range, env: Env): Type {
  if (type.kind === 'error') return type;
  const expected = type.kind === 'class' ? type.symbol.typeParameters.length : 0;
  if (!args) return type.kind === 'class' && expected > 0 ? rawType(type.symbol) : type;
  if (type.kind !== 'class' || args.length !== expected) {
    // A bundled specification may be more or less generic than a class file that mentions it.
    if (env.file.role === 'binary') return type;
    const count = expected === 0 ? 'no type arguments' : `${expected} type argument${expected > 1 ? 's' : ''}`;
    return report(env, range, `${typeText(type)} takes ${count}`);
  }
  const typeArguments = args.map((node) => {
    const argument = resolveArgument(node, env);
    if (argument.kind !== 'void' && (argument.kind !== 'primitive' || isValueClass(type.symbol))) return argument;
    const box = env.world.boxed(argument);
    const advice = box === argument ? '' : `; use ${typeText(box)}`;
    return report(env, node.range, `A type argument cannot be ${typeText(argument)}${advice}`);
  });
  const applied: ClassType = { kind: 'class', symbol: type.symbol, typeArguments, outer: type.outer };
  // Outside a body, the supertypes that the test needs may still be under way, so `checkDeclaredBounds` does it later.
  if (env.returns || env.initializing) checkBounds(applied, (index) => args[index].range, env);
  return applied;
}

function binaryClass(node: Syntax.TypeNodeOf<'binary'>, env: Env): DeclaredClass | undefined {
  if (!isPlatformPackage(node.packageName)) env.world.namesInClassFiles.add(node.names[0]);
  let symbol = env.world.topLevel(node.packageName, node.names[0]);
  for (const name of node.names.slice(1)) symbol = symbol?.memberClasses.find((member) => member.name === name);
  return symbol;
}

function resolveBinary(node: Syntax.TypeNodeOf<'binary'>, env: Env): Type {
  const symbol = binaryClass(node, env);
  if (!symbol) {
    const name = [node.packageName, ...node.names].filter((part) => part !== '').join('.');
    return repeat(env, env.world.missing(name, undefined, 'class'));
  }
  if (!isParameterized(symbol.type)) return symbol.type;
  const outer = node.outer && resolveType(node.outer, env);
  const base: ClassType = { ...rawType(symbol), outer: outer?.kind === 'class' ? outer : undefined };
  return applyArguments(base, node.args?.length ? node.args : undefined, node.range, env);
}

function resolveJmlType({ name, args, range }: Syntax.TypeNodeOf<'jml'>, env: Env): Type {
  switch (name) {
    case 'bigint':
    case 'real':
      return PRIMITIVES[name];
    case 'TYPE':
      return env.world.knownType('java.lang.Class');
    case 'datagroup':
      return env.world.knownType('org.jmlspecs.lang.JMLDataGroup');
    case 'seq':
    case 'set':
    case 'map':
      return applyArguments(env.world.knownType(`org.jmlspecs.lang.${name}`), args[0] && args, range, env);
    case 'locset':
      return env.world.knownType('org.jmlspecs.lang.locset');
    case 'string':
      return env.world.knownType('org.jmlspecs.lang.seq', PRIMITIVES.char);
    case 'array':
      return applyArguments(env.world.knownType('org.jmlspecs.lang.seq'), args[0] && args, range, env);
  }
}

/** The names that OpenJML once had for its values, where no class has them. */
function olderValueType({ name, qualifier, args = [], range }: Syntax.NamedType, env: Env): Type | undefined {
  if (qualifier || !env.seesModel) return undefined;
  if (name.text === 'string' || name.text === 'array')
    return resolveJmlType({ kind: 'jml', name: name.text, args, range }, env);
  const keys: Syntax.TypeNode = { kind: 'jml', name: 'bigint', args: [], range };
  const kind = name.text === 'intset' ? 'set' : name.text === 'intmap' ? 'map' : undefined;
  return kind && resolveJmlType({ kind: 'jml', name: kind, args: [keys, ...args], range }, env);
}

/** Reports a name that turned out to be neither a variable nor a type. */
export function unknownName({ names }: PackageName, env: Env, wanted: 'type' | 'value' | 'either'): ErrorType {
  const [first] = names;
  const range = { ...first.range, end: names[names.length - 1].range.end };
  const isCapitalized = ({ text }: Syntax.Name): boolean => /^\p{Lu}/u.test(text);
  const classEnd = wanted === 'type' && !names.some(isCapitalized) ? names.length : names.findIndex(isCapitalized) + 1;
  if (classEnd > 1 && (wanted === 'type' || classEnd > 2 || env.world.loader.packageExists(first.text))) {
    const qualifiedName = names.slice(0, classEnd).map((part) => part.text);
    return repeat(env, env.world.missing(qualifiedName.join('.'), range, 'class'));
  }
  const isType = wanted === 'type' || (classEnd === 1 && (wanted === 'either' || names.length > 1));
  const cause = hiddenCause(first.text, isType ? 'type' : 'member', env);
  if (cause) return cause;
  if (!isType) {
    const meant = meantInScope(first.text, 'variable', env);
    return report(env, first.range, didYouMean(`Cannot find a variable named ${first.text}`, meant));
  }
  const hasPlatform = env.world.loader.findType('java.lang', 'Object')?.binary ?? env.file.packageName === 'java.lang';
  const advice = hasPlatform ? undefined : env.world.loader.missingTypeAdvice(`java.lang.${first.text}`);
  const meant = meantInScope(first.text, 'class', env);
  const { message, remedies } = didYouMean(`Cannot find a class named ${first.text}`, meant);
  return report(env, first.range, {
    message: advice ? `${message}${meant ? '' : '.'} ${advice}` : message,
    remedies: [{ kind: 'import' }, ...remedies],
  });
}

/** An earlier error that explains why a simple name is unknown: a failed import, or a missing supertype. */
export function hiddenCause(name: string, what: 'type' | 'member', env: Env): ErrorType | undefined {
  let cause = env.file.failedImport(name, what);
  for (let scope = env.scope; scope && !cause; scope = scope.parent) {
    if (scope.kind === 'class') cause = missingSupertypeOf(scope.symbol.type);
  }
  return cause && repeat(env, cause);
}

import { erasure } from './substitution.ts';
import type { AnySymbol, ClassSymbol, RoutineSymbol } from './symbols.ts';
import type { ClassType, Type } from './type.ts';

/** A type as Java or JML writes it, with simple class names. */
export function typeText(type: Type): string {
  switch (type.kind) {
    case 'primitive':
      return type.name === 'bigint' || type.name === 'real' ? `\\${type.name}` : type.name;
    case 'class':
      return classText(type);
    case 'array':
      return `${typeText(type.element)}[]`;
    case 'variable':
      return type.symbol.captures ? `capture of ${typeText(type.symbol.captures)}` : type.symbol.name;
    case 'wildcard':
      if (type.lower) return `? super ${typeText(type.lower)}`;
      return type.upper ? `? extends ${typeText(type.upper)}` : '?';
    case 'intersection':
      return type.parts.map(typeText).join(' & ');
    case 'lockset':
      return '\\lockset';
    case 'null':
    case 'void':
      return type.kind;
    case 'error':
      return '<unknown>';
  }
}

function classText({ symbol, typeArguments }: ClassType): string {
  const name = simpleName(symbol);
  return typeArguments.length > 0 ? `${name}<${typeArguments.map(typeText).join(', ')}>` : name;
}

function simpleName(symbol: ClassSymbol): string {
  if (symbol.name !== '') return symbol.name;
  const base = symbol.interfaces[0] ?? symbol.superclass;
  return `anonymous ${base?.symbol.name ?? 'class'}`;
}

/** The erased parameter types, with simple class names. */
export function parameterTypeNames(routine: RoutineSymbol): string[] {
  return routine.parameters.map((parameter) => typeText(erasure(parameter.type)));
}

/** `max(int, int)`, for messages. */
export function signatureText(routine: RoutineSymbol): string {
  return `${routine.name}(${routine.parameters.map((parameter) => typeText(parameter.type)).join(', ')})`;
}

/**
 * `bank.Account.max(int,int)`. Where simple names would not tell two overloads apart, as with `java.util.Date` and
 * `java.sql.Date`, the parameter types are qualified.
 */
export function routineId(routine: RoutineSymbol): string {
  const { owner, name } = routine;
  const simple = parameterTypeNames(routine).join(',');
  const siblings = routine.form === 'constructor' ? owner.constructors : owner.methodsNamed(name);
  const clashes = siblings.some((other) => other !== routine && parameterTypeNames(other).join(',') === simple);
  // A method may have the name of its class, and the parameters of a constructor.
  const mark = routine.form === 'method' && name === owner.name ? '#method' : '';
  return `${owner.qualifiedName}.${name}${mark}(${clashes ? erasedSignature(routine) : simple})`;
}

/** The erased parameter types, qualified and joined with commas. */
export function erasedSignature(routine: RoutineSymbol): string {
  return routine.parameters.map((parameter) => erasedName(parameter.type)).join(',');
}

export function erasedName(type: Type): string {
  const erased = erasure(type);
  if (erased.kind === 'array') return `${erasedName(erased.element)}[]`;
  return erased.kind === 'class' ? erased.symbol.qualifiedName : typeText(erased);
}

const SHOWN_MODIFIERS = ['public', 'protected', 'private', 'static', 'final', 'ghost', 'model', 'pure', 'helper'];

/** A declaration on one line. `seen` is the type of a variable, or a method's result, at the place where it is used. */
export function declarationText(symbol: AnySymbol, seen?: Type): string {
  if (symbol.kind === 'typeVariable') return `${symbol.name} extends ${typeText(symbol.upperBound)}`;
  const words = SHOWN_MODIFIERS.filter((word) => symbol.modifiers.has(word));
  if (symbol.kind === 'class') {
    const parameters = symbol.typeParameters.map(({ name }) => name).join(', ');
    return [...words, symbol.form, symbol.qualifiedName + (parameters && `<${parameters}>`)].join(' ');
  }
  if (symbol.nullness.nonNull) words.push('non_null');
  if (symbol.kind === 'variable') return [...words, typeText(seen ?? symbol.type), symbol.name].join(' ');
  if (symbol.kind === 'field')
    return [...words, typeText(seen ?? symbol.type), `${symbol.owner.name}.${symbol.name}`].join(' ');
  const parameters = symbol.parameters.map(({ type, name }) => `${typeText(type)} ${name}`).join(', ');
  const name =
    symbol.form === 'constructor'
      ? symbol.name
      : `${typeText(seen ?? symbol.returnType)} ${symbol.owner.name}.${symbol.name}`;
  return [...words, `${name}(${parameters})`].join(' ');
}

// The routines of a mapped class that stand for terms, and those among them that define its values.
import { isIntegral } from '../types/conversions.ts';
import type { Expression } from '../types/expressions.ts';
import { typeText } from '../types/names.ts';
import type { Clause } from '../types/specifications.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import { PRIMITIVES, type ClassType, type Type } from '../types/type.ts';
import { memoize } from './memo.ts';

export type Mapping = Clause & { readonly kind: 'mapped_to' };
export type Observer = 'has' | 'size' | 'get';

const OBSERVERS: Readonly<Record<string, readonly Observer[]>> = {
  set: ['has'],
  seq: ['size', 'get'],
  map: ['has', 'get'],
};

export function mappingOf({ specification }: RoutineSymbol): Mapping | undefined {
  const within = (clause: Clause): Clause[] =>
    clause.kind === 'nested' ? clause.alternatives.flat().flatMap(within) : [clause];
  return specification.cases
    .flatMap(({ clauses }) => clauses.flatMap(within))
    .find((each): each is Mapping => each.kind === 'mapped_to');
}

export function isMapped(owner: ClassSymbol): boolean {
  return owner.origin === 'source' && !!owner.specification.mapping;
}

/** The first method of each kind. One that is missing has no method. */
export const observersOf = memoize((owner: ClassSymbol): ReadonlyMap<Observer, RoutineSymbol | undefined> => {
  const type = owner.specification.mapping!.type as ClassType;
  return new Map(
    OBSERVERS[type.symbol.name].map((kind) => [kind, owner.methods.find((each) => observes(each, kind, type))]),
  );
});

/** Its types must be those of the value exactly, or no value might fit what it returns. */
function observes(method: RoutineSymbol, kind: Observer, { symbol, typeArguments }: ClassType): boolean {
  const mapping = mappingOf(method);
  const bare = (each: Expression): Expression =>
    'operand' in each &&
    ['convert', 'box', 'unbox', 'cast'].includes(each.kind) &&
    !('explicit' in each && each.explicit)
      ? bare(each.operand)
      : each;
  const term = mapping && bare(mapping.term);
  if (term?.kind !== 'call' || term.routine.name !== kind || term.args.length !== method.parameters.length)
    return false;
  const is = (each: Expression | undefined, variable: VariableSymbol | undefined): boolean => {
    const found = each && bare(each);
    return found?.kind === 'variable' && found.symbol === variable;
  };
  const isSame = (a: Type, b: Type): boolean => typeText(a) === typeText(b);
  const [parameter] = method.parameters;
  const takesKey =
    !parameter || (symbol.name === 'seq' ? isIntegral(parameter.type) : isSame(parameter.type, typeArguments[0]));
  return (
    is(term.receiver, mapping!.self) &&
    term.args.every((each, index) => is(each, mapping!.parameters[index])) &&
    takesKey &&
    (kind === 'size'
      ? isIntegral(method.returnType)
      : isSame(method.returnType, kind === 'has' ? PRIMITIVES.boolean : typeArguments.at(-1)!))
  );
}

export function observerKind(routine: RoutineSymbol): Observer | undefined {
  if (!isMapped(routine.owner)) return undefined;
  return [...observersOf(routine.owner)].find(([, each]) => each === routine)?.[0];
}

const subjects = new WeakMap<FieldSymbol, ClassSymbol | RoutineSymbol>();

/** A mapping is trusted or not as a model field is. That of a class covers its observers and invariants. */
export const mappingSubject = memoize((of: ClassSymbol | RoutineSymbol): FieldSymbol => {
  const owner = of.kind === 'class' ? of : of.owner;
  const range = of.kind === 'class' ? of.specification.mapping!.range : mappingOf(of)!.range;
  const nullness = { nonNull: false, nonNullElements: false };
  const subject: FieldSymbol = {
    kind: 'field',
    name: of.name,
    owner,
    range,
    modifiers: new Set(['model']),
    type: PRIMITIVES.boolean,
    nullness,
  };
  subjects.set(subject, of);
  return subject;
});

/** The inverse of `mappingSubject`. */
export function mappedBy(subject: FieldSymbol | RoutineSymbol): ClassSymbol | RoutineSymbol | undefined {
  return subject.kind === 'field' ? subjects.get(subject) : undefined;
}

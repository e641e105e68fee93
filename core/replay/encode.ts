// A trial in the form that `Trial.java` reads.
import { node, type Node } from '../runtime/describe/nodes.ts';
import { binaryName } from '../runtime/describe/unit.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { CannotRun, type Path, type Step, type Trial, type Value } from './steps.ts';

function type(written: Type): Node {
  const erased = erasure(written);
  if (erased.kind === 'array') return node('array', type(erased.element));
  const name =
    erased.kind === 'class' ? binaryName(erased.symbol) : erased.kind === 'primitive' ? erased.name : undefined;
  if (name === undefined) throw new CannotRun('A local or anonymous class cannot be named from outside.');
  return node('class', name);
}

/** A ghost field is kept under another name, and holds its value in a cell. */
export function storageOf({ name, modifiers }: FieldSymbol): { name: string; isCell: boolean } {
  return modifiers.has('ghost') ? { name: `escj$${name}`, isCell: true } : { name, isCell: false };
}

/** In a ghost field, every integer is a `long`. */
export function asStored(field: FieldSymbol, value: Value): Value {
  const isWidened = storageOf(field).isCell && field.type.kind === 'primitive' && value.kind === 'primitive';
  return isWidened && typeof value.value === 'bigint' ? { ...value, type: 'long' } : value;
}

function value(each: Value): Node {
  switch (each.kind) {
    case 'variable':
      return node('variable', each.name);
    case 'null':
      return node('null');
    case 'primitive':
      return node('primitive', each.type, Object.is(each.value, -0) ? '-0' : `${each.value}`);
    case 'string':
      return node('string', each.text, each.isNew);
    case 'constant':
      return node('constant', type(each.field.owner.type), each.field.name);
  }
}

/** To the JVM, the enclosing instance is a constructor's first argument. */
function signature({ parameters, form, owner }: RoutineSymbol): Node[] {
  const outer = form === 'constructor' && owner.hasOuterInstance && owner.enclosingClass ? [owner.enclosingClass] : [];
  return [...outer, ...parameters].map((each) => type(each.type));
}

export function withOuter({ receiver, args }: Pick<Trial, 'receiver' | 'args'>): readonly Value[] {
  return receiver ? [receiver, ...args] : args;
}

function step(each: Step): Node {
  switch (each.kind) {
    case 'new':
      return node(
        'new',
        each.target.name,
        type(each.of.type),
        each.routine && signature(each.routine),
        withOuter(each).map(value),
      );
    case 'optional':
      return node('optional', each.target.name, value(each.value));
    case 'array':
      return node('array', each.target.name, type(each.element), each.length);
    case 'set': {
      const { name, isCell } = storageOf(each.field);
      return node(
        'set',
        each.object && value(each.object),
        type(each.field.owner.type),
        name,
        isCell,
        value(asStored(each.field, each.value)),
      );
    }
    case 'fill':
      return node('fill', value(each.array), each.from, each.to, value(each.value));
    case 'add':
      return node('add', value(each.collection), each.values.map(value));
  }
}

function path({ root, fields, hasElements = false }: Path): Node {
  return node(
    'path',
    `${root ?? 'static'}`,
    fields.map((each) => node('field', type(each.owner.type), each.name)),
    hasElements,
  );
}

/** Throws `CannotRun`. */
export function encode(trial: Trial): Node {
  const { steps, routine, receiver, args } = trial;
  const operands =
    routine.form === 'constructor'
      ? [undefined, withOuter(trial).map(value)]
      : [receiver && value(receiver), args.map(value)];
  return node(
    'trial',
    steps.map(step),
    type(routine.owner.type),
    routine.form,
    routine.name,
    signature(routine),
    ...operands,
    ...(trial.observed ?? [[], []]).map((paths) => paths.map(path)),
  );
}

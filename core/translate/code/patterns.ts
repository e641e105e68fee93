import { implies } from '../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import type { Pattern } from '../../types/expressions.ts';
import { PRIMITIVES, type Type } from '../../types/type.ts';
import { declare, type Activation } from '../context/activation.ts';
import type { Translation } from '../context/translation.ts';
import { callRoutine } from './calls.ts';
import { conditional } from './expressions.ts';

const BOOLEAN = { type: PRIMITIVES.boolean };

/** Whether a held value matches a pattern. The pattern's variables are assigned either way. */
export function matches(activation: Activation, value: Term, pattern: Pattern): Term {
  const { translation } = activation;
  if (pattern.kind === 'type') {
    const { symbol, unconditional, range } = pattern;
    if (symbol && unconditional) translation.rules.beforeWrite(activation, { kind: 'local', symbol, value, range });
    if (symbol) translation.out.assign(declare(activation, symbol), value);
    assumeEnumConstant(translation, value, pattern.type);
    return pattern.unconditional || value.sort.kind !== 'ref'
      ? TRUE
      : translation.types.instanceOf(value, pattern.type);
  }
  const from = (index: number): Term => {
    const component = pattern.components[index];
    if (!component) return TRUE;
    const { accessor: routine, pattern: inner } = component;
    const part = callRoutine(activation, {
      routine,
      receiver: value,
      receiverType: pattern.type,
      args: [],
      argumentTypes: [],
      direct: false,
      range: inner.range,
      type: routine.returnType,
    });
    if (inner.kind === 'type' && inner.unconditional)
      translation.out.assume(translation.heap.hasType(part, inner.type));
    return conditional(
      activation,
      matches(activation, part, inner),
      () => from(index + 1),
      () => FALSE,
      BOOLEAN,
    );
  };
  return conditional(
    activation,
    translation.types.instanceOf(value, pattern.type),
    () => from(0),
    () => FALSE,
    BOOLEAN,
  );
}

/** An instance of an enum is one of its constants, whatever the type of the reference. */
export function assumeEnumConstant({ out, types, heap }: Translation, value: Term, type: Type): void {
  if (type.kind === 'class' && type.symbol.form === 'enum')
    out.assume(implies(types.instanceOf(value, type), heap.hasType(value, type)));
}

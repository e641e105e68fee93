import { isStored } from '../../analysis/heap-parts.ts';
import { interfacesAddedBy } from '../../contracts/hierarchy.ts';
import { equal, store } from '../../logic/connectives.ts';
import type { Term } from '../../logic/term.ts';
import { isStatic } from '../../types/members.ts';
import type { StatementOf } from '../../types/statements.ts';
import type { ClassSymbol } from '../../types/symbols.ts';
import type { Activation } from '../context/activation.ts';
import type { Translation } from '../context/translation.ts';
import { defaultValue, sortOf } from '../memory/sorts.ts';
import { callRoutine } from './calls.ts';
import { nonNullOperand, operands } from './expressions.ts';
import { specifiedStatement } from './specified-statements.ts';
import { bodyOf, statement } from './statements.ts';

/**
 * Gives a class's own fields their default values: those of an object, or the static ones. They have had them all along, so
 * this is no write, and the version of the heap stays.
 */
export function clearFields(translation: Translation, of: ClassSymbol, object: Term | undefined): void {
  translation.out.defer((done) => {
    for (const field of of.fields) {
      const target = translation.heap.variables(done).get(field);
      if (!target || !isStored(field) || isStatic(field) !== !object) continue;
      const value = defaultValue(sortOf(field.type));
      translation.out.assign(target, object ? store(target, object, value) : value);
    }
  });
}

/** `this(...)` or `super(...)`, and after the latter the initializers of the class. */
export function constructorCall(activation: Activation, call: StatementOf<'constructorCall'>): void {
  const { translation } = activation;
  const { routine, which, range } = call;
  const { object } = activation.constructing!;
  const { owner } = activation.routine;
  const [outer, ...args] = operands(activation, [call.outer, ...call.args]);
  if (outer && call.outer) {
    nonNullOperand(activation, outer, call.outer, call.outer.range);
    translation.out.assume(equal(translation.heap.outerOf(routine.owner, object), outer));
  }
  if (which === 'super')
    for (const each of [owner, ...interfacesAddedBy(owner).filter(({ origin }) => origin === 'source')])
      clearFields(translation, each, object);
  if (routine.owner.qualifiedName !== 'java.lang.Object') {
    callRoutine(activation, {
      routine,
      receiver: object,
      args: args as Term[],
      direct: true,
      constructs: 'delegated',
      range,
      receiverType: owner.type,
      argumentTypes: call.args.map((each) => each.type),
      argumentRanges: call.args.map((each) => each.range),
      type: routine.returnType,
    });
  }
  translation.rules.constructed(activation, routine, object);
  // An interface may give its ghost fields initial values.
  for (const { instanceInitializer } of which === 'super' ? interfacesAddedBy(owner) : [])
    if (instanceInitializer) statement(activation, bodyOf(instanceInitializer));
  const initializer = which === 'super' ? owner.instanceInitializer : undefined;
  const specification = which === 'super' ? owner.specification.initializer : undefined;
  const run = (inner: Activation): void => initializer && statement(inner, bodyOf(initializer));
  if (specification) specifiedStatement(activation, specification, range, run);
  else run(activation);
}

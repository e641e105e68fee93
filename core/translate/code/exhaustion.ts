// Proofs take the stack and the heap to be endless, except where the program says that it expects them to run out.
import { equal, or } from '../../logic/connectives.ts';
import type { Range } from '../../source/source-file.ts';
import { typeText } from '../../types/names.ts';
import { isClassNamed, isSubtype } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { Type } from '../../types/type.ts';
import type { Activation } from '../context/activation.ts';
import { raise } from './exceptions.ts';

const ERRORS = [
  'StackOverflowError',
  'OutOfMemoryError',
  'InternalError',
  'ExceptionInInitializerError',
  'NoClassDefFoundError',
];

/** The errors of the virtual machine that an enclosing `catch` takes, other than as any `Throwable`. */
export function errorsExpected({ translation, caught }: Activation): Type[] {
  const handlers = caught
    .map(erasure)
    .filter((each) => each.kind === 'class' && /^java\.lang\.\w*Error$/.test(each.symbol.qualifiedName));
  if (handlers.length === 0) return [];
  const errors = ERRORS.flatMap((name) => translation.program.findClass(`java.lang.${name}`)?.type ?? []);
  return errors.filter((each) => handlers.some((handler) => isSubtype(each, handler)));
}

/** Adds a path on which the virtual machine gives up here, with any such error that an enclosing `catch` takes. */
export function mayRunOut(activation: Activation, range: Range, interrupt = (): void => {}): void {
  const { translation, caught } = activation;
  if (caught.some((each) => isClassNamed(erasure(each), 'java.lang.Throwable')))
    translation.notes.assumptions.add('The catch of Throwable is taken never to get an error of the virtual machine');
  const expected = errorsExpected(activation);
  if (expected.length === 0) return;
  const giveUp = (): void => {
    interrupt();
    translation.rules.expense(activation, { kind: 'unsized', what: 'an error', range });
    const error = translation.heap.reserve(translation.out, 'error');
    translation.heap.tick(translation.out);
    const { types } = translation;
    translation.out.assume(or(...expected.map((each) => equal(types.typeOf(error), types.constant(each)))));
    raise(activation, error, range, expected.length === 1 ? typeText(expected[0]) : 'An error of the virtual machine');
  };
  translation.out.choose(giveUp, () => {});
}

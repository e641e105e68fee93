// Proofs take the stack and the heap to be endless, except where the program says that it expects them to run out.
import type { Range } from '../../source/source-file.ts';
import { typeText } from '../../types/names.ts';
import { isClassNamed, isSubtype } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { Activation } from '../context/activation.ts';
import { raise } from './exceptions.ts';

const ERRORS = [
  'StackOverflowError',
  'OutOfMemoryError',
  'InternalError',
  'ExceptionInInitializerError',
  'NoClassDefFoundError',
];

/** Adds a path on which the virtual machine gives up here, for each such error that an enclosing `catch` takes. */
export function mayRunOut(activation: Activation, range: Range, interrupt = (): void => {}): void {
  const { translation, caught } = activation;
  const handlers = caught
    .map(erasure)
    .filter((each) => each.kind === 'class' && /^java\.lang\.(\w*Error|Throwable)$/.test(each.symbol.qualifiedName));
  if (handlers.length === 0) return;
  if (handlers.some((each) => isClassNamed(each, 'java.lang.Throwable')))
    translation.notes.assumptions.add('The catch of Throwable is taken never to get an error of the virtual machine');
  const errors = ERRORS.flatMap((name) => translation.program.findClass(`java.lang.${name}`)?.type ?? []);
  const named = handlers.filter((each) => !isClassNamed(each, 'java.lang.Throwable'));
  const expected = new Set(named.flatMap((handler) => errors.find((each) => isSubtype(each, handler)) ?? []));
  for (const type of expected) {
    const giveUp = (): void => {
      interrupt();
      raise(activation, translation.heap.allocate(translation.out, type), range, typeText(type));
    };
    translation.out.choose(giveUp, () => {});
  }
}

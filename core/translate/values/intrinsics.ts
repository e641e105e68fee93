import { equal } from '../../logic/connectives.ts';
import { TRUE, apply, type Term } from '../../logic/term.ts';
import type { PureCall } from '../context/events.ts';
import type { Translation } from '../context/translation.ts';
import { isOwnImplementation, isValueIn, predates, soughtKey, storedKey } from './collection-keys.ts';
import { hasTrait } from './function-traits.ts';

type Intrinsic = (translation: Translation, receiver: Term, ...args: Term[]) => Term;

/** The methods of the bundled specifications that stand for something which JML cannot say. */
const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  'java.lang.String.interned': (translation, _, text) => apply(translation.strings.interned, text),
  'java.lang.String.decimal': (translation, _, value) => apply(translation.strings.decimal, value),
  'java.lang.Double.identical': (_, __, left, right) => equal(left, right),
  'java.lang.Float.identical': (_, __, left, right) => equal(left, right),
  'org.jmlspecs.lang.JMLFunctions.isQuiet': (_, __, value) => hasTrait(value, 'isQuiet'),
  'org.jmlspecs.lang.JMLFunctions.isNoisy': (_, __, value) => hasTrait(value, 'isNoisy'),
  'org.jmlspecs.lang.JMLFunctions.givesNoNull': (_, __, value) => hasTrait(value, 'givesNoNull'),
  'org.jmlspecs.lang.JMLFunctions.getsNoNull': () => TRUE,
  'org.jmlspecs.lang.JMLKeys.of': (translation, _, object) => soughtKey(translation, object),
  'org.jmlspecs.lang.JMLKeys.stored': (translation, _, object) => storedKey(translation, object),
  'org.jmlspecs.lang.JMLKeys.isValueIn': (translation, _, map, key) => isValueIn(translation, map, key),
  'org.jmlspecs.lang.JMLKeys.predates': (translation, _, first, second) => predates(translation, first, second),
  'org.jmlspecs.lang.JMLKeys.isOwnIterator': (translation, _, it) =>
    isOwnImplementation(translation, it, 'java.util.Iterator', 'next'),
  'org.jmlspecs.lang.JMLKeys.isOwnCollection': (translation, _, it) =>
    isOwnImplementation(translation, it, 'java.util.Collection', 'iterator'),
};

export function intrinsicValue(translation: Translation, { routine, receiver, args }: PureCall): Term | undefined {
  const intrinsic = routine.modifiers.has('model')
    ? INTRINSICS[`${routine.owner.qualifiedName}.${routine.name}`]
    : undefined;
  if (intrinsic && routine.owner.name === 'String') translation.strings.textOf(translation.strings.literal(''));
  return intrinsic?.(translation, receiver!, ...args);
}

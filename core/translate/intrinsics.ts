import { equal } from '../logic/connectives.ts';
import { TRUE, apply, type Term } from '../logic/term.ts';
import { isOwnImplementation, isValueIn, predates, soughtKey, storedKey } from './collection-keys.ts';
import { hasTrait } from './function-arguments.ts';
import type { PureCall } from './pure-functions.ts';
import type { Translation } from './translation.ts';

type Intrinsic = (t: Translation, receiver: Term, ...args: Term[]) => Term;

/** The methods of the bundled specifications that stand for something which JML cannot say. */
const INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  'java.lang.String.interned': (t, _, text) => apply(t.strings.interned, text),
  'java.lang.String.decimal': (t, _, value) => apply(t.strings.decimal, value),
  'java.lang.Double.identical': (_, __, left, right) => equal(left, right),
  'java.lang.Float.identical': (_, __, left, right) => equal(left, right),
  'org.jmlspecs.lang.JMLFunctions.isQuiet': (_, __, value) => hasTrait(value, 'isQuiet'),
  'org.jmlspecs.lang.JMLFunctions.isNoisy': (_, __, value) => hasTrait(value, 'isNoisy'),
  'org.jmlspecs.lang.JMLFunctions.givesNoNull': (_, __, value) => hasTrait(value, 'givesNoNull'),
  'org.jmlspecs.lang.JMLFunctions.getsNoNull': () => TRUE,
  'org.jmlspecs.lang.JMLKeys.of': (t, _, object) => soughtKey(t, object),
  'org.jmlspecs.lang.JMLKeys.stored': (t, _, object) => storedKey(t, object),
  'org.jmlspecs.lang.JMLKeys.isValueIn': (t, _, map, key) => isValueIn(t, map, key),
  'org.jmlspecs.lang.JMLKeys.predates': (t, _, first, second) => predates(t, first, second),
  'org.jmlspecs.lang.JMLKeys.isOwnIterator': (t, _, it) => isOwnImplementation(t, it, 'java.util.Iterator', 'next'),
  'org.jmlspecs.lang.JMLKeys.isOwnCollection': (t, _, it) =>
    isOwnImplementation(t, it, 'java.util.Collection', 'iterator'),
};

export function intrinsicValue(t: Translation, { routine, receiver, args }: PureCall): Term | undefined {
  const intrinsic = routine.modifiers.has('model')
    ? INTRINSICS[`${routine.owner.qualifiedName}.${routine.name}`]
    : undefined;
  if (intrinsic && routine.owner.name === 'String') t.strings.textOf(t.strings.literal(''));
  return intrinsic?.(t, receiver!, ...args);
}

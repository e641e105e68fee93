// Decodes a source file as its compiler would.
import { isUtf8 } from 'node:buffer';
import { type DecodedText, decodeSource, literalsOf } from '../source/encoding.ts';
import { InputError } from '../source/input-error.ts';
import type { LoadContext } from './context.ts';
import { buildsOf } from './layouts/builds.ts';
import type { Entry } from './roots.ts';
import { hasSourceSuffix } from './suffixes.ts';

/** The user's encoding, else the build's, else a guess. A file that the build's does not fit is guessed at too. */
export function decodeAsBuilt(
  context: LoadContext,
  location: string,
  bytes: Uint8Array,
): DecodedText & { isGuessed: boolean } {
  const { encoding } = context.options;
  const isCompiled = hasSourceSuffix(location) && !location.includes('!/');
  const named = encoding ?? (isCompiled ? buildsOf(context).encodingOf(location) : undefined);
  try {
    return { ...decodeSource(bytes, named), isGuessed: named === undefined };
  } catch (failure) {
    if (named === encoding || !(failure instanceof InputError)) throw failure;
    return { ...decodeSource(bytes), isGuessed: true };
  }
}

export function sourceText(context: LoadContext, entry: Entry): string {
  const { location, isBundled } = entry;
  const bytes = entry.read();
  if (isBundled) return decodeSource(bytes, 'utf-8').text;
  const { text, encoding, isGuessed } = decodeAsBuilt(context, location, bytes);
  if (!isGuessed || encoding.startsWith('utf-16') || isUtf8(bytes)) return text;
  // In a file that is mostly UTF-8, only the stray bytes were guessed at.
  const doubtful = encoding === 'utf-8' ? /\ufffd/ : /\P{ASCII}/u;
  if (literalsOf(Buffer.from(bytes).toString('utf8')).some((literal) => doubtful.test(literal))) {
    const message =
      `${context.shown(location)} is not valid UTF-8, so its literals were read as Windows-1252 and may have other values ` +
      'when it is compiled; name its encoding with -encoding';
    context.report('caution', location, message);
  }
  return text;
}

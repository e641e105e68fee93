import { textTooLarge } from '../source/encoding.ts';
import { LIMITS } from '../source/limits.ts';
import type { SyntaxSettings } from '../syntax/parse.ts';
import type { LoadContext } from './context.ts';
import type { LoadedUnit } from './loader.ts';
import type { Entry } from './roots.ts';
import { sourceText } from './source-text.ts';
import type { UnitCache } from './unit-cache.ts';

/** Reads, decodes and parses each file once in a load. Undefined means that it cannot be read, which has been reported. */
export type UnitReader = (entry: Entry) => LoadedUnit | undefined;

/** The bundled specifications mean the same under every option. */
const BUNDLED_SETTINGS: SyntaxSettings = { comments: 'plain', assertIsKeyword: true };

export function createUnitReader(context: LoadContext, settings: SyntaxSettings, cache: UnitCache): UnitReader {
  const loaded = new Map<string, LoadedUnit | undefined>();
  const load = (entry: Entry): LoadedUnit => {
    const { location, isBundled } = entry;
    const text = entry.unsavedText() ?? sourceText(context, entry);
    if (text.length > LIMITS.textBytes) throw textTooLarge(text.length);
    const unit = cache.parse(context.shown(location), text, isBundled ? BUNDLED_SETTINGS : settings);
    return { unit, location, origin: isBundled ? 'library' : 'source' };
  };
  return (entry) => {
    const { location } = entry;
    if (!loaded.has(location))
      loaded.set(
        location,
        context.attempt(location, () => load(entry)),
      );
    return loaded.get(location);
  };
}

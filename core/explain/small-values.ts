import type { Background } from '../logic/background.ts';
import { isFree } from '../logic/bounds.ts';
import { seqSort } from '../logic/collections.ts';
import { and } from '../logic/connectives.ts';
import { within } from '../logic/integers.ts';
import { LENGTH, UINT16, type Interval } from '../logic/sort.ts';
import { TRUE, type Term } from '../logic/term.ts';
import type { Probes } from './probes.ts';

const LETTERS: Interval = { min: 97n, max: 122n };
const TEXT_KEY = seqSort(UINT16).key;
const PRINTABLE: Interval = { min: 32n, max: 126n };

/** What a counterexample should be like, from the easiest to read down to anything at all. */
export function preferences(background: Background, probes: Probes): Term[] {
  const all = [
    and(smallBesidesText(background, 3n, LETTERS), shortContents(probes, 3n, LETTERS)),
    and(smallBesidesText(background, 3n, PRINTABLE), shortContents(probes, 3n, PRINTABLE)),
    and(smallBesidesText(background, 100n, PRINTABLE), shortContents(probes, 8n, PRINTABLE)),
    and(shortArrays(background, 3n), shortContents(probes, 4n, PRINTABLE)),
    and(shortArrays(background, 100n), shortContents(probes, 24n, PRINTABLE)),
    and(shortArrays(background, 1000n), shortContents(probes, 1000n)),
    TRUE,
  ];
  return [...new Set(all)];
}

function inputsOf({ terms }: Background): Term[] {
  return [...terms].filter(
    (term) => term.sort.kind === 'int' && term.free.length === 0 && isFree(term) && !isBookkeeping(term),
  );
}

/** That every free integer is near zero. */
export function smallInputs(background: Background, limit: bigint): Term {
  return nearZero(inputsOf(background), limit, LETTERS);
}

function nearZero(inputs: readonly Term[], limit: bigint, characters: Interval): Term {
  return and(...inputs.map((term) => within(term, term.sort === UINT16 ? characters : { min: -limit, max: limit })));
}

/** The lengths and characters of strings are left out, since a literal fixes its own. */
function smallBesidesText(background: Background, limit: bigint, characters: Interval): Term {
  const isOfText = (term: Term): boolean =>
    term.kind === 'operation'
      ? isOfText(term.args[0])
      : term.kind === 'application' && term.args[0]?.sort.key === TEXT_KEY;
  const inputs = inputsOf(background).filter((term) => !isOfText(term));
  return nearZero(inputs, limit, characters);
}

function shortArrays(background: Background, limit: bigint): Term {
  const lengths = inputsOf(background).filter((term) => term.sort === LENGTH);
  return and(...lengths.map((term) => within(term, { min: 0n, max: limit })));
}

/** That the strings and collections on entry are short. */
function shortContents({ nodes }: Probes, limit: bigint, characters?: Interval): Term {
  return and(
    ...nodes.flatMap(({ name, term, text = [] }) => {
      const [size, ...codes] = name === 'size()' ? [term] : text;
      return size ? [within(size, { min: 0n, max: limit }), ...codes.map((code) => within(code, characters))] : [];
    }),
  );
}

function isBookkeeping(term: Term): boolean {
  return term.kind === 'application' && !!term.symbol.isInternal;
}

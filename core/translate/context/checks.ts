import type { Misuse } from '../../analysis/readonly-uses.ts';
import type { Check, Obligation } from '../../commands/commands.ts';
import type { Guess } from '../../contracts/inferred.ts';
import { equal, or } from '../../logic/connectives.ts';
import { integer } from '../../logic/integers.ts';
import { FALSE, TRUE, type Term } from '../../logic/term.ts';
import { rangeText, type Range } from '../../source/source-file.ts';
import type { WarningKind } from '../../source/warning-kinds.ts';
import type { Translation } from './translation.ts';

export interface CheckOptions extends Partial<Pick<Check, 'assumed' | 'conjunct' | 'watches'>> {
  /** Whether the warning stands at the `return` or `throw` that led here. */
  readonly atExit?: boolean;
}

/** Code that breaks one of these still runs, so the path goes on where the user has switched the check off. */
const RULES: readonly WarningKind[] = [
  'Modifies',
  'Accessible',
  'Callable',
  'Race',
  'RaceAllNull',
  'Uninit',
  'Ownership',
  'Pivot',
];

/** Emits a check. One that the user switched off is assumed, and the proof says so. */
export function check(
  translation: Translation,
  obligation: Obligation,
  condition: Term,
  options: CheckOptions = {},
): void {
  const { kind, range, related = [] } = obligation;
  const { assumed = true, atExit, conjunct, watches } = options;
  const places = [...(atExit ? [] : [range]), ...related.map((note) => note.range)];
  const disabled = translation.settings.disabledWarnings.includes(kind);
  if (disabled || places.some((place) => isSilenced(translation, kind, place))) {
    if (condition === TRUE) return;
    translation.notes.assumptions.add(
      disabled ? `The ${kind} check is switched off` : `A ${kind} check is silenced by nowarn`,
    );
    // `assert false` with a `nowarn` is written in order to end a path.
    if (assumed && condition === FALSE && ['Assert', 'Reachable'].includes(kind)) translation.out.emit({ kind: 'end' });
    if (assumed && !RULES.includes(kind)) translation.out.assume(condition);
    return;
  }
  const excused =
    atExit && condition !== TRUE
      ? translation.sites.flatMap((site, index) =>
          isSilenced(translation, kind, site.range) ? [equal(translation.site, integer(index))] : [],
        )
      : [];
  translation.out.emit({
    kind: 'check',
    obligation,
    condition: or(...excused, condition),
    assumed,
    conjunct,
    watches,
    site: atExit ? translation.site : undefined,
  });
  if (excused.length === 0) return;
  translation.notes.assumptions.add(`A ${kind} check is silenced by nowarn`);
  if (assumed) translation.out.assume(condition);
}

/** Asks whether a guessed clause holds here. No option switches that off, and a failure is no warning. */
export function askGuess({ out, notes }: Translation, guess: Guess, holds: Term): void {
  const candidate = { goal: holds, fact: holds };
  notes.guesses.set(candidate, guess);
  out.emit({ kind: 'guess', candidate });
}

/** For a check that is made elsewhere than by `check`. Where the user switched it off, the proof says so. */
export function isSwitchedOff(translation: Translation, { kind, range }: Obligation): boolean {
  const disabled = translation.settings.disabledWarnings.includes(kind);
  if (!disabled && !isSilenced(translation, kind, range)) return false;
  translation.notes.assumptions.add(
    disabled ? `The ${kind} check is switched off` : `A ${kind} check is silenced by nowarn`,
  );
  return true;
}

function isSilenced(translation: Translation, kind: WarningKind, { file, start }: Range): boolean {
  const nowarns = translation.program.nowarnsIn(file);
  if (nowarns.length === 0) return false;
  const { line } = file.position(start);
  return nowarns.some(
    ({ range, kinds }) => file.position(range.start).line === line && (kinds.length === 0 || kinds.includes(kind)),
  );
}

/** Source text for a message, cut short where it is long. */
export function quote(range: Range): string {
  const text = rangeText(range.end - range.start > 400 ? { ...range, end: range.start + 400 } : range);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** Notes the place from which control is about to leave. */
export function leaveFrom(translation: Translation, range: Range, thrown?: string): void {
  translation.out.assign(translation.site, integer(translation.sites.push({ range, thrown }) - 1));
}

/** Reports what the text alone shows to be wrong. Nothing is assumed from it. */
export function reportMisuses(translation: Translation, kind: WarningKind, misuses: readonly Misuse[]): void {
  for (const { range, problem } of misuses)
    check(translation, { kind, range, message: `${quote(range)} ${problem}` }, FALSE, { assumed: false });
}

import type { Settings } from '../settings/settings.ts';
import { forEachCommand, type Candidate, type Loop } from '../commands/commands.ts';
import type { GuardedRoutine } from '../translate/routines/routine.ts';
import { removeLoops } from '../vc/loops.ts';
import { passify, type PassiveRoutine } from '../vc/passive.ts';
import { withoutImplied } from './implied-guesses.ts';
import { keepInductive } from './inference.ts';
import type { OutsideProofs, OutsideProver } from './outside-proofs.ts';
import type { InferredInvariant } from './result.ts';
import { search, type Findings, type SearchOptions } from './search.ts';
import type { Session } from './session.ts';

export interface Proof extends Findings {
  readonly passive: PassiveRoutine;
  /** Whether a loop was only unrolled. */
  readonly isBounded: boolean;
  readonly inferred: readonly InferredInvariant[];
  readonly outside?: OutsideProofs;
}

const NONE: ReadonlySet<Candidate> = new Set();
const TRIAL: SearchOptions = { limit: 1, isTrial: true };

export function loopsOf({ command }: GuardedRoutine): Loop[] {
  const loops: Loop[] = [];
  forEachCommand(command, (each) => void (each.kind === 'loop' && loops.push(each)));
  return loops;
}

export function alwaysUnrolls({ annotatedLoops, plainLoops }: Settings, loop: Loop): boolean {
  return (loop.isAnnotated ? annotatedLoops : plainLoops) === 'unroll';
}

/** The routine without loops. `fallback` also unrolls the loops that have no written invariant. */
export function passiveForm(
  guarded: GuardedRoutine,
  settings: Settings,
  candidates: ReadonlySet<Candidate> = new Set(),
  fallback = false,
): PassiveRoutine {
  const unrolls = (loop: Loop): boolean => alwaysUnrolls(settings, loop) || (fallback && !loop.isAnnotated);
  const plan = { unrolls, unrollings: settings.unrollings, candidates, backEdgesEnd: !guarded.assumes };
  return passify(removeLoops(guarded.command, plan), guarded.heap.now);
}

export function isClean({ failures, stuck, skipped }: Findings): boolean {
  return failures.length + stuck.length + skipped.length === 0;
}

/**
 * Proves a routine with its written invariants, then with inferred ones too, and failing that unrolls its plain loops. With
 * `isTrial`, all that matters is whether the proof is whole.
 */
export async function prove(
  session: Session,
  guarded: GuardedRoutine,
  limit: number,
  prover?: OutsideProver,
  isTrial = false,
): Promise<Proof> {
  const { settings } = session;
  const loops = loopsOf(guarded);
  const cut = loops.filter((loop) => !alwaysUnrolls(settings, loop));
  const plain = cut.filter((loop) => !loop.isAnnotated);
  const guessed = cut.flatMap((loop) => loop.candidates);
  /** With `unrollings`, the plain loops are unrolled that far. */
  const run = async (kept: ReadonlySet<Candidate>, options: SearchOptions, unrollings?: number): Promise<Proof> => {
    const fallback = unrollings !== undefined;
    const passive = passiveForm(guarded, fallback ? { ...settings, unrollings } : settings, kept, fallback);
    const outside = fallback ? undefined : await prover?.(passive);
    const conditions = passive.conditions.filter((each) => !outside?.lemmas.has(each));
    const findings = await search(session, { ...passive, conditions }, options);
    const inferred = fallback
      ? []
      : plain.flatMap((loop) =>
          withoutImplied(loop.candidates.filter((each) => kept.has(each) && each.text)).map((each) => ({
            loop: loop.range,
            text: each.text!,
          })),
        );
    return { ...findings, passive, inferred, outside, isBounded: fallback || cut.length < loops.length };
  };
  if (guessed.length > 0 && plain.length === 0 && !prover) {
    const written = await run(NONE, { ...TRIAL, isHasty: true });
    if (isClean(written)) return written;
  }
  const inductive = (fallback: boolean, from: readonly Candidate[]): Promise<Set<Candidate>> =>
    keepInductive(session, from, (kept) => passiveForm(guarded, settings, kept, fallback));
  const stillCut = cut.filter((loop) => loop.isAnnotated).flatMap((loop) => loop.candidates);
  const unrolled = async (): Promise<Proof> => run(await inductive(true, stillCut), { limit }, settings.unrollings);
  const mayUnroll = plain.length > 0 && settings.plainLoops === 'infer-else-unroll';

  // No invariant can prove a routine that fails before its second round, so none is sought.
  const isWorthALook = plain.length === cut.length && guessed.length > 0 && !prover && !settings.allChecks;
  if (isWorthALook && (mayUnroll || isTrial)) {
    const first = await run(NONE, { ...TRIAL, isGlance: true }, Math.min(settings.unrollings, 1.5));
    const proof = first.failures.length === 0 || isTrial ? first : await unrolled();
    if (proof.failures.length > 0) return proof;
  }

  const kept = await inductive(false, guessed);
  if (!mayUnroll) return run(kept, { limit, isTrial });
  const isHasty = kept.size === 0 && guessed.length > 0;
  const proof = await run(kept, { ...TRIAL, isHasty });
  if (isClean(proof)) return proof;
  return {
    ...(await unrolled()),
    inferred: proof.inferred,
    outside: proof.outside && { ...proof.outside, lemmas: new Map() },
  };
}

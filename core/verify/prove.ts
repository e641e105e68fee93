import type { Settings } from '../settings/settings.ts';
import { forEachCommand, type Candidate, type Loop } from '../commands/commands.ts';
import type { GuardedRoutine } from '../translate/routines/routine.ts';
import { removeLoops } from '../vc/loops.ts';
import { passify, type PassiveRoutine } from '../vc/passive.ts';
import { withoutImplied } from './implied-guesses.ts';
import { keepInductive } from './inference.ts';
import type { OutsideProofs, OutsideProver } from './outside-proofs.ts';
import type { InferredInvariant } from './result.ts';
import { search, type Findings } from './search.ts';
import type { Session } from './session.ts';

export interface Proof extends Findings {
  readonly passive: PassiveRoutine;
  /** Whether a loop was only unrolled. */
  readonly isBounded: boolean;
  readonly inferred: readonly InferredInvariant[];
  readonly outside?: OutsideProofs;
}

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

export function isClean({ failures, stuck }: Findings): boolean {
  return failures.length + stuck.length === 0;
}

/** Proves a routine with its written invariants, then with inferred ones too, and failing that unrolls its plain loops. */
export async function prove(
  session: Session,
  guarded: GuardedRoutine,
  limit: number,
  prover?: OutsideProver,
): Promise<Proof> {
  const { settings } = session;
  const loops = loopsOf(guarded);
  const cut = loops.filter((loop) => !alwaysUnrolls(settings, loop));
  const plain = cut.filter((loop) => !loop.isAnnotated);
  const guessed = cut.flatMap((loop) => loop.candidates);
  const run = async (kept: ReadonlySet<Candidate>, isLast: boolean, fallback = false): Promise<Proof> => {
    const passive = passiveForm(guarded, settings, kept, fallback);
    const outside = fallback ? undefined : await prover?.(passive);
    const findings = await search(
      session,
      { ...passive, conditions: passive.conditions.filter((each) => !outside?.lemmas.has(each)) },
      isLast ? { limit } : { limit: 1, isHasty: kept.size === 0 && guessed.length > 0 },
    );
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
    const written = await run(new Set(), false);
    if (isClean(written)) return written;
  }
  const inductive = (fallback: boolean, from: readonly Candidate[]): Promise<Set<Candidate>> =>
    keepInductive(session, from, (kept) => passiveForm(guarded, settings, kept, fallback));
  const mayUnroll = plain.length > 0 && settings.plainLoops === 'infer-else-unroll';
  const proof = await run(guessed.length > 0 ? await inductive(false, guessed) : new Set(), !mayUnroll);
  if (!mayUnroll || isClean(proof)) return proof;
  const stillCut = cut.filter((loop) => loop.isAnnotated).flatMap((loop) => loop.candidates);
  return {
    ...(await run(stillCut.length > 0 ? await inductive(true, stillCut) : new Set(), true, true)),
    inferred: proof.inferred,
    outside: proof.outside && { ...proof.outside, lemmas: new Map() },
  };
}

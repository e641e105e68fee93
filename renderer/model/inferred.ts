import type { Span } from '../../core/workspace/results.ts';
import type { RoutineView } from './snapshot.ts';

export interface InferredLoop {
  readonly loop: Span;
  readonly facts: readonly string[];
}

/** The invariants that were inferred for each of a routine's loops, while its verdict stands. */
export function inferredLoops({ outcome, status }: RoutineView): InferredLoop[] {
  const loops = new Map<string, InferredLoop>();
  for (const { text, ...loop } of status === 'stale' ? [] : (outcome?.inferred ?? [])) {
    const key = `${loop.file} ${loop.line} ${loop.column}`;
    loops.set(key, { loop, facts: [...(loops.get(key)?.facts ?? []), text] });
  }
  return [...loops.values()];
}

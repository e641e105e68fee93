import { type Tab, tabs } from './tabs.svelte.ts';

export interface Visit extends Pick<Tab, 'kind' | 'subject'> {
  /** The cursor, in a file. */
  readonly line?: number;
  readonly column?: number;
}

const MOST_KEPT = 100;

/** The places that the user has jumped away from, for Back and Forward. */
class Visits {
  back = $state.raw<readonly Visit[]>([]);
  forward = $state.raw<readonly Visit[]>([]);

  /** Call it before a jump. */
  leaveFor(next: Visit): void {
    const here = current();
    if (!here || isSame(here, { line: here.line, ...next })) return;
    this.back = [...this.back.filter((visit, at, all) => at < all.length - 1 || !isSame(visit, here)), here].slice(
      -MOST_KEPT,
    );
    this.forward = [];
  }

  /** Gives the place to go to. */
  step(way: 'back' | 'forward'): Visit | undefined {
    const [here, target, other] = [current(), this[way].at(-1), way === 'back' ? 'forward' : 'back'] as const;
    this[way] = this[way].slice(0, -1);
    if (target && here) this[other] = [...this[other], here];
    return target;
  }

  reset(): void {
    this.back = this.forward = [];
  }
}

function current(): Visit | undefined {
  if (!tabs.active) return undefined;
  const { kind, subject, document } = tabs.active;
  return { kind, subject, line: document?.line.number, column: document?.column };
}

function isSame(a: Visit, b: Visit): boolean {
  return a.kind === b.kind && a.subject === b.subject && a.line === b.line;
}

export const visits = new Visits();

import type { References } from '../../core/workspace/protocol.ts';

/** The last search for references. It is not kept between launches, so it is no part of the stored layout. */
class FoundReferences {
  current = $state.raw<References>();
  /** Whether the panel shows them, in place of the view that the layout names. */
  areShown = $state(false);

  show(found: References): void {
    [this.current, this.areShown] = [found, true];
  }

  reset(): void {
    [this.current, this.areShown] = [undefined, false];
  }
}

export const references = new FoundReferences();

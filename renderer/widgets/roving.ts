/** Moves the focus along the elements that match `selector`, by the arrow keys. Gives the one that it moved to. */
export function rove(
  event: KeyboardEvent,
  selector: string,
  [back, forth]: readonly string[],
): HTMLElement | undefined {
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(selector)];
  const here = items.indexOf(document.activeElement as HTMLElement);
  const targets = { [back]: Math.max(here, 0) - 1, [forth]: (here + 1) % items.length, Home: 0, End: -1 };
  const next = event.key in targets ? items.at(targets[event.key]) : undefined;
  if (next) event.preventDefault();
  next?.focus();
  return next;
}

export const ACROSS = ['ArrowLeft', 'ArrowRight'];
export const DOWN = ['ArrowUp', 'ArrowDown'];

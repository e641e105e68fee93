import { dialogs } from '../state/dialogs.svelte.ts';

/** Shows a dialog element as modal, and gives the focus back when it goes. */
export function modal(element: HTMLDialogElement): () => void {
  const before = document.activeElement;
  element.showModal();
  // Not on `close`, which comes so late that the next key would find a dialog still open.
  element.addEventListener('cancel', () => dialogs.close());
  return () => {
    if (before instanceof HTMLElement && document.activeElement === document.body) before.focus();
  };
}

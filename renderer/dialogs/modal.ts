import { dialogs } from '../state/dialogs.svelte.ts';

/** Shows a dialog element as modal, and gives the focus back when it goes. */
export function modal(element: HTMLDialogElement): () => void {
  const before = document.activeElement;
  element.showModal();
  element.addEventListener('close', () => dialogs.close());
  return () => {
    if (before instanceof HTMLElement && document.activeElement === document.body) before.focus();
  };
}

// The overloads of the call that is being typed, with the contract of the one that fits.
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { EditorView, type Tooltip, keymap, showTooltip } from '@codemirror/view';
import type { SignatureHelp } from '../../core/workspace/protocol.ts';
import { host } from '../connection.ts';
import { counted, oneLine } from '../model/words.ts';
import { checker } from '../state/checker.svelte.ts';
import { codeElement, element } from './elements.ts';
import { placeAt } from './place.ts';

const MOST_SIGNATURES = 4;
const MOST_CLAUSES = 5;
/** Each question types the file again, so it waits for a gap between keys. */
const PAUSE_MILLISECONDS = 120;

const setHelp = StateEffect.define<Tooltip | null>();

const shown = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes }) {
    const given = effects.findLast((effect) => effect.is(setHelp));
    if (given) return given.value;
    return tooltip && !changes.empty ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

/** The question that each editor is waiting to ask, or to have answered. */
const waiting = new WeakMap<EditorView, ReturnType<typeof setTimeout>>();

export function showSignatureHelp(view: EditorView, pause = 0): void {
  clearTimeout(waiting.get(view));
  const timer = setTimeout(async () => {
    const pos = view.state.selection.main.head;
    checker.sendEdits();
    const help = await host.request('signatureHelp', placeAt(view.state, pos)).catch(() => null);
    if (waiting.get(view) !== timer) return;
    waiting.delete(view);
    view.dispatch({ effects: setHelp.of(help && { pos, above: true, create: () => ({ dom: contentOf(help) }) }) });
  }, pause);
  waiting.set(view, timer);
}

function hide(view: EditorView): boolean {
  const wasShown = view.state.field(shown) !== null;
  clearTimeout(waiting.get(view));
  waiting.delete(view);
  if (wasShown) view.dispatch({ effects: setHelp.of(null) });
  return wasShown;
}

function contentOf({ signatures, activeSignature, activeParameter }: SignatureHelp): HTMLElement {
  const { label, parameters, clauses } = signatures[activeSignature];
  const { start, end } = parameters.at(activeParameter) ?? { start: 0, end: 0 };
  const others = signatures.filter((_, index) => index !== activeSignature);
  const more = (count: number, what: string): HTMLElement[] =>
    count > 0 ? [element('span', 'muted small', `and ${counted(count, `more ${what}`)}`)] : [];
  const rows = [
    element('code', '', label.slice(0, start), element('mark', '', label.slice(start, end)), label.slice(end)),
    ...clauses.slice(0, MOST_CLAUSES).map(({ text }) => element('div', 'contract', codeElement(oneLine(text), true))),
    ...more(clauses.length - MOST_CLAUSES, 'clause'),
    ...others.slice(0, MOST_SIGNATURES - 1).map((other) => element('code', 'muted', other.label)),
    ...more(signatures.length - MOST_SIGNATURES, 'overload'),
  ];
  return Object.assign(element('div', 'cm-signatures', ...rows), { role: 'status' });
}

const follow = EditorView.updateListener.of(({ view, state, transactions, docChanged, selectionSet }) => {
  if (!docChanged && !selectionSet) return;
  const { head } = state.selection.main;
  const opens =
    transactions.some((each) => each.isUserEvent('input.type')) && /[(,]/.test(state.sliceDoc(head - 1, head));
  if (opens || state.field(shown) || waiting.has(view)) showSignatureHelp(view, PAUSE_MILLISECONDS);
});

export const signatureHelp: Extension = [
  shown,
  follow,
  keymap.of([{ key: 'Escape', run: hide }]),
  EditorView.domEventObservers({ blur: (_, view) => void setTimeout(() => view.hasFocus || hide(view)) }),
];

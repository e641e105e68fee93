// The type and merged contract of a name, or the meaning of a JML keyword, under the pointer or at the cursor.
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { EditorView, type Tooltip, hoverTooltip, keymap, showTooltip } from '@codemirror/view';
import type { Hover } from '../../core/workspace/protocol.ts';
import { goToDefinition, reveal } from '../actions/navigation.ts';
import { host } from '../connection.ts';
import { rangeOf } from '../model/offsets.ts';
import { baseName, oneLine } from '../model/words.ts';
import { PLATFORM } from '../platform.ts';
import { checker } from '../state/checker.svelte.ts';
import { popUpMenu } from '../state/menu.svelte.ts';
import { codeElement, element, link } from './elements.ts';
import { placeAt } from './place.ts';

async function tooltipAt(view: EditorView, offset: number): Promise<Tooltip | null> {
  const { doc } = view.state;
  checker.sendEdits();
  const hover = await host.request('hover', placeAt(view.state, offset)).catch(() => null);
  if (!hover || view.state.doc !== doc || popUpMenu.current) return null;
  const { from: pos, to: end } = rangeOf(doc, hover.span);
  return { pos, end, above: true, create: () => ({ dom: contentOf(hover) }) };
}

function contentOf({ text, description, clauses }: Hover): HTMLElement {
  const rows = clauses.map(({ text: clause, span }) =>
    element(
      'div',
      'clause',
      codeElement(oneLine(clause), true),
      link(`${baseName(span.file)}:${span.line}`, () => reveal(span)),
    ),
  );
  if (description) rows.push(element('p', '', description));
  return Object.assign(element('div', 'cm-hover', codeElement(text, description !== undefined), ...rows), {
    role: 'status',
  });
}

const pin = StateEffect.define<Tooltip | null>();

const pinned = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, docChanged, selection }) {
    const given = effects.find((effect) => effect.is(pin));
    return given ? given.value : docChanged || selection ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

export async function showHover(view: EditorView): Promise<void> {
  view.dispatch({ effects: pin.of(await tooltipAt(view, view.state.selection.main.head)) });
}

function unpin(view: EditorView): boolean {
  const wasPinned = view.state.field(pinned) !== null;
  view.dispatch({ effects: pin.of(null) });
  return wasPinned;
}

const clickToDefinition = EditorView.domEventHandlers({
  mousedown(event, view) {
    const anchor = (PLATFORM.isMac ? event.metaKey : event.ctrlKey) ? view.posAtCoords(event) : null;
    if (anchor === null) return false;
    view.dispatch({ selection: { anchor } });
    void goToDefinition(placeAt(view.state, anchor));
    return true;
  },
});

export const hover: Extension = [
  hoverTooltip(tooltipAt, { hideOnChange: true }),
  pinned,
  keymap.of([{ key: 'Escape', run: unpin }]),
  clickToDefinition,
];

// The extensions of each kind of editor.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import * as View from '@codemirror/view';
import { isClassFile, isSourceFile } from '../model/words.ts';
import type { Document } from '../state/document.svelte.ts';
import { completion } from './completion.ts';
import { element } from './elements.ts';
import { hover } from './hover.ts';
import { highlighter, javaWithJml } from './language.ts';
import { overlays } from './overlays.ts';
import { fileName } from './place.ts';
import { signatureHelp } from './signature-help.ts';
import { structure } from './structure.ts';
import { verdictGutter } from './verdict-gutter.ts';

const { EditorView, keymap } = View;

/** The application's commands have these keys. */
const TAKEN_KEYS = ['Mod-Enter', 'Mod-g', 'Mod-Alt-g', 'Mod-[', 'Mod-]', 'Alt-ArrowLeft', 'Alt-ArrowRight'];

const STYLE_NONCE = document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content ?? '';

export const READ_ONLY: Extension = EditorState.readOnly.of(true);

export const JAVA: Extension = [javaWithJml, syntaxHighlighting(highlighter)];

/** What every view of text has. `label` is its accessible name. */
export function basics(label: string): Extension {
  const keys = [...defaultKeymap, ...searchKeymap].filter(({ key = '' }) => !TAKEN_KEYS.includes(key));
  return [
    EditorView.cspNonce.of(STYLE_NONCE),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    View.lineNumbers(),
    View.highlightSpecialChars(),
    View.drawSelection(),
    search({ top: true }),
    keymap.of(keys),
  ];
}

export function editing({ file, text, isReadOnly }: Document): Extension {
  const isSource = isSourceFile(file);
  return [
    fileName.of(file),
    isReadOnly ? READ_ONLY : [],
    isSource || isClassFile(file) ? JAVA : [],
    isSource ? [hover, signatureHelp, isReadOnly ? [] : completion] : [],
    keymap.of([...closeBracketsKeymap, { key: 'Tab', run: acceptCompletion }, indentWithTab]),
    verdictGutter,
    basics(`Text of ${file}`),
    foldGutter({ markerDOM: (isOpen) => element('span', isOpen ? 'cm-fold open' : 'cm-fold') }),
    overlays,
    structure(text),
    history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    highlightSelectionMatches({ minSelectionLength: 2 }),
    EditorState.allowMultipleSelections.of(true),
    EditorView.clickAddsSelectionRange.of((event) => event.altKey),
    View.highlightActiveLine(),
    View.highlightActiveLineGutter(),
    keymap.of([...historyKeymap, ...foldKeymap]),
  ];
}

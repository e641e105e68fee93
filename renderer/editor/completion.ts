import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  autocompletion,
  pickedCompletion,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Extension, Text } from '@codemirror/state';
import type { Completions } from '../../core/workspace/protocol.ts';
import { host } from '../connection.ts';
import { changeOf, rangeOf } from '../model/offsets.ts';
import { checker } from '../state/checker.svelte.ts';
import { placeAt } from './place.ts';

const COMMONEST = ['requires', 'ensures', 'assignable', 'invariant', 'loop_invariant', '\\result', '\\old', '\\forall'];
const WORD = /\\?[\p{ID_Continue}$]*/u;

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const line = state.doc.lineAt(pos);
  const isInvited = /[\p{ID_Continue}$\\]$|(?<!\.)\.$/u.test(state.sliceDoc(line.from, pos));
  const isProse = /comment|string|number/.test(syntaxTree(state).resolveInner(pos, -1).name);
  if (isProse || !(isInvited || explicit)) return null;
  checker.sendEdits();
  const answer = await host.request('completion', placeAt(state, pos)).catch(() => null);
  if (!answer) return null;
  const { from } = rangeOf(state.doc, answer.span);
  const isSameWord = new RegExp(`^${WORD.source}$`, 'u');
  return {
    from,
    options: answer.items.map((item) => optionOf(item, state.doc)),
    // Which classes are offered depends on what has been typed, and a class starts with a capital.
    validFor: (typed) => isSameWord.test(typed) && !(answer.incomplete && /^\p{Lu}/u.test(typed)),
  };
}

function optionOf({ label, kind, detail, edits }: Completions['items'][number], text: Text): Completion {
  if (kind === 'keyword') return { label, info: detail, boost: COMMONEST.includes(label) ? 1 : -1 };
  if (!edits) return { label, detail, boost: kind === 'variable' ? 2 : 0 };
  // The import goes above the word, so typing more of that does not move it.
  const imports = edits.map((edit) => changeOf(text, edit));
  return {
    label,
    detail: `import ${detail}`,
    boost: -2,
    apply(view, picked, from, to) {
      const changes = view.state.changes([...imports, { from, to, insert: label }]);
      const selection = { anchor: changes.mapPos(to, 1) };
      view.dispatch({ changes, selection, userEvent: 'input.complete', annotations: pickedCompletion.of(picked) });
    },
  };
}

export const completion: Extension = autocompletion({ override: [complete], icons: false });

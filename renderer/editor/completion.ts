import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  autocompletion,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorState, Extension } from '@codemirror/state';
import { JAVA_KEYWORDS, JML_KEYWORDS } from '../../core/syntax/lexer/keywords.ts';
import { host } from '../connection.ts';
import { checker } from '../state/checker.svelte.ts';
import { placeAt } from './hover.ts';

const BACKSLASH_WORDS = `result old forall exists sum product num_of min max nothing everything fresh typeof type elemtype
  nonnullelements not_modified not_assigned invariant_for reach count bigint real let such_that`;

const COMMONEST = ['requires', 'ensures', 'assignable', 'invariant', 'loop_invariant', '\\result', '\\old', '\\forall'];

const keywords = (words: Iterable<string>): Completion[] =>
  [...words].map((label) => ({ label, type: 'keyword', boost: COMMONEST.includes(label) ? 1 : -1 }));

const IN_CODE = keywords(JAVA_KEYWORDS);
const IN_ANNOTATIONS = keywords([
  ...JML_KEYWORDS,
  ...BACKSLASH_WORDS.split(/\s+/).map((word) => `\\${word}`),
  ...['null', 'true', 'false', 'this', 'instanceof', 'int'],
]);

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const from = context.matchBefore(/\\?[\w$]*/)?.from ?? pos;
  const isMember = state.sliceDoc(from - 1, from) === '.';
  const isProse = /comment|string|number/.test(syntaxTree(state).resolveInner(pos, -1).name);
  if (isProse || (from === pos && !isMember && !explicit)) return null;
  checker.sendEdits();
  const { items } = await host.request('completion', placeAt(state, pos)).catch(() => ({ items: [] }));
  const names = items.map(({ label, kind, detail }): Completion => ({ label, type: kind, detail }));
  const words = isMember ? [] : isInAnnotation(state, pos) ? IN_ANNOTATIONS : IN_CODE;
  return { from, options: [...names, ...words], validFor: /^\\?[\w$]*$/ };
}

function isInAnnotation(state: EditorState, offset: number): boolean {
  const before = state.sliceDoc(Math.max(offset - 10_000, 0), offset);
  return (
    /\/\/\+?@[^\n]*$/.test(before.slice(before.lastIndexOf('\n') + 1)) ||
    before.lastIndexOf('/*@') > before.lastIndexOf('*/')
  );
}

export const completion: Extension = autocompletion({ override: [complete], icons: false });

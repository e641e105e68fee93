// Highlights Java, and JML as code inside its comments. The checker's own tables supply the keywords.
import { StreamLanguage, type StringStream } from '@codemirror/language';
import { Tag, highlightCode, tagHighlighter, tags } from '@lezer/highlight';
import { AMBIGUOUS_KEYWORDS, JAVA_KEYWORDS, JML_KEYWORDS, baseKeyword } from '../../core/syntax/lexer/keywords.ts';

interface State {
  /** The comment or text block that is open. */
  within: 'code' | 'comment' | 'textBlock' | 'jmlLine' | 'jmlBlock';
  /** Whether a JML keyword that is also a common name would be a keyword here. */
  atClauseStart: boolean;
}

const jml = Tag.define();
const jmlMark = Tag.define();

const CONTEXTUAL = /^(?:enum|record|var|yield|sealed|permits)$/;

function token(stream: StringStream, state: State): string | null {
  if (stream.sol() && state.within === 'jmlLine') state.within = 'code';
  if (state.within === 'comment') return until(stream, state, /^.*?\*\//, 'comment');
  if (state.within === 'textBlock') return until(stream, state, /^(?:\\.|[^\\])*?"""/, 'string');
  if (stream.eatSpace()) return null;
  return (state.within === 'code' ? opening(stream, state) : annotationMark(stream, state)) ?? code(stream, state);
}

function until(stream: StringStream, state: State, end: RegExp, style: string): string {
  if (stream.match(end)) state.within = 'code';
  else stream.skipToEnd();
  return style;
}

function opening(stream: StringStream, state: State): string | undefined {
  if (stream.match(/^\/[/*](?:[+-]\w*)*@+/)) {
    state.within = stream.current()[1] === '/' ? 'jmlLine' : 'jmlBlock';
    state.atClauseStart = true;
    return 'jmlMark';
  }
  if (stream.match('/*')) state.within = 'comment';
  else if (stream.match('"""')) state.within = 'textBlock';
  else return stream.match(/^@[\w.]+/) ? 'annotation' : undefined;
  return state.within === 'comment' ? 'comment' : 'string';
}

function annotationMark(stream: StringStream, state: State): string | undefined {
  if (state.within === 'jmlBlock' && stream.match(/^@*\*\//)) state.within = 'code';
  else if (!stream.match(/^@+/)) return undefined;
  return 'jmlMark';
}

function code(stream: StringStream, state: State): string | null {
  const inJml = state.within !== 'code';
  const atClauseStart = state.atClauseStart;
  if (stream.match(state.within === 'jmlBlock' ? /^\/\/.*?(?=\*\/|$)/ : /^\/\/.*/)) return 'comment';
  state.atClauseStart = false;
  if (stream.match(/^"(?:\\.|[^\\"])*"?|^'(?:\\.|[^\\'])*'?/)) return 'string';
  if (stream.match(/^\d(?:[eEpP][+-]|\w|\.(?!\.))*/)) return 'number';
  if (inJml && stream.match(/^\\\w+|^<=!=>|^<==>?|^==>/)) return 'jml';
  if (!stream.match(/^[\p{L}_$][\p{L}\d_$]*/u)) {
    state.atClauseStart = /[;|]/.test(stream.next() ?? '');
    return null;
  }
  const word = stream.current();
  const isClauseWord = JML_KEYWORDS.has(baseKeyword(word)) && (atClauseStart || !AMBIGUOUS_KEYWORDS.has(word));
  state.atClauseStart =
    inJml && isClauseWord && /^(?:public|protected|private|static|also)$|behavio|_|pure|model/.test(word);
  if (inJml && isClauseWord) return 'jml';
  if (/^(?:true|false|null)$/.test(word)) return 'atom';
  if (JAVA_KEYWORDS.has(word) || (CONTEXTUAL.test(word) && stream.match(/^\s+[\w(]/, false))) return 'keyword';
  if (/^[A-Z][A-Z\d_]+$/.test(word)) return 'atom';
  if (/^\p{Lu}/u.test(word)) return 'typeName';
  return stream.match(/^\s*\(/, false) ? 'call' : null;
}

export const javaWithJml = StreamLanguage.define<State>({
  name: 'java',
  startState: () => ({ within: 'code', atClauseStart: false }),
  token,
  tokenTable: { jml, jmlMark, call: tags.function(tags.variableName) },
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    indentOnInput: /^\s*\}$/,
  },
});

export const highlighter = tagHighlighter([
  { tag: tags.keyword, class: 'token-keyword' },
  { tag: tags.comment, class: 'token-comment' },
  { tag: tags.string, class: 'token-string' },
  { tag: [tags.number, tags.atom], class: 'token-constant' },
  { tag: [tags.typeName, tags.annotation], class: 'token-type' },
  { tag: tags.function(tags.variableName), class: 'token-call' },
  { tag: jml, class: 'token-jml' },
  { tag: jmlMark, class: 'token-mark' },
]);

export interface Piece {
  readonly text: string;
  readonly style: string;
}

/** Highlights text outside an editor. A clause comes without the comment around it. */
export function piecesOf(text: string, isClause = false): Piece[] {
  const source = isClause ? `/*@ ${text}` : text;
  const pieces: Piece[] = [];
  const put = (piece: string, style = ''): void => void pieces.push({ text: piece, style });
  highlightCode(source, javaWithJml.parser.parse(source), highlighter, put, () => put('\n'));
  if (!isClause) return pieces;
  const [, first, ...rest] = pieces;
  return [{ ...first, text: first.text.slice(1) }, ...rest];
}

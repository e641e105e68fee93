import type { Settings } from '../../settings/settings.ts';
import { AMBIGUOUS_KEYWORDS, baseKeyword, JML_KEYWORDS, nearestKeyword, words } from './keywords.ts';

export type CommentKind =
  /** The JML starts at `offset`. */
  | { readonly kind: 'annotation'; readonly offset: number }
  | { readonly kind: 'suspect'; readonly message: string }
  | { readonly kind: 'plain' };

const PLAIN: CommentKind = { kind: 'plain' };
const ENABLED_KEYS = { keyed: words('ESC OPENJML'), key: words('KEY KeY key') };

/**
 * Decides what a comment is from its text between the delimiters. `continues` says that the annotation before it is
 * unfinished, so that this one may begin with any word.
 */
export function classifyComment(content: string, mode: Settings['comments'], continues: boolean): CommentKind {
  if (!content.includes('@')) return PLAIN;
  const opening = /^([+-]|(?:[+-][A-Za-z_][\w.]{0,40}){0,20})@+/.exec(content);
  if (!opening) return lookAlike(content);
  const [marker, keys] = opening;
  if (!isEnabled(keys, mode)) {
    // Where keys are read, a comment for another tool is left out on purpose.
    const profile =
      keys.length < 2 || mode === 'keyed' || mode === 'key'
        ? undefined
        : isEnabled(keys, 'keyed')
          ? 'openjml'
          : isEnabled(keys, 'key')
            ? 'key'
            : undefined;
    return profile
      ? suspect(`A comment marked ${marker} is JML only with --profile ${profile}, so this one is ignored`)
      : PLAIN;
  }
  // A word that touches the marker is usually a Java annotation or a Javadoc tag that was commented out, and a row of
  // several marks often flags a remark.
  const rest = content.slice(marker.length);
  const word = /^[A-Za-z_$][\w$]*/.exec(marker.endsWith('@@') ? rest.trimStart() : rest)?.[0];
  if (word === undefined || continues || JML_KEYWORDS.has(baseKeyword(word))) {
    return { kind: 'annotation', offset: marker.length };
  }
  const meant = /^[a-z]/.test(word) ? nearestKeyword(word) : undefined;
  return meant && !AMBIGUOUS_KEYWORDS.has(meant)
    ? suspect(`This comment is ignored, because "${word}" is no JML keyword; did you mean "${meant}"?`)
    : PLAIN;
}

function isEnabled(keys: string, mode: Settings['comments']): boolean {
  if (keys === '') return true;
  if (keys === '+') return mode === 'plus';
  if (keys === '-') return mode !== 'keyed' && mode !== 'key';
  if (mode !== 'keyed' && mode !== 'key') return false;
  const signed = (sign: string): string[] =>
    keys.split(/(?=[+-])/).flatMap((key) => (key[0] === sign ? [key.slice(1)] : []));
  const enabled = (key: string): boolean => ENABLED_KEYS[mode].has(key);
  const wanted = signed('+');
  return (wanted.length === 0 || wanted.some(enabled)) && !signed('-').some(enabled);
}

function lookAlike(content: string): CommentKind {
  const late = /^(?:[ \t]+@[ \t]*|[*/]@+[ \t]+)([a-z_]+)/.exec(content);
  if (late && JML_KEYWORDS.has(baseKeyword(late[1]))) {
    return suspect('This comment looks like JML but is ignored: the @ must come straight after // or /*');
  }
  const unopened = content.endsWith('@') ? /^\s*([a-z_]+)/.exec(content) : null;
  if (unopened && JML_KEYWORDS.has(baseKeyword(unopened[1]))) {
    return suspect('This comment looks like JML but is ignored: it must begin with /*@');
  }
  return PLAIN;
}

function suspect(message: string): CommentKind {
  return { kind: 'suspect', message };
}

/** The stretches of a Javadoc comment between `<jml>` or `<esc>` tags. One that is never closed has no end. */
export function embeddedAnnotations(content: string): { start: number; end?: number }[] {
  const found: { start: number; end?: number }[] = [];
  const opening = /<(esc|ESC|jml|JML)>/g;
  for (let tag = opening.exec(content); tag; tag = opening.exec(content)) {
    const end = content.indexOf(`</${tag[1]}>`, opening.lastIndex);
    if (end < 0) return [...found, { start: tag.index }];
    found.push({ start: opening.lastIndex, end });
    opening.lastIndex = end;
  }
  return found;
}

export type TokenKind =
  /** An identifier. JML's keywords and Java's contextual ones are words too. */
  | 'word'
  | 'keyword'
  | 'operator'
  /** `\result` and its kin. */
  | 'backslash'
  | 'number'
  /** A character, a string or a text block. */
  | 'quoted'
  | 'informal'
  | 'marker'
  /** Its text is the message. */
  | 'error'
  | 'end';

export interface Token {
  readonly kind: TokenKind;
  /** With Unicode escapes translated. A `>` never joins the next `>`, because type arguments may end there. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly inJml: boolean;
  /** Whether this is the first token of an annotation comment. */
  readonly opensComment: boolean;
  /** For `(`, the index of its `)`; otherwise -1. */
  partner: number;
}

// Annotation comments with no Java between them form one run, between these two markers. So a clause may span comments,
// but no expression can run from Java into JML or back.
export const OPEN_JML = '/*@';
export const CLOSE_JML = '@*/';

// The answers to an editor's requests. All are JSON, and know nothing of any one editor.
import type { Excerpt, Span } from './results.ts';

/** Replaces a span. The edits of one answer never overlap, and all speak of the text before any of them is made. */
export interface TextEdit extends Span {
  readonly text: string;
}

export interface Source {
  readonly text: string;
  /** A bundled specification, or the declarations of a class file written out as Java. */
  readonly library: boolean;
}

export interface Clause {
  readonly text: string;
  readonly span: Span;
  /** The qualified name of the type that declares it, which is a supertype for an inherited clause. */
  readonly owner: string;
  /** Set on the line that opens a case, such as `also normal_behavior`. A first case may have none. */
  readonly opensCase?: true;
}

export interface Hover {
  readonly span: Span;
  /** The declaration as Java writes it, or else the JML keyword. */
  readonly text: string;
  /** What the keyword means, in plain text. */
  readonly description?: string;
  /** The merged contract of a routine. */
  readonly clauses: readonly Clause[];
}

export interface Completions {
  /** What a label replaces: the word before the cursor, with its backslash. */
  readonly span: Span;
  readonly items: readonly {
    readonly label: string;
    readonly kind: 'variable' | 'field' | 'method' | 'class' | 'package' | 'keyword';
    readonly detail?: string;
    /** The import that goes with it. */
    readonly edits?: readonly TextEdit[];
  }[];
  /** Whether to ask again as the word grows. */
  readonly incomplete: boolean;
}

export interface SignatureHelp {
  readonly signatures: readonly {
    readonly label: string;
    /** Offsets in the label. */
    readonly parameters: readonly { readonly start: number; readonly end: number }[];
    readonly clauses: readonly Clause[];
  }[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

export interface References {
  readonly name: string;
  readonly items: readonly (Span & { readonly excerpt: Excerpt; readonly isDeclaration: boolean })[];
}

export interface RenameTarget {
  readonly name: string;
  readonly span: Span;
}

export interface Renaming {
  readonly edits: readonly TextEdit[];
  /** The files that are named after a renamed class. They move after the edits, which give their old names. */
  readonly moves: readonly { readonly file: string; readonly to: string }[];
}

export interface Fix {
  readonly title: string;
  readonly kind: 'replace' | 'import' | 'modifier' | 'also' | 'precondition' | 'invariants' | 'nowarn';
  /** They may lie in other files than the subject. */
  readonly edits: readonly TextEdit[];
  /** The finding that it mends, or without a message the loop. */
  readonly subject: Span & { readonly message?: string };
}

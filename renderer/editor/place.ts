import { type EditorState, Facet } from '@codemirror/state';

/** The name of the file that an editor shows. */
export const fileName = Facet.define<string, string>({ combine: ([name]) => name });

export function placeAt(state: EditorState, offset: number): { file: string; line: number; column: number } {
  const { number, from } = state.doc.lineAt(offset);
  return { file: state.facet(fileName), line: number, column: offset - from + 1 };
}

export interface TranslatedText {
  readonly text: string;
  /** For each offset of `text`, its end included, the offset in the original. Absent where they are the same. */
  readonly origins?: Int32Array;
}

/** Translates Unicode escapes, which Java does before it looks for comments or tokens (JLS 3.3). */
export function translateUnicodeEscapes(original: string): TranslatedText {
  if (!original.includes('\\u')) return { text: original };
  const origins = new Int32Array(original.length + 1);
  let length = 0;
  let copied = 0;
  const copyUpTo = (end: number): void => {
    while (copied < end) origins[length++] = copied++;
  };
  // A doubled backslash is matched too, so that its second half cannot begin an escape.
  const text = original.replace(/\\(?:\\|u+([0-9a-fA-F]{4}))/g, (match, digits: string | undefined, at: number) => {
    if (digits === undefined) return match;
    copyUpTo(at + 1);
    copied = at + match.length;
    return String.fromCharCode(parseInt(digits, 16));
  });
  copyUpTo(original.length + 1);
  return { text, origins };
}

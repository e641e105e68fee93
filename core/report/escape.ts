// Source text reaches every report, and must stay text in each.

/** Control characters but the tab, and the marks that reorder a line. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Keeps the length, so that a caret below the line still points at its column. */
export function printable(line: string): string {
  return line.replace(UNPRINTABLE, (character) => (character === '\f' ? ' ' : '\ufffd'));
}

export function printableLines(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map(printable)
    .join('\n');
}

/** For the content and the attributes of XML and HTML. */
export function markup(text: string): string {
  return printableLines(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that is safe on a terminal too: `JSON.stringify` leaves the control characters above 0x7e as they are. */
export function jsonText(value: unknown, indent?: number): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, indent).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, escape)}\n`;
}

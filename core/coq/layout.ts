const WIDTH = 110;
const DEEPEST_INDENT = 40;

/** Breaks a long text into lines at the spaces that the sticky pattern `place` matches, outermost parentheses first. */
export function wrap(text: string, indent: string, place: RegExp): string {
  if (indent.length + text.length <= WIDTH || indent.length > DEEPEST_INDENT) return indent + text;
  let [depth, least, cuts] = [0, Infinity, [] as number[]];
  for (let index = 0; index < text.length; index++) {
    depth += text[index] === '(' ? 1 : text[index] === ')' ? -1 : 0;
    place.lastIndex = index;
    if (depth > least || !place.test(text)) continue;
    if (depth < least) [least, cuts] = [depth, []];
    cuts.push(index);
  }
  if (cuts.length === 0) return indent + text;
  const lines: string[] = [];
  [-1, ...cuts].forEach((cut, index) => {
    const piece = text.slice(cut + 1, cuts[index]);
    if (index > 0 && indent.length + lines.at(-1)!.length + piece.length + 3 <= WIDTH)
      lines.push(`${lines.pop()} ${piece}`);
    else lines.push(piece);
  });
  // A line that is still too long is one piece, with its places further in.
  return lines
    .map((line, index) => (lines.length === 1 ? indent + line : wrap(line, index > 0 ? `${indent}  ` : indent, place)))
    .join('\n');
}

// A source file as the cache compares it: its interface as a whole, and each member by itself.
import { createHash } from 'node:crypto';
import type { Range } from '../../source/source-file.ts';
import { interfaceText, interfaceTokens, membersIn } from '../../syntax/interface-text.ts';
import { tokenize, type SyntaxSettings } from '../../syntax/lexer/lexer.ts';
import type { CompilationUnit, Member } from '../../syntax/tree.ts';

/** A member's lines, then digests of those whole lines, of its body and of the rest of it. A type stands for its name. */
export type Part = readonly [line: number, endLine: number, lines: string, body: string, contract: string];

export interface FileParts {
  readonly textDigest: string;
  /** While this stays the same, the parts of two versions correspond in order. */
  readonly interfaceDigest: string;
  /** The simple names of its types, nested ones too. */
  readonly typeNames: readonly string[];
  readonly parts: readonly Part[];
}

export interface FileWords {
  readonly ofInterface: ReadonlySet<string>;
  readonly ofParts: readonly ReadonlySet<string>[];
}

/** A tree outlives the analyses that use it, and is always read under the settings that it was parsed with. */
function perUnit<Value, Rest extends unknown[]>(
  compute: (unit: CompilationUnit, ...rest: Rest) => Value,
): (unit: CompilationUnit, ...rest: Rest) => Value {
  const known = new WeakMap<CompilationUnit, Value>();
  return (unit, ...rest) => {
    if (!known.has(unit)) known.set(unit, compute(unit, ...rest));
    return known.get(unit) as Value;
  };
}

const membersOf = perUnit(membersIn);

function short(text: string): string {
  return text && createHash('sha256').update(text, 'utf16le').digest('base64').slice(0, 16);
}

function rangeOf(member: Member): Range {
  return member.kind === 'type' ? member.name.range : member.range;
}

/** A remark beside a declaration may draw a caution, and yet lie outside its range and have no token. */
function messagesOf({ diagnostics }: Member | CompilationUnit): string {
  return diagnostics.map(({ message }) => `\n${message}`).join('');
}

export const partsOf = perUnit((unit, settings: SyntaxSettings): FileParts => {
  const { file } = unit;
  const members = membersOf(unit);
  // Many members may share one long line.
  let last = { line: 0, endLine: 0, digest: '' };
  const parts = members.map((member): Part => {
    const { start, end } = rangeOf(member);
    const [line, endLine] = [file.position(start).line, file.position(end).line];
    if (last.line !== line || last.endLine !== endLine) {
      const lines = Array.from({ length: endLine - line + 1 }, (_, offset) => file.lineText(line + offset));
      last = { line, endLine, digest: short(lines.join('\n')) };
    }
    if (member.kind !== 'routine' && member.kind !== 'initializer') return [line, endLine, last.digest, '', ''];
    const bodyStart = member.body?.block.range.start ?? end;
    return [
      line,
      endLine,
      last.digest,
      short(file.text.slice(bodyStart, end)),
      short(file.text.slice(start, bodyStart) + messagesOf(member)),
    ];
  });
  const shape = members.map((member) => member.kind[0] + (member.kind === 'routine' ? '' : messagesOf(member)));
  return {
    textDigest: short(file.text),
    interfaceDigest: short(shape.join('') + messagesOf(unit) + interfaceText(unit, settings)),
    typeNames: members.flatMap((member) => (member.kind === 'type' ? member.name.text : [])),
    parts,
  };
});

/** The index of the part around an offset, or -1. */
export function partAt(unit: CompilationUnit, offset: number): number {
  return membersOf(unit).findIndex((member) => rangeOf(member).start <= offset && offset < rangeOf(member).end);
}

/** The identifiers by which a file's interface, and each of its members, can name a type. */
export const wordsOf = perUnit((unit, settings: SyntaxSettings): FileWords => {
  const { tokens } = tokenize(unit.file, settings);
  // To import a class by name changes nothing for the code that does not use that name.
  const imported = new Set(
    unit.imports.flatMap(({ name, isStatic, onDemand }) => (isStatic || onDemand ? [] : name.at(-1)?.range.start)),
  );
  const words = tokens.filter(({ kind }) => kind === 'word');
  let next = 0;
  return {
    ofInterface: new Set(interfaceTokens(unit, words).flatMap(({ start, text }) => (imported.has(start) ? [] : text))),
    ofParts: membersOf(unit).map((member) => {
      const { start, end } = rangeOf(member);
      const found = new Set<string>();
      while (next > 0 && words[next - 1].start >= start) next--;
      for (; next < words.length && words[next].start < end; next++)
        if (words[next].start >= start) found.add(words[next].text);
      return found;
    }),
  };
});

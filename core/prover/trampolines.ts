// Z3's build routes every C++ call that may throw through an imported JavaScript function, `invoke_<signature>`, and
// that detour takes about half of the solver's time. So the module is loaded with each of them defined inside it:
//
//   saved = stack; try { return table[index](...args) } catch { stack = saved; if (!recover()) rethrow; return 0 }
//
// Imports come first among a module's functions, and renumbering the calls in 30 MB of code would be slow. Therefore
// the other imports become definitions too, which call the host through a table that a second, tiny module fills.
import {
  HEADER,
  KIND,
  LONGEST_PREFIX,
  Reader,
  SECTION,
  importsIn,
  list,
  section,
  sized,
  text,
  unsigned,
  type Bytes,
  type Import,
  type ReadPart,
  type Section,
} from './wasm-format.ts';

/** New bytes, or a stretch of the old module. */
export type Piece = Bytes | { readonly start: number; readonly end: number };

export interface Rewritten {
  readonly solver: readonly Piece[];
  /** Imports what the solver used to import, with `recover`, and puts them in the solver's table `host`. */
  readonly linker: Bytes;
}

const I32 = 0x7f;
const VALUE_TYPES: Readonly<Record<string, number>> = { i: I32, j: 0x7e, f: 0x7d, d: 0x7c };
const ZEROS: Readonly<Record<string, Bytes>> = {
  v: [],
  i: [0x41, 0],
  j: [0x42, 0],
  f: [0x43, 0, 0, 0, 0],
  d: [0x44, 0, 0, 0, 0, 0, 0, 0, 0],
};
const [TRY, CATCH_ALL, RETHROW, IF, END, IS_ZERO, CALL_INDIRECT] = [0x06, 0x19, 0x09, 0x04, 0x0b, 0x45, 0x11];
const [GET_LOCAL, SET_LOCAL, GET_GLOBAL, SET_GLOBAL, I32_CONST] = [0x20, 0x21, 0x23, 0x24, 0x41];
const [FUNCTION_TYPE, FUNCREF, NO_RESULT] = [0x60, 0x70, 0x40];
const [OWN_TABLE, HOST_TABLE, STACK_POINTER] = [0, 1, 0];

/** A module that is valid only where the engine has the instructions that the trampolines use. */
export const PROBE: Bytes = [
  ...HEADER,
  ...section(SECTION.type, [functionType('v')]),
  ...section(SECTION.function, [[0]]),
  ...section(SECTION.code, [sized([0, TRY, NO_RESULT, CATCH_ALL, RETHROW, 0, END, END])]),
];

/** A signature is the result's letter, then one for each parameter. */
function functionType([result, ...parameters]: string): Bytes {
  const types = (letters: readonly string[]): Bytes => sized(letters.map((each) => VALUE_TYPES[each]));
  return [FUNCTION_TYPE, ...types(parameters), ...types(result === 'v' ? [] : [result])];
}

function signatureOf({ name }: Import): string | undefined {
  return /^invoke_([vijfd][ijfd]*)$/.exec(name)?.[1];
}

function locals(from: number, to: number): Bytes {
  return Array.from({ length: to - from }, (_, index) => [GET_LOCAL, from + index]).flat();
}

function callHost(slot: number, type: number): Bytes {
  // The constant is signed, so it is always written in two bytes.
  return [I32_CONST, (slot & 0x7f) | 0x80, slot >> 7, CALL_INDIRECT, ...unsigned(type), HOST_TABLE];
}

/** Its first parameter is the callee's place in the table. */
function trampoline(signature: string, calleeType: number, recover: Bytes): Bytes {
  const [result, saved] = [signature[0], signature.length];
  return [
    list([[1, I32]]),
    [GET_GLOBAL, STACK_POINTER, SET_LOCAL, saved],
    [TRY, VALUE_TYPES[result] ?? NO_RESULT],
    [...locals(1, saved), GET_LOCAL, 0, CALL_INDIRECT, ...unsigned(calleeType), OWN_TABLE],
    [CATCH_ALL, GET_LOCAL, saved, SET_GLOBAL, STACK_POINTER],
    [...recover, IS_ZERO, IF, NO_RESULT, RETHROW, 1, END],
    [...ZEROS[result], END, END],
  ].flat();
}

function parameterCounts(types: Buffer): number[] {
  const reader = new Reader(types);
  const skipList = (): number => {
    const count = reader.unsigned();
    reader.offset += count;
    return count;
  };
  return Array.from({ length: reader.unsigned() }, () => {
    reader.offset++;
    const count = skipList();
    skipList();
    return count;
  });
}

export function lengthOf(piece: Piece): number {
  return 'start' in piece ? piece.end - piece.start : piece.length;
}

function framed(id: number, contents: readonly Piece[]): Piece[] {
  return [[id, ...unsigned(contents.reduce((sum, piece) => sum + lengthOf(piece), 0))], ...contents];
}

/** Gives a module's sections as they are. */
export function unchanged(sections: readonly Section[]): Piece[] {
  return [HEADER, ...sections.flatMap((each) => framed(each.id, [each]))];
}

export function withTrampolines(sections: readonly Section[], read: ReadPart): Rewritten {
  const find = (id: number): Section => sections.find((each) => each.id === id)!;
  const contentsOf = (id: number): Buffer => read(find(id).start, find(id).end);
  const extended = ({ id, start, end }: Section, first: readonly Bytes[], last: readonly Bytes[]): Piece[] => {
    const reader = new Reader(read(start, start + LONGEST_PREFIX));
    const count = unsigned(reader.unsigned() + first.length + last.length);
    return framed(id, [[...count, ...first.flat()], { start: start + reader.offset, end }, last.flat()]);
  };

  const imports = importsIn(contentsOf(SECTION.import));
  const functions = imports.filter((each) => each.type !== undefined);
  const hosted = functions.filter((each) => !signatureOf(each));
  const arities = parameterCounts(contentsOf(SECTION.type));
  const signatures = ['i', ...functions.flatMap((each) => signatureOf(each) ?? [])];
  const typeOf = (signature: string): number => arities.length + signatures.indexOf(signature);
  const types = extended(find(SECTION.type), [], signatures.map(functionType));
  const bodies = functions.map((each) => {
    const signature = signatureOf(each);
    return sized(
      signature
        ? trampoline(signature, typeOf(signature), callHost(hosted.length, typeOf('i')))
        : [0, ...locals(0, arities[each.type!]), ...callHost(hosted.indexOf(each), each.type!), END],
    );
  });
  const hostTable = [FUNCREF, 0, ...unsigned(hosted.length + 1)];

  const rewrite = (old: Section): Piece[] => {
    switch (old.id) {
      case SECTION.type:
        return types;
      case SECTION.import:
        return [
          section(
            old.id,
            imports.flatMap((each) => (each.type === undefined ? [each.bytes] : [])),
          ),
        ];
      case SECTION.function:
        return extended(
          old,
          functions.map((each) => unsigned(each.type!)),
          [],
        );
      case SECTION.table:
        return extended(old, [], [hostTable]);
      case SECTION.export:
        return extended(
          old,
          [],
          [
            [...text('host'), KIND.table, HOST_TABLE],
            [...text('stack'), KIND.global, STACK_POINTER],
          ],
        );
      case SECTION.code:
        return extended(old, bodies, []);
      default:
        return framed(old.id, [old]);
    }
  };
  const slots = Array.from({ length: hosted.length + 1 }, (_, index) => unsigned(index));
  const linker = [
    HEADER,
    ...types.map((piece) => ('start' in piece ? [...read(piece.start, piece.end)] : piece)),
    section(SECTION.import, [
      ...hosted.map((each) => each.bytes),
      [...text('link'), ...text('recover'), KIND.function, ...unsigned(typeOf('i'))],
      [...text('link'), ...text('host'), KIND.table, ...hostTable],
    ]),
    section(SECTION.element, [[0, I32_CONST, 0, END, ...list(slots)]]),
  ].flat();
  return { solver: [HEADER, ...sections.flatMap(rewrite)], linker };
}

// Z3's build routes every C++ call that may throw through a JavaScript function named `invoke_<signature>`, and that
// detour takes about half of the solver's time. These replacements do the same in WebAssembly:
//
//   stack = saveStack(); try { return table[index](...args) } catch { if (!recover(stack)) rethrow; return 0 }

type Exports = Record<string, unknown>;
type Imports = Record<string, Exports>;

declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: Imports) => { exports: Exports };
};

const TYPES: Readonly<Record<string, number>> = { i: 0x7f, j: 0x7e, f: 0x7d, d: 0x7c };
const ZEROS: Readonly<Record<string, readonly number[]>> = {
  v: [],
  i: [0x41, 0],
  j: [0x42, 0],
  f: [0x43, 0, 0, 0, 0],
  d: [0x44, 0, 0, 0, 0, 0, 0, 0, 0],
};
const OP = {
  try: 0x06,
  catchAll: 0x19,
  rethrow: 0x09,
  if: 0x04,
  end: 0x0b,
  call: 0x10,
  callIndirect: 0x11,
  get: 0x20,
  set: 0x21,
  isZero: 0x45,
};
const SECTION = { type: 1, import: 2, function: 3, table: 4, export: 7, element: 9, code: 10 };
const [FUNCTION, TABLE, FUNCREF, NO_RESULT] = [0, 1, 0x70, 0x40];
/** The imports through which a C++ exception starts to unwind. */
const THROWERS = ['__cxa_throw', '__cxa_rethrow', '__resumeException'];

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >> 7)];
}

const sized = (bytes: readonly number[]): number[] => [...unsigned(bytes.length), ...bytes];
const list = (items: readonly (readonly number[])[]): number[] => [...unsigned(items.length), ...items.flat()];
const name = (text: string): number[] => sized([...Buffer.from(text)]);

function assemble(sections: readonly (readonly [number, readonly (readonly number[])[]])[]): Uint8Array {
  return Uint8Array.from([
    0,
    0x61,
    0x73,
    0x6d,
    1,
    0,
    0,
    0,
    ...sections.flatMap(([id, items]) => [id, ...sized(list(items))]),
  ]);
}

/** A signature is the result's letter, then one for each parameter. */
function functionType([result, ...parameters]: string): number[] {
  return [0x60, ...sized(parameters.map((each) => TYPES[each])), ...sized(result === 'v' ? [] : [TYPES[result]])];
}

const withIndex = (signature: string): string => `${signature[0]}i${signature.slice(1)}`;
const locals = (from: number, to: number): number[] =>
  Array.from({ length: to - from }, (_, i) => [OP.get, from + i]).flat();

/** What Z3 imports. Z3's own table exists only after that, so each of these calls on through a table that is filled later. */
function forwarders(signatures: readonly string[]): Uint8Array {
  // An `i32.const` is signed, so it is always written in two bytes.
  const constant = (value: number): number[] => [0x41, (value & 0x7f) | 0x80, value >> 7];
  return assemble([
    [SECTION.type, signatures.map((each) => functionType(withIndex(each)))],
    [SECTION.function, signatures.map((_, i) => unsigned(i))],
    [SECTION.table, [[FUNCREF, 0, ...unsigned(signatures.length)]]],
    [
      SECTION.export,
      [
        [...name('table'), TABLE, 0],
        ...signatures.map((each, i) => [...name(`invoke_${each}`), FUNCTION, ...unsigned(i)]),
      ],
    ],
    [
      SECTION.code,
      signatures.map((each, i) =>
        sized([0, ...locals(0, each.length), ...constant(i), OP.callIndirect, ...unsigned(i), 0, OP.end]),
      ),
    ],
  ]);
}

function trampolines(signatures: readonly string[]): Uint8Array {
  const count = signatures.length;
  const [saveStack, recover] = [0, 1];
  const body = (signature: string, index: number): number[] => {
    const stack = signature.length;
    const call = [...locals(1, stack), OP.get, 0, OP.callIndirect, ...unsigned(count + index), 1];
    const handle = [
      OP.get,
      stack,
      OP.call,
      recover,
      OP.isZero,
      OP.if,
      NO_RESULT,
      OP.rethrow,
      1,
      OP.end,
      ...ZEROS[signature[0]],
    ];
    return sized([
      1,
      1,
      TYPES.i,
      OP.call,
      saveStack,
      OP.set,
      stack,
      OP.try,
      TYPES[signature[0]] ?? NO_RESULT,
      ...call,
      OP.catchAll,
      ...handle,
      OP.end,
      OP.end,
    ]);
  };
  const imported = (field: string, ...description: number[]): number[] => [
    ...name('host'),
    ...name(field),
    ...description,
  ];
  return assemble([
    [SECTION.type, [...signatures.map(withIndex), ...signatures, 'i', 'ii'].map(functionType)],
    [
      SECTION.import,
      [
        imported('saveStack', FUNCTION, ...unsigned(2 * count)),
        imported('recover', FUNCTION, ...unsigned(2 * count + 1)),
        imported('forwarded', TABLE, FUNCREF, 0, 0),
        imported('functions', TABLE, FUNCREF, 0, 0),
      ],
    ],
    [SECTION.function, signatures.map((_, i) => unsigned(i))],
    [SECTION.element, [[0, 0x41, 0, OP.end, ...list(signatures.map((_, i) => unsigned(i + 2)))]]],
    [SECTION.code, signatures.map(body)],
  ]);
}

/** Instantiates Z3 with the trampolines, or with its own imports on an engine that cannot run them. */
export function instantiateWithTrampolines(module: object, imports: Imports): { exports: Exports } {
  const signatures = Object.keys(imports.env).flatMap((each) => /^invoke_([vijfd][ijfd]*)$/.exec(each)?.[1] ?? []);
  const code = trampolines(signatures);
  if (!WebAssembly.validate(code)) return new WebAssembly.Instance(module, imports);
  let isUnwinding = false;
  const marked = THROWERS.map((each) => [
    each,
    (...args: unknown[]) => ((isUnwinding = true), (imports.env[each] as (...args: unknown[]) => void)(...args)),
  ]);
  const { table: forwarded, ...invokers } = new WebAssembly.Instance(new WebAssembly.Module(forwarders(signatures)), {})
    .exports;
  const instance = new WebAssembly.Instance(module, {
    ...imports,
    env: { ...imports.env, ...invokers, ...Object.fromEntries(marked) },
  });
  const z3 = instance.exports as Record<string, (...args: number[]) => number>;
  // Anything else that is thrown, such as an abort or a stack overflow, must reach the caller.
  const recover = (stack: number): number => {
    z3._emscripten_stack_restore(stack);
    if (!isUnwinding) return 0;
    isUnwinding = false;
    z3.setThrew(1, 0);
    return 1;
  };
  new WebAssembly.Instance(new WebAssembly.Module(code), {
    host: { saveStack: z3.emscripten_stack_get_current, recover, forwarded, functions: z3.__indirect_function_table },
  });
  return instance;
}

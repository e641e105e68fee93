// Compiles the bundled Z3, and makes instances of it.
import { readSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { PROBE, lengthOf, unchanged, withTrampolines, type Piece } from './trampolines.ts';
import { SECTION, sectionsOf } from './wasm-format.ts';

type Exports = Record<string, unknown>;
export type Imports = Record<string, Exports>;

/** Node's type declarations leave this namespace out. */
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  compile(bytes: Uint8Array): Promise<object>;
  Instance: new (module: object, imports: Imports) => { exports: Exports };
};

/** Compiled modules, which threads can share. There is no linker on an engine that cannot run the trampolines. */
export interface Z3Code {
  readonly solver: object;
  readonly linker?: object;
}

/** The imports through which a C++ exception starts to unwind. */
const THROWERS = ['__cxa_throw', '__cxa_rethrow', '__resumeException'];

/** `beforeCompiling` is called once the file is read. The long steps leave the thread free. */
export async function compileZ3(beforeCompiling?: () => void): Promise<Z3Code> {
  const file = await open(createRequire(import.meta.url).resolve('z3-solver/build/z3-built.wasm'));
  try {
    const read = (start: number, end: number): Buffer => {
      const bytes = Buffer.allocUnsafe(end - start);
      expectWhole(readSync(file.fd, bytes, 0, bytes.length, start), bytes.length);
      return bytes;
    };
    // The module ends with megabytes of debugging names, which are not worth reading and copying.
    const sections = sectionsOf(read, (await file.stat()).size).filter(({ id }) => id !== SECTION.custom);
    const rewritten = WebAssembly.validate(Uint8Array.from(PROBE)) ? withTrampolines(sections, read) : undefined;
    const bytes = await gather(file, rewritten?.solver ?? unchanged(sections));
    beforeCompiling?.();
    const [solver, linker] = await Promise.all([
      WebAssembly.compile(bytes),
      rewritten && WebAssembly.compile(Uint8Array.from(rewritten.linker)),
    ]);
    return { solver, linker };
  } finally {
    await file.close();
  }
}

async function gather(file: FileHandle, pieces: readonly Piece[]): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(pieces.reduce((sum, piece) => sum + lengthOf(piece), 0));
  let end = 0;
  const copies = pieces.map(async (piece) => {
    const [offset, length] = [end, lengthOf(piece)];
    end += length;
    if ('start' in piece) expectWhole((await file.read(bytes, offset, length, piece.start)).bytesRead, length);
    else bytes.set(piece, offset);
  });
  await Promise.all(copies);
  return bytes;
}

function expectWhole(bytesRead: number, length: number): void {
  if (bytesRead < length) throw new Error('The bundled solver is truncated; install ESC Workbench again.');
}

export function instantiate({ solver, linker }: Z3Code, imports: Imports): { exports: Exports } {
  const instance = new WebAssembly.Instance(solver, imports);
  if (!linker) return instance;
  const z3 = instance.exports as {
    readonly host: unknown;
    readonly stack: { readonly value: number };
    emscripten_stack_get_current(): number;
    setThrew(threw: number, value: number): void;
  };
  if (z3.stack.value !== z3.emscripten_stack_get_current())
    throw new Error('The bundled solver is not the build that ESC Workbench came with; install it again.');
  let isUnwinding = false;
  const throwers = THROWERS.map((name) => [
    name,
    (...args: unknown[]): void => {
      isUnwinding = true;
      (imports.env[name] as (...args: unknown[]) => void)(...args);
    },
  ]);
  // Anything else that is thrown, such as an abort or a stack overflow, must reach the caller.
  const recover = (): number => {
    if (!isUnwinding) return 0;
    isUnwinding = false;
    z3.setThrew(1, 0);
    return 1;
  };
  // A thread would load the module without its linker. Only timers start one, and no strategy uses them.
  const __pthread_create_js = (): never => {
    throw new Error('The solver tried to start a timer.');
  };
  new WebAssembly.Instance(linker, {
    ...imports,
    env: { ...imports.env, ...Object.fromEntries(throwers), __pthread_create_js },
    link: { recover, host: z3.host },
  });
  return instance;
}

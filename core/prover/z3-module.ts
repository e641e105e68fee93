import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { SolverContext } from './session.ts';
import type { Strategy } from './solver.ts';
import { preamble } from './strategies.ts';
import { instantiateWithTrampolines } from './trampolines.ts';

/** A `WebAssembly.Module`, which threads can share. Node's type declarations leave that namespace out. */
export type CompiledModule = object;

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => CompiledModule;
};

/** The part of Z3's C interface that we call. Pointers are numbers. */
interface Z3 {
  readonly HEAPU8: Uint8Array;
  UTF8ToString(pointer: number): string;
  _malloc(size: number): number;
  _free(pointer: number): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context_rc(config: number): number;
  _Z3_del_context(context: number): void;
  _Z3_global_param_reset_all(): void;
  _Z3_eval_smtlib2_string(context: number, script: number): number;
  _set_noop_error_handler(context: number): void;
}

const load = createRequire(import.meta.url);

export function compileZ3(): CompiledModule {
  const file = openSync(load.resolve('z3-solver/build/z3-built.wasm'), 'r');
  try {
    const bytes = Buffer.allocUnsafe(lengthWithoutNames(file));
    for (let done = 0; done < bytes.length;) {
      const count = readSync(file, bytes, done, bytes.length - done, done);
      if (count === 0) throw new Error('The bundled solver is truncated; install ESC Workbench again.');
      done += count;
    }
    return new WebAssembly.Module(bytes);
  } finally {
    closeSync(file);
  }
}

/** The module ends with megabytes of debugging names, which are not worth reading and copying. */
function lengthWithoutNames(file: number): number {
  const { size } = fstatSync(file);
  const header = Buffer.alloc(6);
  let end = 8;
  for (let offset = end; offset < size;) {
    readSync(file, header, 0, header.length, offset);
    let length = 0;
    let used = 1;
    do length += (header[used] & 0x7f) * 128 ** (used - 1);
    while (header[used++] & 0x80);
    offset += used + length;
    if (header[0] !== 0) end = offset;
  }
  return end;
}

/** Starts Z3 on this thread, and gives the function that opens its contexts. */
export async function instantiateZ3(module: CompiledModule): Promise<(strategy: Strategy) => SolverContext> {
  const z3: Z3 = await load('z3-solver/build/z3-built.js')({
    instantiateWasm(
      imports: Parameters<typeof instantiateWithTrampolines>[1],
      receive: (instance: unknown, module: CompiledModule) => void,
    ) {
      const instance = instantiateWithTrampolines(module, imports);
      receive(instance, module);
      return instance.exports;
    },
    // Z3's warnings about patterns and the like are about our encoding, and mean nothing to a user.
    print() {},
    printErr() {},
  });
  // Z3 keeps options in globals, which a context reads at any time.
  let configuredFor: Strategy | undefined;

  return (strategy) => {
    if (configuredFor !== strategy) z3._Z3_global_param_reset_all();
    configuredFor = strategy;
    const config = z3._Z3_mk_config();
    const context = z3._Z3_mk_context_rc(config);
    z3._Z3_del_config(config);
    z3._set_noop_error_handler(context);
    let pending = preamble('z3', strategy);
    return {
      send(script) {
        if (configuredFor !== strategy) {
          z3._Z3_global_param_reset_all();
          configuredFor = strategy;
          pending = preamble('z3', strategy);
        }
        const output = evaluate(z3, context, pending + script);
        pending = '';
        return output;
      },
      close: () => z3._Z3_del_context(context),
    };
  };
}

/** The script goes on the heap, because the stack that `ccall` uses is too small for a large query. */
function evaluate(z3: Z3, context: number, script: string): string {
  const size = Buffer.byteLength(script);
  const pointer = z3._malloc(size + 1);
  if (pointer === 0) throw new Error('The solver ran out of memory.');
  const target = Buffer.from(z3.HEAPU8.buffer, pointer, size + 1);
  target[target.write(script)] = 0;
  const output = z3.UTF8ToString(z3._Z3_eval_smtlib2_string(context, pointer));
  z3._free(pointer);
  return output;
}

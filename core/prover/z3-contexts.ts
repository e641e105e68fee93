import { createRequire } from 'node:module';
import type { SolverContext } from './session.ts';
import type { Strategy } from './solver.ts';
import { preamble } from './strategies.ts';
import { instantiate, type Imports, type Z3Code } from './z3-code.ts';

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

/** Starts Z3 on this thread, and gives the function that opens its contexts. */
export async function instantiateZ3(pending: Promise<Z3Code>): Promise<(strategy: Strategy) => SolverContext> {
  const start = load('z3-solver/build/z3-built.js');
  const code = await pending;
  const z3: Z3 = await start({
    instantiateWasm(imports: Imports, receive: (instance: unknown, module: object) => void) {
      const instance = instantiate(code, imports);
      receive(instance, code.solver);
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
    let pending = preamble('z3', strategy, true);
    return {
      send(script) {
        if (configuredFor !== strategy) {
          z3._Z3_global_param_reset_all();
          configuredFor = strategy;
          pending = preamble('z3', strategy, true);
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

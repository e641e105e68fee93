import { join } from 'node:path';
import { ROOT, bundle } from '../../build/bundle.mjs';

/** Where tests that import the source find the solver's thread script. */
export const TEST_BUNDLES = join(ROOT, 'node_modules', '.cache', 'escj-test');

export default async function setup() {
  await bundle('core/prover/solver-thread.ts', TEST_BUNDLES, 'solver-thread.js');
}

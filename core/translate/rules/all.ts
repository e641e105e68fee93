import { combineRules, type Rules } from '../context/rule.ts';
import { constraints } from './constraints/rule.ts';
import { ownerField } from './construction/owner.ts';
import { construction } from './construction/rule.ts';
import { explicitInvariants } from './explicit-invariants/rule.ts';
import { frames } from './frames/rule.ts';
import { inferredContracts } from './inferred/rule.ts';
import { classInitialization } from './initialization/rule.ts';
import { invariants } from './invariants/rule.ts';
import { locks } from './locks/rule.ts';
import { nullness } from './nullness/rule.ts';
import { ownership } from './ownership/rule.ts';
import { pivots } from './pivots/rule.ts';
import { privateArrays } from './private-arrays/rule.ts';
import { oldResults } from './purity/rule.ts';
import { boundaries } from './regions/boundaries.ts';
import { readFrames } from './regions/rule.ts';
import { workingSpace } from './space/rule.ts';
import { termination } from './termination/rule.ts';
import { volatileFields } from './threads/rule.ts';
import { twoRuns } from './two-runs/rule.ts';
import { typeArguments } from './type-arguments/rule.ts';

/** Every rule, in the order in which their checks are made. A later one may use the state of an earlier one. */
export const RULES: Rules = combineRules([
  locks,
  volatileFields,
  classInitialization,
  nullness,
  typeArguments,
  privateArrays,
  pivots,
  ownership,
  termination,
  frames,
  construction,
  invariants,
  inferredContracts,
  explicitInvariants,
  readFrames,
  boundaries,
  constraints,
  oldResults,
  ownerField,
  workingSpace,
  twoRuns,
]);

/** Those that say what holds after a call. They serve where a contract is tried without any call being made. */
export const ASSUMING_RULES: Rules = combineRules([
  construction,
  invariants,
  explicitInvariants,
  constraints,
  workingSpace,
]);

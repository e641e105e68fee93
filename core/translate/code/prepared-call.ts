import { mayAllocate } from '../../analysis/effects.ts';
import { clauseExpressions, someExpression } from '../../contracts/walk.ts';
import type { Expression } from '../../types/expressions.ts';
import type { CaseInstance, ContractCall } from '../context/events.ts';
import type { AfterCall } from '../context/rule.ts';
import type { Translation } from '../context/translation.ts';
import type { CallFrames } from './call-frames.ts';

/** A call whose checks are made. */
export interface PreparedCall {
  readonly call: ContractCall;
  readonly frames: CallFrames;
  readonly after: AfterCall;
}

/** Whether a promise of the callee may ask what one of its new objects was like before. */
export function looksBackAtNewObjects({ program }: Translation, { routine, instances }: ContractCall): boolean {
  const isLookBack = ({ kind }: Expression): boolean => kind === 'old' || kind === 'framePredicate';
  const looksBack = ({ one }: CaseInstance): boolean =>
    one.declaredIn.owner.origin === 'source' &&
    one.clauses.flatMap(clauseExpressions).some((each) => someExpression(each, isLookBack));
  return instances.some(looksBack) && mayAllocate(program, routine);
}

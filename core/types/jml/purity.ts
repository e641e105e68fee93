import type { Range } from '../../source/source-file.ts';
import { describeMember } from '../check/access.ts';
import { advise, report, type Env } from '../check/env.ts';
import type { RoutineSymbol } from '../symbols.ts';
import { someNode, type Node } from '../traverse.ts';

/** A specification calls only pure routines. */
export function checkPurity(routine: RoutineSymbol, range: Range, env: Env): void {
  if (!env.spec || env.spec.mayBeImpure || routine.isPure) return;
  const what = describeMember(routine);
  if (routine.isDeclared) {
    const related = routine.range && [{ range: routine.range, message: 'Declare it pure, if it changes nothing' }];
    report(
      env,
      range,
      `A specification cannot call the ${what}, because it is not pure`,
      routine.owner.origin === 'source' ? related : undefined,
    );
  } else {
    advise(env, range, `The library ${what} has no specification that says it is pure`);
  }
}

/** Whether a default constructor calls only pure routines and assigns only to its own object. */
export function hasPureDefaultConstructor({ body, owner }: RoutineSymbol): boolean {
  const isImpure = (node: Node): boolean => {
    switch (node.kind) {
      case 'call':
      case 'new':
      case 'constructorCall':
        return !node.routine.isPure;
      case 'assign':
      case 'update': {
        const { target } = node;
        const isOwn = target.kind === 'field' && target.receiver?.kind === 'this' && target.receiver.of === owner;
        return target.kind !== 'variable' && !(isOwn && !target.symbol.modifiers.has('static'));
      }
      case 'set':
        return isImpure(node.expression);
      default:
        return false;
    }
  };
  return !!body && !someNode(body.block, isImpure) && !someNode(owner.instanceInitializer?.block, isImpure);
}

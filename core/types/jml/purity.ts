import type { Range } from '../../source/source-file.ts';
import { describeMember } from '../check/access.ts';
import { advise, report, type Env } from '../check/env.ts';
import type { RoutineSymbol } from '../symbols.ts';
import { someNode, type Node } from '../traverse.ts';

/** A specification calls only pure routines. */
export function checkPurity(routine: RoutineSymbol, range: Range, env: Env): void {
  if (!env.spec || env.spec.mayBeImpure || routine.isPure) return;
  const what = describeMember(routine);
  const declaration = routine.owner.origin === 'source' ? routine.range : undefined;
  const related = declaration && [{ range: declaration, message: 'Declare it pure, if it changes nothing' }];
  if (!routine.isDeclared) {
    advise(env, range, `The library ${what} has no specification that says it is pure`);
  } else if (env.world.settings.allowUndeclaredPurity && hasNoEffect(routine)) {
    advise(env, range, `A specification calls the ${what}, which is not declared pure`, related);
  } else {
    report(env, range, `A specification cannot call the ${what}, because it is not pure`, related);
  }
}

export function hasPureDefaultConstructor(routine: RoutineSymbol): boolean {
  return changesOnlyItsOwn(routine, (callee) => callee.isPure);
}

const effectFree = new WeakMap<RoutineSymbol, boolean>();

/** Judged by the body. A routine that reaches itself is taken to have an effect. */
function hasNoEffect(routine: RoutineSymbol): boolean {
  if (routine.isPure) return true;
  if (!effectFree.has(routine)) {
    effectFree.set(routine, false);
    effectFree.set(routine, changesOnlyItsOwn(routine, hasNoEffect));
  }
  return !!effectFree.get(routine);
}

/** Whether a routine assigns only to its locals and to the object that it constructs, and makes only harmless calls. */
function changesOnlyItsOwn(
  { body, owner, form }: RoutineSymbol,
  isHarmless: (callee: RoutineSymbol) => boolean,
): boolean {
  const isConstructor = form === 'constructor';
  const hasEffect = (node: Node): boolean => {
    switch (node.kind) {
      case 'call':
      case 'new':
      case 'constructorCall':
        return !isHarmless(node.routine);
      case 'assign':
      case 'update': {
        const { target } = node;
        if (target.kind !== 'field') return target.kind === 'element';
        const isOwn = target.receiver?.kind === 'this' && target.receiver.of === owner;
        return !isConstructor || !isOwn || target.symbol.modifiers.has('static');
      }
      case 'set':
        return hasEffect(node.expression);
      case 'forEach':
        return node.source.type.kind !== 'array';
      case 'error':
      case 'havoc':
      case 'opaque':
        return true;
      default:
        return false;
    }
  };
  const initializer = isConstructor ? owner.instanceInitializer?.block : undefined;
  return !!body && !someNode(body.block, hasEffect) && !someNode(initializer, hasEffect);
}

import type { Range } from '../../source/source-file.ts';
import { describeMember } from '../check/context/access.ts';
import { advise, report, type Env } from '../check/context/env.ts';
import { isCaptured } from '../ownership.ts';
import { Remembered } from '../reads.ts';
import type { ClassSymbol, RoutineSymbol } from '../symbols.ts';
import { someNode, type Node } from '../traverse.ts';

/** A specification calls only pure routines. */
export function checkPurity(routine: RoutineSymbol, range: Range, env: Env): void {
  if (env.spec && routine.parameters.some((_, index) => isCaptured(routine, index)))
    report(env, range, `A specification cannot call the ${describeMember(routine)}, because it captures an argument`);
  if (routine.modifiers.has('two_state') && !env.spec?.twoState && !env.routine?.modifiers.has('two_state'))
    report(
      env,
      range,
      `${routine.name} speaks of an earlier state, so it cannot be used in ${env.spec?.clause ?? 'this body'}`,
    );
  if (!env.spec || env.spec.mayBeImpure || routine.isPure) return;
  const what = describeMember(routine);
  const declaration = routine.owner.origin === 'source' ? routine.range : undefined;
  const related = declaration && [{ range: declaration, message: 'Declare it pure, if it changes nothing' }];
  const remedies = [{ kind: 'modifier', word: 'pure' } as const];
  if (!routine.isDeclared) {
    advise(env, range, `The library ${what} has no specification that says it is pure`);
  } else if (env.world.settings.allowUndeclaredPurity && hasNoEffect(routine)) {
    advise(env, range, { message: `A specification calls the ${what}, which is not declared pure`, remedies }, related);
  } else {
    report(
      env,
      range,
      { message: `A specification cannot call the ${what}, because it is not pure`, remedies },
      related,
    );
  }
}

const isPure = (routine: RoutineSymbol): boolean => routine.isPure;

/** Whether a default or anonymous constructor, with the initializers that it runs, is pure. */
export function isPureImplicitConstructor(routine: RoutineSymbol): boolean {
  return changesOnlyItsOwn(routine, isPure);
}

/** Whether the instance initializers of a class change nothing but the new object. */
export function hasHarmlessInitializers(owner: ClassSymbol): boolean {
  return !mayHaveEffect(owner.instanceInitializer?.block, owner, isPure);
}

const effectFree = new WeakMap<RoutineSymbol, Remembered<boolean>>();

/** Judged by the body. A routine that reaches itself is taken to have an effect. */
function hasNoEffect(routine: RoutineSymbol): boolean {
  if (routine.isPure) return true;
  if (!effectFree.has(routine)) effectFree.set(routine, new Remembered());
  return effectFree.get(routine)!.get(() => changesOnlyItsOwn(routine, hasNoEffect), false);
}

/** Whether a routine assigns only to its locals and to the object that it constructs, and makes only harmless calls. */
function changesOnlyItsOwn(
  { body, owner, form }: RoutineSymbol,
  isHarmless: (callee: RoutineSymbol) => boolean,
): boolean {
  const constructed = form === 'constructor' ? owner : undefined;
  const parts = [body?.block, constructed?.instanceInitializer?.block];
  return !!body && !parts.some((part) => mayHaveEffect(part, constructed, isHarmless));
}

function mayHaveEffect(
  code: Node | undefined,
  constructed: ClassSymbol | undefined,
  isHarmless: (callee: RoutineSymbol) => boolean,
): boolean {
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
        const isOwn = target.receiver?.kind === 'this' && target.receiver.of === constructed;
        return !isOwn || target.symbol.modifiers.has('static');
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
  return someNode(code, hasEffect);
}

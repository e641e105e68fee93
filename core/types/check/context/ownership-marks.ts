// Where the modifiers of ownership may stand inside types and code.
import type { Range } from '../../../source/source-file.ts';
import type { Expression } from '../../expressions.ts';
import { isStatic } from '../../members.ts';
import { advise, report, type Env } from './env.ts';
import type * as Syntax from '../../../syntax/tree.ts';

const OF_TYPES = ['rep', 'peer', 'readonly'];
/** The words that a cast or a `new` has given their meaning. */
const taken = new WeakSet<Syntax.Name>();

/** The modifier of a cast or of a `new`. Call it before the type is resolved. */
export function takeOwnership(node: Syntax.TypeNode, env: Env): Expression['ownership'] {
  let first = node;
  while (first.kind === 'array') first = first.element;
  const word = first.modifiers?.words.find(({ text }) => text === 'rep' || text === 'peer');
  if (!word) return undefined;
  taken.add(word);
  if (env.spec) report(env, word.range, `A specification cannot give an object an owner; compare \\owner instead`);
  else requireHolder(word, env);
  return word.text as 'rep' | 'peer';
}

export function requireHolder({ text, range }: Syntax.Name, env: Env): void {
  let isStaticHere = !!env.routine && (isStatic(env.routine) || env.routine.form === 'staticInitializer');
  for (let scope = env.scope; scope && scope.kind !== 'class'; scope = scope.parent)
    isStaticHere ||= scope.kind === 'static';
  if (isStaticHere)
    report(env, range, `${text} needs a receiver, and there is none here; captured and readonly need none`);
}

export function adviseOfUncheckedMarks({ modifiers }: Syntax.TypeNode, env: Env): void {
  for (const word of modifiers?.words ?? [])
    if (OF_TYPES.includes(word.text) && !taken.has(word))
      advise(
        env,
        word.range,
        `The modifier ${word.text} is not checked here; an invariant with \\owner can describe elements`,
      );
}

/** What is framed, or holds of every object at every call, must not change when an object is opened or given away. */
export function checkOwnershipQuery(name: 'owner' | 'consistent', range: Range, env: Env): void {
  const clause = env.spec?.clause;
  const place = env.routine?.modifiers.has('model')
    ? 'A model method'
    : clause === 'represents'
      ? 'A representation'
      : clause === 'invariant' && name === 'consistent'
        ? 'An invariant'
        : undefined;
  if (place) report(env, range, `${place} cannot use \\${name}; contracts and assertions can`);
}

// Finds every value that a field can be seen to have.
import { contractOf } from '../contracts/contract.ts';
import { nestOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { clauseExpressions } from '../contracts/walk.ts';
import { isError } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import { isJmlOnly, isStatic, outermost } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { noteRead } from '../types/reads.ts';
import { constructorCallOf, type Statement } from '../types/statements.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { someNode } from '../types/traverse.ts';
import { callbacksOf } from './callbacks.ts';
import { effectsOf } from './effects.ts';
import { footprintsOf } from './footprints.ts';
import { isStored } from './heap-parts.ts';
import { invariantIndexOf } from './invariants.ts';
import { isStore, writersAmong, writesBy, type FieldWrite, type Store, type Writer } from './nest-code.ts';
import { statementUsage, type CallSite } from './usage.ts';

/** Every write of a `final` or private field, provided that no other code can see it before its first. */
export function writesOf(program: Program, field: FieldSymbol): readonly FieldWrite[] | undefined {
  const writers = isClosed(program, field) ? writersOf(program, field) : undefined;
  if (!writers || writers.some(({ body }) => body.diagnostics.some(isError)) || isSeenUnset(program)(field))
    return undefined;
  const writes = writesBy(writers, field);
  return writes.length > 0 ? writes : undefined;
}

function foundersOf(field: FieldSymbol): readonly RoutineSymbol[] {
  const { staticInitializer, constructors } = field.owner;
  return isStatic(field) ? (staticInitializer ? [staticInitializer] : []) : constructors;
}

/** Whether other code may read a field before its constructor or static initializer has set it. */
export const isSeenUnset = memoize((program: Program) =>
  memoize((field: FieldSymbol): boolean => {
    const founders = foundersOf(field);
    return founders.length === 0 || !founders.every((each) => isSetUnseen(program, field, each));
  }),
);

/** Whether code may see a `final` field change, from its default to its value. */
export function mayChangeInView(program: Program, field: FieldSymbol): boolean {
  const { owner } = field;
  if (owner.origin !== 'source' || !isStored(field) || !foundersOf(field).some((each) => each.hasBody)) return false;
  return owner.constructors.some(({ modifiers }) => modifiers.has('helper')) || isSeenUnset(program)(field);
}

/** Whether only code that we can read writes it. Libraries write `volatile` and `transient` fields by other means. */
function isClosed({ settings }: Program, field: FieldSymbol): boolean {
  const { owner, modifiers, type } = field;
  if (owner.origin !== 'source' || type.kind === 'primitive' || isJmlOnly(field)) return false;
  if (modifiers.has('final')) return true;
  const isPlain = modifiers.has('private') && !modifiers.has('volatile') && !modifiers.has('transient');
  // An inlined constructor works on an object of which the facts would already be assumed.
  return isPlain && settings.inferFields && !owner.constructors.some((each) => each.modifiers.has('helper'));
}

const MAY_HIDE_NAME = /\\u|[^\t\n\f\r -~]/;

function textOf({ file, start, end }: Range): string {
  return file.text.slice(start, end);
}

function writersOf(program: Program, field: FieldSymbol): Writer[] | undefined {
  const isFinal = field.modifiers.has('final');
  const classes = isFinal ? [field.owner] : nestOf(program, outermost(field.owner));
  const routines = isFinal ? foundersOf(field) : classes.flatMap((each) => program.routinesOf(each));
  if (routines.some((each) => !each.hasBody && !each.modifiers.has('abstract') && !isJmlOnly(each))) return undefined;
  // The search of their text below is a reading too.
  for (const each of routines) if (each.hasBody) noteRead(each);
  // A method that does not spell the name need not be type-checked. An escape or a character that Java ignores could hide it.
  const mayWrite = ({ form, extent }: RoutineSymbol): boolean =>
    form !== 'method' || !extent || textOf(extent).includes(field.name) || MAY_HIDE_NAME.test(textOf(extent));
  return writersAmong(classes, routines.filter(mayWrite));
}

function sets(each: Expression, field: FieldSymbol): each is Store {
  return isStore(each) && each.target.symbol === field;
}

/** Whether a constructor or static initializer sets the field before other code can read it.  */
function isSetUnseen(program: Program, field: FieldSymbol, founder: RoutineSymbol): boolean {
  if (constructorCallOf(founder)?.which === 'this') return true;
  const steps = stepsOf(founder);
  // The compiler sees to it that every path sets a `final` field.
  const last = field.modifiers.has('final')
    ? steps.findLastIndex((step) => someNode(step, (node) => 'type' in node && sets(node, field)))
    : steps.findIndex((step) => surelySets(step, field));
  const early = steps.slice(0, last + 1);
  const mayLeave =
    !field.modifiers.has('final') && early.some((step) => someNode(step, ({ kind }) => kind === 'return'));
  if (last < 0 || mayLeave) return false;
  const { calls, leaksThis, isOpaque } = statementUsage(
    { kind: 'block', statements: early, range: steps[0].range },
    founder,
  );
  const effects = effectsOf(program);
  const isBlind = ({ routine, isBound }: Pick<CallSite, 'routine' | 'isBound'>): boolean => {
    const sight = isBound ? effects.sight(routine) : undefined;
    return !!sight && !invariantIndexOf(program).connected(sight).has(field);
  };
  const callbacksAreBlind = (site: CallSite): boolean =>
    callbacksOf(program, site).overrides.every(({ routine }) => isBlind({ routine, isBound: true }));
  const isHarmless = (site: CallSite): boolean => {
    const { routine, receiver } = site;
    // The calls of a lambda that the library may run are among `calls` too.
    if (isStatic(field)) return routine.owner.origin === 'source' ? isBlind(site) : callbacksAreBlind(site);
    if (receiver !== 'this') return routine.owner.origin === 'library' || !speaksOfAll(program, routine, field);
    return effects.keepsReceiver(site) && (routine.form === 'constructor' || isBlind(site));
  };
  // A library's constructor keeps its object, though it may run overrides on it.
  const isEarlyButBlind = (site: CallSite): boolean =>
    site.routine.owner.origin === 'library' && site.routine.form === 'constructor' && callbacksAreBlind(site);
  return (
    !isOpaque && (isStatic(field) || !leaksThis) && calls.every((site) => isHarmless(site) || isEarlyButBlind(site))
  );
}

/** Whether a routine may promise something of the field of every object, which would take in one that is half built. */
function speaksOfAll(program: Program, routine: RoutineSymbol, field: FieldSymbol): boolean {
  const clauses = contractOf(routine).cases.flatMap((one) => one.clauses.flatMap(clauseExpressions));
  const invariants = invariantIndexOf(program)
    .reading(field)
    .map(({ expression }) => expression);
  return [...clauses, ...invariants].some((each) => {
    const heapParts = each && footprintsOf(program).ofExpression(each).heapParts;
    return !!heapParts?.has('allocation') && heapParts.has(field);
  });
}

/** The statements at the top of a body, with the instance initializers in their place. */
function stepsOf({ body, owner }: RoutineSymbol): Statement[] {
  const flat = (each: Statement | undefined): Statement[] => {
    if (each?.kind === 'block') return each.statements.flatMap(flat);
    const isSuper = each?.kind === 'constructorCall' && each.which === 'super';
    return each ? [each, ...(isSuper ? flat(owner.instanceInitializer?.block) : [])] : [];
  };
  return flat(body?.block);
}

/** Whether a statement cannot end normally without setting the field of this object. */
function surelySets(step: Statement | undefined, field: FieldSymbol): boolean {
  if (step?.kind === 'block') return step.statements.some((each) => surelySets(each, field));
  if (step?.kind === 'if') return surelySets(step.whenTrue, field) && surelySets(step.whenFalse, field);
  if (step?.kind !== 'expression' || !sets(step.expression, field)) return false;
  const { target } = step.expression;
  return (
    isStatic(field) ||
    (target.kind === 'field' && target.receiver?.kind === 'this' && target.receiver.of === field.owner)
  );
}

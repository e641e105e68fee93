// Finds every value that a field can be seen to have.
import { contractOf } from '../contracts/contract.ts';
import { hierarchyOf, nestOf } from '../contracts/hierarchy.ts';
import { clauseExpressions } from '../contracts/walk.ts';
import { isError } from '../source/diagnostic.ts';
import { rangeText } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import { isJmlOnly, isStatic, outermost } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { supertypesOf } from '../types/relations.ts';
import { constructorCallOf, type Statement } from '../types/statements.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { someNode } from '../types/traverse.ts';
import { effectsOf, type Inferred } from './effects.ts';
import { footprintsOf } from './footprints.ts';
import { invariantIndexOf } from './invariants.ts';
import { mayCallBack } from './library.ts';
import { isStore, writersAmong, writesBy, type FieldWrite, type Store, type Writer } from './nest-code.ts';
import { statementUsage, type CallSite } from './usage.ts';

/** Every write of a `final` or private field, provided that no other code can see it before its first. */
export function writesOf(program: Program, field: FieldSymbol): Inferred<readonly FieldWrite[]> {
  const { owner } = field;
  const founders = isStatic(field) ? (owner.staticInitializer ? [owner.staticInitializer] : []) : owner.constructors;
  const writers = isClosed(program, field) && founders.length > 0 ? writersOf(program, field, founders) : undefined;
  if (!writers || writers.some(({ body }) => body.diagnostics.some(isError))) return { bodies: [] };
  const bodies = writers.map(({ routine }) => routine);
  if (!founders.every((each) => isSetUnseen(program, field, each, bodies))) return { bodies };
  const writes = writesBy(writers, field);
  return { value: writes.length > 0 ? writes : undefined, bodies };
}

/** Whether only code that we can read writes it. Libraries write `volatile` and `transient` fields by other means. */
function isClosed({ settings }: Program, field: FieldSymbol): boolean {
  const { owner, modifiers, type } = field;
  if (owner.origin !== 'source' || type.kind === 'primitive' || isJmlOnly(field)) return false;
  if (modifiers.has('final')) return true;
  const isPlain = modifiers.has('private') && !modifiers.has('volatile') && !modifiers.has('transient');
  // An inlined constructor works on an object of which the facts would already be assumed.
  return isPlain && settings.openFrames === 'infer' && !owner.constructors.some((each) => each.modifiers.has('helper'));
}

function writersOf(program: Program, field: FieldSymbol, founders: readonly RoutineSymbol[]): Writer[] | undefined {
  const isFinal = field.modifiers.has('final');
  const classes = isFinal ? [field.owner] : nestOf(program, outermost(field.owner));
  const routines = isFinal ? founders : classes.flatMap((each) => program.routinesOf(each));
  if (routines.some((each) => !each.hasBody && !each.modifiers.has('abstract') && !isJmlOnly(each))) return undefined;
  // A method that does not spell the name need not be type-checked. A Unicode escape could spell it.
  const mayWrite = ({ form, extent }: RoutineSymbol): boolean =>
    form !== 'method' || !extent || [field.name, '\\u'].some((text) => rangeText(extent).includes(text));
  return writersAmong(classes, routines.filter(mayWrite));
}

function sets(each: Expression, field: FieldSymbol): each is Store {
  return isStore(each) && each.target.symbol === field;
}

/** Whether a constructor or static initializer sets the field before other code can read it. Adds what it read to `bodies`. */
function isSetUnseen(program: Program, field: FieldSymbol, founder: RoutineSymbol, bodies: RoutineSymbol[]): boolean {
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
  const { calls, leaksThis, isOpaque } = statementUsage({ kind: 'block', statements: early, range: steps[0].range });
  const [effects, hierarchy] = [effectsOf(program), hierarchyOf(program)];
  const ask = <Value>(result: Inferred<Value>): Value | undefined => {
    bodies.push(...result.bodies);
    return result.value;
  };
  const isBlind = ({ routine, isBound }: Pick<CallSite, 'routine' | 'isBound'>): boolean => {
    const sight = isBound ? ask(effects.sight(routine)) : undefined;
    return !!sight && !invariantIndexOf(program).connected(sight).has(field);
  };
  const isHarmless = (site: CallSite): boolean => {
    const { routine, receiver, receiverType, argumentTypes } = site;
    if (!isStatic(field)) {
      if (receiver !== 'this') return routine.owner.origin === 'library' || !speaksOfAll(program, routine, field);
      return site.isBound && !!ask(effects.keepsThis(routine)) && (routine.form === 'constructor' || isBlind(site));
    }
    if (routine.owner.origin === 'source') return isBlind(site);
    // The calls of a lambda that the library may run are among `calls` too.
    const given = [...(receiverType ? [receiverType] : []), ...argumentTypes];
    return !given.some((type) => hierarchy.sourceClassesWithin(type).length > 0) || !mayCallBack(hierarchy, site);
  };
  const isUnseen = (): boolean =>
    !leaksThis && earlyOverrides(program, field.owner).every((routine) => isBlind({ routine, isBound: true }));
  return !isOpaque && (isStatic(field) || isUnseen()) && calls.every(isHarmless);
}

/** Library classes whose constructors call no method that a subclass can override. */
const SELF_CONTAINED = /^java\.(lang\.(Object|Enum|Record|Number|Thread)|util\.Abstract\w+)$/;

/** The overrides that the constructor of a library superclass may call, as that of `Random` calls `setSeed`. */
function earlyOverrides(program: Program, owner: ClassSymbol): RoutineSymbol[] {
  const base = supertypesOf(owner).filter((each) => each.origin === 'library' && each.form === 'class');
  if (base.every(({ qualifiedName }) => SELF_CONTAINED.test(qualifiedName))) return [];
  const isThrowable = base.some(({ qualifiedName }) => qualifiedName === 'java.lang.Throwable');
  const mayBeCalled = ({ owner: declarer, name }: RoutineSymbol): boolean =>
    base.includes(declarer) &&
    declarer.qualifiedName !== 'java.lang.Object' &&
    (!isThrowable || name === 'fillInStackTrace' || name === 'initCause');
  return [...new Set(hierarchyOf(program).subclassesOf(owner).flatMap(supertypesOf))]
    .flatMap((each) => (each.origin === 'source' ? each.methods : []))
    .filter((method) => method.hasBody && method.overridden.some(mayBeCalled));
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

// Specification cases, as the library's `Call` takes them.
import { clausesOf, frameOf, signalledTypes, type Case, type Contract } from '../../contracts/contract.ts';
import type { Range } from '../../source/source-file.ts';
import type { Clause } from '../../types/specifications.ts';
import type { Type } from '../../types/type.ts';
import { clause, executable, frame, predicate } from './clauses.ts';
import { gap, limitsOf, type Context } from './context.ts';
import { valueOf } from './expressions.ts';
import { FALSE, and, integer, node, not, or, variable, type Node } from './nodes.ts';
import { old } from './olds.ts';
import { shortText } from './unit.ts';

/** The cases of one body. */
export interface Cases {
  readonly contract: Contract;
  /** Those after `implies_that` and `for_example`. */
  readonly claims: readonly Case[];
  /** The routine's name, or the lambda. */
  readonly range: Range;
  /** False where the body can write no location that needs a licence. */
  readonly mayStore: boolean;
  contextOf(one: Case): Context;
}

const THROWN = node('thrown');

/** Empty where no case has anything to check. */
export function describeCases(all: Cases): Node[] {
  const { cases } = all.contract;
  for (const { range } of all.contract.routine.specification.claims ?? [])
    all.contextOf(cases[0]).unit.skip(range, 'This claim', 'it cannot be executed');
  const described = [
    ...cases.map((one) => describeCase(one, all, false)),
    ...all.claims.map((one) => describeCase(one, all, true)),
  ];
  return described.some(({ isEmpty }) => !isEmpty) ? described.map(({ value }) => value) : [];
}

function describeCase(one: Case, all: Cases, isClaim: boolean): { value: Node; isEmpty: boolean } {
  const context = all.contextOf(one);
  const others = (): Node =>
    or(all.contract.cases.filter((it) => !it.clauses.some(isSame)).map((it) => precondition(it, all.contextOf(it))));
  const steps = one.clauses.flatMap((each) => {
    const condition = requirement(each, others);
    if (!condition) return [];
    const text = each.kind === 'requires' ? shortText(each.expression.range) : shortText(each.range);
    return [clause('Pre', `The precondition is false: ${text}`, each.range, context, condition)];
  });
  const clauses = [...one.clauses.map((each) => ({ ...each, redundant: isClaim })), ...one.redundantClauses];
  for (const each of clauses) cautionAbout(each, context);
  const promises = promisesOf({ ...one, clauses }, context);
  const signals = signalsOf({ ...one, clauses }, context);
  const licence = isClaim || !all.mayStore ? undefined : frameFor(one, all, context);
  const allowed = allowedExceptions(one, all, context);
  const [measured] = clausesOf(one, 'measured_by');
  const measure =
    measured &&
    node(
      'measure',
      context.unit.declaration(measured.range),
      executable(measured.range, context, (it) => valueOf(measured.expression, it)),
    );
  return {
    value: node('case', isClaim, steps, licence, promises, signals, allowed, measure),
    isEmpty: steps.length + promises.length + signals.length === 0 && !licence && !allowed && !measure,
  };
}

const isSame = ({ kind }: Clause): boolean => kind === 'requiresSame';

/** What a clause adds to its case's precondition. */
function requirement(each: Clause, others: () => Node): ((context: Context) => Node) | undefined {
  if (each.kind === 'requires') return (context) => valueOf(each.expression, context);
  if (each.kind === 'requiresSame') return others;
  if (each.kind !== 'old') return undefined;
  return (context) => {
    const value = valueOf(each.value, context);
    const slot = context.slots.declare(each.symbol);
    const fits = limitsOf(each.symbol.type)?.map((end, index) =>
      node('compare', index ? '<=' : '>=', variable(slot), integer(end)),
    );
    return node('let', slot, value, and(fits ?? []));
  };
}

export function precondition({ clauses }: Case, context: Context): Node {
  const nothing = (): Node => gap(context, '\\same has nothing to repeat');
  return and(clauses.flatMap((each) => requirement(each, nothing)?.(context) ?? []));
}

function cautionAbout(each: Clause, around: Context): void {
  const isIdle =
    [
      'accessible',
      'callable',
      'equivalent_results',
      'determines',
      'working_space',
      'mapped_to',
      'requires_free',
      'ensures_free',
      'unchecked',
    ].includes(each.kind) ||
    (each.kind === 'diverges' && !(each.expression.kind === 'constant' && each.expression.value === true)) ||
    (each.redundant && ['assignable', 'signals_only', 'measured_by'].includes(each.kind));
  if (isIdle && around.owner.origin === 'source') around.unit.skip(each.range, 'This clause', 'it cannot be executed');
}

function promisesOf(one: Case, around: Context): Node[] {
  const message = 'This returns, although an exceptional_behavior case applies';
  if (one.behavior === 'exceptional' && one.range) return [clause('Post', message, one.range, around, () => FALSE)];
  return one.clauses.flatMap((each) => {
    if (each.kind === 'ensures') return [predicate('Post', 'The postcondition', each, around)];
    if (each.kind !== 'requires' || !each.redundant) return [];
    const text = `The redundant precondition was false: ${shortText(each.expression.range)}`;
    return [clause('Redundant', text, each.range, around, (context) => old({ operand: each.expression }, context))];
  });
}

function signalsOf(one: Case, around: Context): Node[] {
  return clausesOf(one, 'signals').map(({ type, expression, range, redundant }) => {
    const message = `The exceptional postcondition is false: ${shortText(expression.range)}`;
    return clause(redundant ? 'Redundant' : 'Post', message, range, around, (context) =>
      or([not(node('instanceof', context.unit.type(type), THROWN)), valueOf(expression, context)]),
    );
  });
}

function frameFor(one: Case, { contract, range }: Cases, context: Context): Node | undefined {
  if (!frameOf(contract, one)) return undefined;
  const written = clausesOf(one, 'assignable');
  const locations = contract.isPure ? [] : written.flatMap((each) => each.locations);
  if (written.length === 0 || (contract.isPure && written.some((each) => each.locations.length > 0))) {
    const declaration = [contract.routine, ...contract.routine.overridden].find((it) => it.modifiers.has('pure'));
    const isOwn = declaration === contract.routine && range.file === declaration.range?.file;
    return frame(
      (isOwn ? declaration.range : undefined) ?? range,
      `the purity of ${contract.routine.name}`,
      [],
      context,
    );
  }
  return frame(written[0].range, written.map((each) => shortText(each.range)).join('; '), locations, context);
}

/** Where nothing is written, an exception is its own report, so only a written case limits them. */
function allowedExceptions(one: Case, { range }: Cases, around: Context): Node | undefined {
  const { unit } = around;
  const written = clausesOf(one, 'signals_only');
  const isLibrary = one.declaredIn.owner.origin === 'library';
  if (one.behavior === 'default' || (isLibrary && one.behavior !== 'normal' && written.length === 0)) return undefined;
  const isOneOf = (types: readonly Type[]): Node =>
    or(types.map((type) => node('instanceof', unit.type(type), THROWN)));
  const unchecked =
    unit.program.settings.allowRuntimeExceptions && unit.program.findClass('java.lang.RuntimeException');
  const lists =
    written.length > 0
      ? written.map(({ types }) => types)
      : [[...one.declaredIn.throws, ...signalledTypes(one), ...(unchecked ? [unchecked.type] : [])]];
  const isNormal = one.behavior === 'normal';
  const message = `An exception is thrown, ${isNormal ? 'although a normal_behavior case applies' : 'which the contract does not allow'}`;
  const place = written[0]?.range ?? (isNormal ? one.range : one.declaredIn.range) ?? range;
  return clause('Exception', message, place, around, ({ shown }) => {
    shown?.set('\\exception', THROWN);
    return isNormal ? FALSE : and(lists.map(isOneOf));
  });
}

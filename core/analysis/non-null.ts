// What bodies show of the nullness of results and fields. Each rests on the other, to a fixed depth.
import { memoTable, memoize } from '../contracts/memo.ts';
import { walkStatement } from '../contracts/walk.ts';
import { isError } from '../source/diagnostic.ts';
import type { Expression } from '../types/expressions.ts';
import { isJmlOnly, isStatic, isStaticallyBound } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { constructorCallOf } from '../types/statements.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { writesOf } from './field-writes.ts';
import type { FieldWrite, Writer } from './nest-code.ts';
import { followNulls, type FlowResult, type Known, type Outcome } from './null-flow.ts';
import { isNeverNull, promisedOutcome } from './promised-nullness.ts';

/** A limit on depth ends recursion too, and unlike a mark on work in progress gives one answer whoever asks first. */
const DEEPEST = 4;
/** In expressions. A longer body is read only for a reference that it returns, whatever its arguments. */
const LONGEST_GUARD = 60;

/** What every value of a field has in common, once its object is constructed. */
export interface FieldFacts {
  readonly nonNull: boolean;
  readonly length?: bigint;
  /** The class of which each is a new instance. */
  readonly exactType?: Type;
}

export interface NullFacts {
  /** How the body of a routine ends, given what is known of its arguments. */
  outcome(routine: RoutineSymbol, args: readonly Known[]): Outcome | undefined;
  field(field: FieldSymbol): FieldFacts | undefined;
}

const ANY: Outcome = { returns: true };

export const nullFactsOf = memoize((program: Program): NullFacts => {
  const writes = memoize((field: FieldSymbol) => writesOf(program, field));
  const nothing = (): undefined => undefined;
  let facts: NullFacts = { outcome: nothing, field: nothing };
  for (let depth = 0; depth < DEEPEST; depth++) facts = restingOn(facts, writes);
  return facts;
});

function restingOn(below: NullFacts, writes: (field: FieldSymbol) => readonly FieldWrite[] | undefined): NullFacts {
  const outcomes = memoize<RoutineSymbol, ReturnType<typeof memoTable<Outcome | undefined>>>(memoTable);
  return {
    outcome(routine, given) {
      const { returnType } = routine;
      const isShort = sizeOf(routine) <= LONGEST_GUARD;
      if (!isShort && (returnType.kind === 'void' || returnType.kind === 'primitive')) return undefined;
      // Numbers are left out, so that a routine has few entries.
      const args = given.map((each) => (isShort && typeof each !== 'bigint' ? each : undefined));
      return outcomes(routine)(args.join(), () => outcomeOfBody(below, routine, args));
    },
    field: memoize((field: FieldSymbol) => factsOfField(below, writes(field))),
  };
}

const sizeOf = memoize(({ body }: RoutineSymbol): number => {
  let size = 0;
  walkStatement(body?.block, { expression: () => void size++ });
  return size;
});

function outcomeOfBody(below: NullFacts, routine: RoutineSymbol, args: readonly Known[]): Outcome | undefined {
  const body = routine.hasBody && !isJmlOnly(routine) ? routine.body : undefined;
  if (!body || body.diagnostics.some(isError)) return undefined;
  const { returns, result } = follow(below, { routine, body }, args);
  return { returns, result };
}

function factsOfField(below: NullFacts, writes: readonly FieldWrite[] | undefined): FieldFacts | undefined {
  if (!writes) return undefined;
  const flowOf = memoize((writer: Writer) => follow(below, writer, []));
  const nonNull = writes.every(({ writer, store }) => isNeverNull(store.value) || flowOf(writer).setStores.has(store));
  const values = writes.map(({ store }) => store.value);
  const shared = <Value>(of: (value: Expression) => Value): Value | undefined =>
    values.every((each) => of(each) === of(values[0])) ? of(values[0]) : undefined;
  return { nonNull, length: shared(constantLength), exactType: shared(classMade)?.type };
}

function follow(below: NullFacts, { routine, body }: Writer, args: readonly Known[]): FlowResult {
  const { form, owner, modifiers, parameters } = routine;

  const given = new Map(
    parameters.map((each, index) => [each, args[index] ?? (isAlwaysGiven(routine, index) ? 'set' : undefined)]),
  );
  return followNulls(body.block, given, routine.returnType.kind === 'void', {
    call({ routine: callee, direct }, known) {
      const promised = promisedOutcome(callee, known);
      if (promised || !(direct || isStaticallyBound(callee))) return promised ?? ANY;
      return below.outcome(callee, known) ?? ANY;
    },
    isSet({ symbol }) {
      const mayBeUnset = isStatic(symbol)
        ? form === 'staticInitializer' && owner === symbol.owner
        : form === 'constructor';
      if (mayBeUnset || modifiers.has('helper')) return false;
      return symbol.nullness.nonNull || !!below.field(symbol)?.nonNull;
    },
  });
}

/** Whether no caller passes null: the parameter is `non_null`, or the callers are the constants of an enum. */
function isAlwaysGiven(routine: RoutineSymbol, index: number): boolean {
  const { parameters, overridden, owner, form } = routine;
  if (parameters[index].type.kind === 'primitive') return false;
  if (parameters[index].nullness.nonNull) return overridden.length === 0;
  if (form !== 'constructor' || owner.form !== 'enum') return false;
  const isDelegatedTo = owner.constructors.some((other) => constructorCallOf(other)?.routine === routine);
  const passesObject = ({ initializer: made }: FieldSymbol): boolean => {
    if (made?.kind !== 'new') return false;
    // A constant with a body has a constructor of its own, which hands its arguments on.
    const target = made.routine.owner === owner ? made.routine : constructorCallOf(made.routine)?.routine;
    return target !== routine || isNeverNull(made.args[index]);
  };
  return !isDelegatedTo && owner.fields.filter((each) => each.ordinal !== undefined).every(passesObject);
}

function classMade(value: Expression): ClassSymbol | undefined {
  return value.kind === 'new' ? value.routine.owner : undefined;
}

function constantLength(value: Expression): bigint | undefined {
  if (value.kind === 'arrayLiteral') return BigInt(value.elements.length);
  const size = value.kind === 'newArray' ? value.dimensions[0] : undefined;
  return size?.kind === 'constant' && typeof size.value === 'bigint' && size.value >= 0n ? size.value : undefined;
}

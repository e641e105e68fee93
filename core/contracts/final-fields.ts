import type { Expression, ExpressionOf } from '../types/expressions.ts';
import type { Program } from '../types/program.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { isStatic } from './contract.ts';
import { effectsOf } from './effects.ts';
import { isNeverNull } from './non-null.ts';
import { walkExpression, walkStatement, type Visitor } from './walk.ts';

/** What every value of a `final` field has in common, because each constructor gives it one of that kind. */
export interface FinalFacts {
  readonly nonNull: boolean;
  readonly length?: bigint;
  /** The class of which each is a new instance. */
  readonly exactType?: Type;
  readonly bodies: readonly RoutineSymbol[];
}

export function finalFactsOf(program: Program, field: FieldSymbol): FinalFacts | undefined {
  const { owner, modifiers, type } = field;
  if (
    !modifiers.has('final') ||
    owner.origin !== 'source' ||
    type.kind === 'primitive' ||
    modifiers.has('model') ||
    modifiers.has('ghost')
  )
    return undefined;
  const writers = isStatic(field) ? (owner.staticInitializer ? [owner.staticInitializer] : []) : owner.constructors;
  const bodies = [...writers];
  const values: Expression[] = [];
  for (const body of [...writers.map((each) => each.body), isStatic(field) ? undefined : owner.instanceInitializer]) {
    walkStatement(body?.block, {
      expression(each) {
        if (sets(each, field)) values.push(each.value);
      },
    });
  }
  // Code that meets the object before its constructor ends can see the field unset.
  const hidden = isStatic(field) ? [] : writers.map((each) => effectsOf(program).keepsThis(each));
  bodies.push(...hidden.flatMap((each) => each.bodies));
  const wellFormed = writers.every((each) => each.body?.diagnostics.every((one) => one.severity === 'caution'));
  const sights = writers.flatMap((each) => callsBeforeSet(each, field)).map((each) => effectsOf(program).sight(each));
  bodies.push(...sights.flatMap((each) => each.bodies));
  const isSeenUnset = hidden.some((each) => !each.value) || sights.some(({ value }) => !value || value.has(field));
  if (values.length === 0 || !wellFormed || isSeenUnset) return { nonNull: false, bodies };
  const [length, ...others] = values.map(constantLength);
  const made = classMade(values[0]);
  return {
    nonNull: values.every(isNeverNull),
    length: others.every((each) => each === length) ? length : undefined,
    exactType: made && values.every((each) => classMade(each) === made) ? made.type : undefined,
    bodies,
  };
}

function sets(each: Expression, field: FieldSymbol): each is ExpressionOf<'assign'> {
  return each.kind === 'assign' && each.target.kind === 'field' && each.target.symbol === field;
}

/** The user's routines that a constructor or static initializer may run, with the field in reach, before it is set. */
function callsBeforeSet(writer: RoutineSymbol, field: FieldSymbol): RoutineSymbol[] {
  const called: RoutineSymbol[] = [];
  let early = 0;
  const visitor: Visitor = {
    expression(each) {
      const isOnThis = each.kind === 'call' && each.receiver?.kind === 'this';
      if ((each.kind === 'call' || each.kind === 'new') && (isOnThis || isStatic(field))) called.push(each.routine);
      if (!sets(each, field)) return true;
      walkExpression(each.value, visitor);
      early = called.length;
      return false;
    },
  };
  if (!isStatic(field)) walkStatement(writer.owner.instanceInitializer?.block, visitor);
  walkStatement(writer.body?.block, visitor);
  return called.slice(0, early).filter((each) => each.owner.origin === 'source');
}

function classMade(value: Expression): ClassSymbol | undefined {
  return value.kind === 'new' ? value.routine.owner : undefined;
}

function constantLength(value: Expression): bigint | undefined {
  if (value.kind === 'arrayLiteral') return BigInt(value.elements.length);
  const size = value.kind === 'newArray' ? value.dimensions[0] : undefined;
  return size?.kind === 'constant' && typeof size.value === 'bigint' && size.value >= 0n ? size.value : undefined;
}

// What is reached through a `readonly` value is not changed through it. No proof rests on this.
import { contractOf } from '../contracts/contract.ts';
import { displayName } from '../contracts/describe.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import { markOfField, markOfParameter, marksOfResult } from '../types/ownership.ts';
import { isReference } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import { isMutable } from './library.ts';
import { flowsOf, sourcesOf, type ValueUse } from './value-flow.ts';

export interface Misuse {
  readonly range: Range;
  /** Completes a sentence that begins with the text at `range`. */
  readonly problem: string;
}

/** `marked` holds the parameters that are readonly, be it only by inheritance. */
function isReadonly(value: Expression, marked: readonly VariableSymbol[]): boolean {
  if (!isReference(value.type) || (erasure(value.type).kind !== 'array' && !isMutable(value.type))) return false;
  const through = (part: Expression | undefined): boolean =>
    !!part && sourcesOf(part).some((each) => isReadonly(each, marked));
  switch (value.kind) {
    case 'variable':
      return value.symbol.modifiers.has('readonly') || marked.includes(value.symbol);
    case 'field':
      return markOfField(value.symbol) === 'readonly' || (!isStatic(value.symbol) && through(value.receiver));
    case 'element':
      return through(value.array);
    case 'assign':
      return through(value.value);
    case 'call':
      return (
        marksOfResult(value.routine).includes('readonly') ||
        (contractOf(value.routine).isPure && [value.receiver, ...value.args].some(through))
      );
    default:
      return false;
  }
}

function problemWith(use: ValueUse, marked: readonly VariableSymbol[]): string | undefined {
  switch (use.kind) {
    case 'inspected':
    case 'captured':
      return undefined;
    case 'written':
      return 'it cannot be changed';
    case 'local':
      return use.symbol.modifiers.has('readonly') || marked.includes(use.symbol)
        ? undefined
        : `${use.symbol.name} must be readonly too`;
    case 'stored':
      return use.field && markOfField(use.field) === 'readonly'
        ? undefined
        : 'it can be stored only in a readonly field';
    case 'passed': {
      const { routine, index } = use;
      const isAllowed =
        contractOf(routine).isPure || (index !== undefined && markOfParameter(routine, index) === 'readonly');
      return isAllowed ? undefined : `it cannot be given to ${displayName(routine)}, which is not pure`;
    }
    case 'returned':
      return marksOfResult(use.from).includes('readonly') ? undefined : 'the result must be readonly too';
    case 'other':
      return 'it cannot be handed on';
  }
}

export function readonlyMisuses(routine: RoutineSymbol): Misuse[] {
  const inherited = routine.parameters.filter((_, index) => markOfParameter(routine, index) === 'readonly');
  return flowsOf(routine).flatMap(({ value, use }) => {
    const problem = isReadonly(value, inherited) ? problemWith(use, inherited) : undefined;
    return problem ? [{ range: value.range, problem: `is readonly, so ${problem}` }] : [];
  });
}

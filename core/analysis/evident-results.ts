import { areRelated, hierarchyOf } from '../contracts/hierarchy.ts';
import type { Expression } from '../types/expressions.ts';
import { erasedName } from '../types/names.ts';
import type { Program } from '../types/program.ts';
import { isSubclass } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { operandsOf } from '../types/traverse.ts';
import { recursionOf } from './recursion.ts';

/** Whether each body that a call may run is `return E;`, for an `E` that names the parameters of `declaredIn`. */
export function returnsJust(
  program: Program,
  routine: RoutineSymbol,
  declaredIn: RoutineSymbol,
  value: Expression,
): boolean {
  const hierarchy = hierarchyOf(program);
  return [routine, ...hierarchy.overridersOf(routine)].every((each) => {
    if (!each.hasBody) return true;
    const { block } = each.body!;
    const [only, ...others] = block.kind === 'block' ? block.statements : [];
    const areSame = (written: Expression | undefined, coded: Expression | undefined): boolean => {
      if (!written || !coded) return written === coded;
      if (written.kind === 'convert' && !written.explicit) return areSame(written.operand, coded);
      if (coded.kind === 'convert' && !coded.explicit) return areSame(written, coded.operand);
      if (written.kind === 'field' && written.symbol.modifiers.has('model') && written.receiver?.kind === 'this') {
        const clauses = hierarchy
          .representationsOf(written.symbol)
          .filter(({ owner }) => areRelated(owner, each.owner));
        if (
          clauses.length === 1 &&
          !clauses[0].suchThat &&
          recursionOf(program).specificationCycle(written.symbol).length === 0
        )
          return areSame(clauses[0].expression, coded);
      }
      const [left, right] = [operandsOf(written), operandsOf(coded)];
      const label = labelOf(written, declaredIn);
      return (
        written.kind === coded.kind &&
        label !== undefined &&
        label === labelOf(coded, each) &&
        left.length === right.length &&
        left.every((part, index) => areSame(part, right[index]))
      );
    };
    return others.length === 0 && only?.kind === 'return' && areSame(value, only.value);
  });
}

/** What tells a node from others of its kind, or nothing for a kind that is not compared. */
function labelOf(expression: Expression, routine: RoutineSymbol): unknown {
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'variable':
      return routine.parameters.includes(expression.symbol)
        ? routine.parameters.indexOf(expression.symbol)
        : expression.symbol;
    case 'field':
      return expression.symbol;
    case 'call':
      return expression.direct ? undefined : expression.routine;
    case 'unary':
    case 'binary':
      return expression.operator;
    case 'cast':
    case 'convert':
      return erasedName(erasure(expression.type));
    case 'this':
      return isSubclass(routine.owner, expression.of) || expression.of;
    case 'null':
    case 'length':
    case 'element':
    case 'conditional':
    case 'unbox':
      return true;
    default:
      return undefined;
  }
}

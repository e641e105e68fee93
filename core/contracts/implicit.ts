import { SourceFile } from '../source/source-file.ts';
import type { Expression } from '../types/expressions.ts';
import type { Clause } from '../types/specifications.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';

/** The contract of a routine that the compiler supplies for a record or an enum. */
export function implicitClauses(routine: RoutineSymbol): Clause[] | undefined {
  const { owner, implicit, returnType } = routine;
  if (!implicit) return undefined;
  // An enum in a class file has no text. No warning points at a postcondition of a library.
  const range = routine.range ?? owner.range ?? { file: new SourceFile(owner.qualifiedName, ''), start: 0, end: 0 };
  // `<==>` is the identity of values, which unlike `==` holds of NaN.
  const is = (left: Expression, right: Expression): Expression => ({
    kind: 'binary',
    operator: '<==>',
    left,
    right,
    type: PRIMITIVES.boolean,
    range,
  });
  const int = (value: number): Expression => ({ kind: 'constant', value: BigInt(value), type: PRIMITIVES.int, range });
  const self: Expression = { kind: 'this', of: owner, type: owner.type, range };
  const result: Expression = { kind: 'result', type: returnType, range };
  const field = (symbol: FieldSymbol): Expression => ({
    kind: 'field',
    symbol,
    receiver: symbol.modifiers.has('static') ? undefined : self,
    type: symbol.type,
    range,
  });
  const ensuring = (expressions: readonly Expression[]): Clause[] => [
    { kind: 'assignable', locations: [], range, redundant: false },
    ...expressions.map((expression): Clause => ({ kind: 'ensures', expression, range, redundant: false })),
  ];
  switch (implicit) {
    case 'accessor':
      return ensuring(
        owner.components.filter((each) => each.name === routine.name).map((each) => is(result, field(each))),
      );
    case 'canonicalConstructor':
      return ensuring(
        routine.parameters.map((symbol, i) =>
          is(field(owner.components[i]), { kind: 'variable', symbol, type: symbol.type, range }),
        ),
      );
    case 'enumValues': {
      const constants = owner.fields.filter((each) => each.ordinal !== undefined);
      return ensuring([
        { kind: 'builtin', name: 'fresh', operand: result, type: PRIMITIVES.boolean, range },
        is({ kind: 'length', array: result, type: PRIMITIVES.int, range }, int(constants.length)),
        ...constants.map((each, i) =>
          is({ kind: 'element', array: result, index: int(i), type: owner.type, range }, field(each)),
        ),
      ]);
    }
    case 'enumValueOf':
      return ensuring([]);
    default:
      return undefined;
  }
}

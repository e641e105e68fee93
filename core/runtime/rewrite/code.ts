// The walk over code, which hands each construct to its rule.
import type { Expression, JumpTarget } from '../../types/expressions.ts';
import { isJmlOnly } from '../../types/members.ts';
import type { Statement, StatementOf, SwitchCase } from '../../types/statements.ts';
import { childrenOf, isExpression, operandsOf } from '../../types/traverse.ts';
import { lineOf } from '../describe/unit.ts';
import type { Place } from './body.ts';
import { rewriteAnnotation, rewriteLabel, rewriteStatementContract } from './jml-statements.ts';
import { rewriteLoop, type LoopPlace } from './loops.ts';
import { checkArithmetic } from './overflow.ts';
import { rewriteLambda } from './routines.ts';
import {
  rewriteCreation,
  rewriteInitializer,
  rewriteLibraryCall,
  rewriteRead,
  rewriteStore,
  rewriteVariableArguments,
} from './stores.ts';

/** `inBlock` says that further statements can be put beside this one. */
export function rewriteStatement(statement: Statement | undefined, place: Place, inBlock = false): void {
  if (!statement) return;
  const { edits, unit } = place;
  const { range } = statement;
  switch (statement.kind) {
    case 'block':
    case 'loop':
    case 'forEach':
    case 'labelled':
      return rewriteCompound(statement, { whole: range, labels: [], inBlock }, place);
    case 'declare': {
      const { symbol, initializer } = statement;
      if (isJmlOnly(symbol)) return rewriteAnnotation(statement, place);
      if (symbol.modifiers.has('uninitialized'))
        unit.skip(symbol.range, 'The modifier uninitialized', 'it cannot be executed');
      // A constant must stay one.
      if (!initializer || symbol.constant !== undefined) return;
      const isNew = ['new', 'newArray', 'arrayLiteral'].includes(initializer.kind);
      if (isNew && place.isEffectivelyFinal(symbol)) place.body?.newObjects.add(symbol);
      rewriteInitializer({ kind: 'variable', symbol, type: symbol.type, range }, initializer, place);
      return rewriteExpression(initializer, place);
    }
    case 'switch':
      rewriteExpression(statement.selector, place);
      return rewriteArms(statement.cases, place);
    case 'break': {
      const loop = statement.implicit ? undefined : place.loops.find(({ exits }) => exits.includes(statement.target));
      if (loop)
        edits.wrap(
          range,
          () => loop.leave() && `{ ${loop.leave()}`,
          () => loop.leave() && ' }',
        );
      return;
    }
    case 'return':
      return rewriteReturn(statement, place);
    case 'try':
      for (const { initializer } of statement.resources) rewriteExpression(initializer, place);
      for (const part of [statement.body, ...statement.catches.map(({ body }) => body), statement.finalizer])
        rewriteStatement(part, place);
      return;
    case 'constructorCall':
      for (const operand of [statement.outer, ...statement.args])
        rewriteExpression(operand, { ...place, hasThis: false, body: undefined });
      return;
    case 'expose':
      unit.skip(statement.object.range, 'The expose statement', 'ownership is not followed as the program runs');
      return rewriteStatement(statement.body, place, inBlock);
    case 'specified':
      return rewriteStatementContract(statement, place, inBlock);
    case 'expression':
    case 'if':
    case 'yield':
    case 'throw':
    case 'synchronized':
    case 'javaAssert':
    case 'continue':
    case 'localClass':
      for (const child of childrenOf(statement)) {
        if (child && isExpression(child)) rewriteExpression(child, place);
        else rewriteStatement(child, place);
      }
      return;
    case 'assert':
    case 'assume':
    case 'check':
    case 'hence_by':
    case 'readable_if':
    case 'unreachable':
    case 'halt':
    case 'set':
    case 'show':
    case 'use':
    case 'havoc':
    case 'opaque':
      return rewriteAnnotation(statement, place);
  }
}

/** What is inserted for a loop goes before its labels, which must stay on the loop itself. */
function rewriteCompound(statement: Statement, at: LoopPlace, place: Place): void {
  const { range } = statement;
  if (statement.kind === 'labelled') {
    rewriteLabel(statement, at.whole, place, at.inBlock);
    const labels: JumpTarget[] = [...at.labels, statement.target];
    return rewriteCompound(statement.body, { ...at, labels }, place);
  }
  if (statement.kind === 'loop' || statement.kind === 'forEach') return rewriteLoop(statement, at, place);
  if (statement.kind !== 'block') return rewriteStatement(statement, place);
  const last = statement.statements.at(-1);
  if (last?.kind === 'loop' && last.range.start === range.start) {
    rewriteLoop(last, at, place);
    for (const initializer of statement.statements.slice(0, -1)) rewriteStatement(initializer, place, true);
    return;
  }
  // Annotations before the sole statement of an `if` or a loop form a block with it, which has no braces yet.
  if (last && place.edits.commentAt(range.start)) place.edits.wrap(range, '{ ', ' }');
  for (const each of statement.statements) rewriteStatement(each, place, true);
}

function rewriteArms(cases: readonly SwitchCase[], place: Place): void {
  for (const { guard, body } of cases) {
    rewriteExpression(guard, place);
    for (const statement of body) rewriteStatement(statement, place, true);
  }
}

function rewriteReturn({ range, value }: StatementOf<'return'>, place: Place): void {
  const { body, edits } = place;
  const written = body?.activation.checksExit ? place.syntax.find('return', range) : undefined;
  if (body && written) {
    edits.wrap(range, `{ ${body.call}.returnAt(${lineOf(range)}); `, ' }');
    if (written.value && body.returning) edits.wrap(written.value.range, ` ${body.returning[0]}`, body.returning[1]);
  }
  rewriteExpression(value, place);
}

export function rewriteExpression(expression: Expression | undefined, place: Place): void {
  if (!expression) return;
  let operands = operandsOf(expression);
  switch (expression.kind) {
    case 'assign':
    case 'update':
      rewriteStore(expression, place);
      operands = [...operandsOf(expression.target), expression.value];
      break;
    case 'field':
      rewriteRead(expression, place);
      break;
    case 'call':
      rewriteLibraryCall(expression, place);
      rewriteVariableArguments(expression, place);
      break;
    case 'new':
      rewriteCreation(expression, place);
      rewriteVariableArguments(expression, place);
      break;
    case 'arrayClone':
      if (place.syntax.find('call', expression.range))
        place.edits.wrap(expression.range, `${place.hooks}.made(1, `, ')');
      break;
    case 'lambda':
      rewriteLambda(expression, place);
      break;
    default:
      checkArithmetic(expression, place);
  }
  for (const operand of operands) rewriteExpression(operand, place);
  if (expression.kind === 'switch') rewriteArms(expression.cases, place);
}

// The expressions that measure heap space.
import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { checkAgainst, checkExpression, checkValue, withoutParentheses } from '../check/code/expressions.ts';
import { derive, fail, report, type Env } from '../check/context/env.ts';
import type { Expression, ExpressionOf } from '../expressions.ts';
import { isStatic } from '../members.ts';
import { typeText } from '../names.ts';
import { isReference, isValueType } from '../relations.ts';
import { erasure } from '../substitution.ts';
import { operandsOf } from '../traverse.ts';
import { PRIMITIVES, type Type } from '../type.ts';
import { checkNumber } from './expressions.ts';
import { checkPurity } from './purity.ts';

type Space = ExpressionOf<'space'>;

export function checkSpaceFunction(
  name: Exclude<Space['name'], 'current_working_space'>,
  { args, range }: Syntax.ExpressionOf<'jmlCall'>,
  env: Env,
): Expression {
  const classType = env.world.knownType('java.lang.Class');
  const space = (of: Space['name'], ...operands: Expression[]): Space => ({
    kind: 'space',
    name: of,
    operands,
    type: PRIMITIVES.long,
    range,
  });
  const literal = (of: Type): Expression => ({ kind: 'classLiteral', of: erasure(of), type: classType, range });
  // Nothing runs, so only the operands of the call must be pure.
  const unevaluated = (): Expression => {
    const call = checkExpression(args[0], derive(env, { spec: { clause: name, ...env.spec, mayBeImpure: true } }));
    const visit = (part: Expression | undefined): void => {
      if (part !== call && (part?.kind === 'call' || part?.kind === 'new')) checkPurity(part.routine, part.range, env);
      if (part) operandsOf(part).forEach(visit);
    };
    visit(call);
    return call;
  };
  switch (name) {
    case 'object_space':
      return space(name, checkAgainst(args[0], classType, env));
    case 'array_space': {
      if (args.length !== 2) return fail(env, range, '\\array_space takes the type of the elements and their number');
      const length = checkNumber(args[1], env);
      if (length.type.kind === 'primitive' && ['float', 'double', 'real'].includes(length.type.name))
        report(env, length.range, `The number of elements must be an integer, but found ${typeText(length.type)}`);
      return space(name, checkAgainst(args[0], classType, env), length);
    }
    case 'space': {
      const operand = withoutParentheses(args[0]).kind === 'new' ? unevaluated() : checkValue(args[0], env);
      const { type } = operand;
      if (operand.kind === 'new') return space('object_space', literal(operand.routine.owner.type));
      if (operand.kind === 'newArray' && type.kind === 'array')
        return space('array_space', literal(type.element), operand.dimensions[0]);
      if (type.kind !== 'error' && (!isReference(type) || isValueType(type)))
        report(env, operand.range, `\\space needs a reference, but found ${typeText(type)}`);
      return space(name, operand);
    }
    case 'working_space': {
      const call = unevaluated();
      if (call.kind === 'new') return { ...space(name, ...call.args), callee: { routine: call.routine, direct: true } };
      if (call.type.kind === 'error') return call;
      if (call.kind !== 'call')
        return fail(env, call.range, '\\working_space needs a call of a method or a constructor');
      const receiver = call.receiver && !isStatic(call.routine) ? [call.receiver] : [];
      return { ...space(name, ...receiver, ...call.args), callee: { routine: call.routine, direct: call.direct } };
    }
  }
}

export function checkCurrentSpace(range: Range, env: Env): Expression {
  return env.spec?.inBody
    ? { kind: 'space', name: 'current_working_space', operands: [], type: PRIMITIVES.long, range }
    : fail(env, range, '\\current_working_space can be used only inside a body; a contract says working_space');
}

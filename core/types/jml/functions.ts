import type { Range } from '../../source/source-file.ts';
import { checkAgainst, checkExpression, checkValue } from '../check/code/expressions.ts';
import { meaningOf } from '../check/code/names.ts';
import { conjunction } from '../check/code/operators.ts';
import { Sink, derive, report, type Env } from '../check/context/env.ts';
import { checkOwnershipQuery } from '../check/context/ownership-marks.ts';
import { elementTypeOf } from '../conversions.ts';
import type { Expression, ExpressionOf } from '../expressions.ts';
import { typeText } from '../names.ts';
import { isClassNamed, isReference, isValueType, supertypesOf } from '../relations.ts';
import { erasure } from '../substitution.ts';
import { PRIMITIVES, type Type } from '../type.ts';
import { requireTwoStates } from './expressions.ts';
import { checkSetFunction, listOf } from './location-sets.ts';
import { checkSpaceFunction } from './space.ts';
import { checkStoreRefs, operandKind } from './store-refs.ts';
import type * as Syntax from '../../syntax/tree.ts';

type Node = Syntax.ExpressionOf<'jmlCall'>;

const { boolean, long } = PRIMITIVES;
const MODES = { java_math: 'java', safe_math: 'safe', bigint_math: 'bigint' } as const;

export function checkJmlFunction(node: Node, env: Env): Expression {
  const { name, args, range } = node;
  const { world } = env;
  const classType = (): Type => world.knownType('java.lang.Class');
  const builtin = (of: ExpressionOf<'builtin'>['name'], operand: Expression, type: Type): Expression => ({
    kind: 'builtin',
    name: of,
    operand,
    type,
    range,
  });
  const opaque = (type: Type): Expression => ({ kind: 'opaque', name: `\\${name}`, type, range });
  const operandAs = (argument: Syntax.Expression, what: string, test: (type: Type) => boolean): Expression => {
    const operand = checkValue(argument, env);
    const { type } = operand;
    if (type.kind !== 'error' && !test(type))
      report(env, operand.range, `\\${name} needs ${what}, but found ${typeText(type)}`);
    return operand;
  };
  switch (name) {
    case 'fresh':
    case 'invariant_for': {
      if (name === 'fresh') requireTwoStates('\\fresh', range, env);
      return conjunction(
        args.flatMap((argument) => {
          const named =
            name === 'fresh' || (argument.kind !== 'name' && argument.kind !== 'select')
              ? undefined
              : meaningOf(argument, env);
          if (named?.kind === 'type' && named.type.kind === 'class') return staticInvariants(named.type, range);
          const operand = operandAs(argument, 'a reference', isReference);
          const hasStatics = name === 'invariant_for' && world.settings.invariantForHasStatics;
          return [
            builtin(name, operand, boolean),
            ...(hasStatics ? staticInvariants(erasure(operand.type), range) : []),
          ];
        }),
        range,
      );
    }
    case 'nonnullelements': {
      const isArray = (type: Type): boolean => type.kind === 'null' || !!elementTypeOf(type);
      return conjunction(
        args.map((argument) => builtin(name, operandAs(argument, 'an array', isArray), boolean)),
        range,
      );
    }
    case 'typeof': {
      const operand = checkValue(args[0], env);
      return operand.type.kind === 'primitive'
        ? { kind: 'classLiteral', of: operand.type, type: classType(), range }
        : builtin(name, operand, classType());
    }
    case 'elemtype': {
      const operand = operandAs(
        args[0],
        'a \\TYPE',
        (type) => isClassNamed(erasure(type), 'java.lang.Class') || !!elementTypeOf(type),
      );
      return builtin(
        name,
        elementTypeOf(operand.type) ? builtin('typeof', operand, classType()) : operand,
        classType(),
      );
    }
    case 'owner':
    case 'consistent':
      checkOwnershipQuery(name, range, env);
      return builtin(
        name,
        operandAs(args[0], 'a reference', (type) => isReference(type) && !isValueType(type)),
        name === 'owner' ? world.object : boolean,
      );
    case 'erasure':
      return checkAgainst(args[0], classType(), env);
    case 'reach': {
      const set = world.topLevel('org.jmlspecs.models', 'JMLObjectSet')?.type ?? world.object;
      return builtin(name, operandAs(args[0], 'a reference', isReference), erasure(set));
    }
    case 'max':
      return builtin(
        name,
        operandAs(args[0], '\\lockset', ({ kind }) => kind === 'lockset'),
        world.object,
      );
    case 'not_modified':
    case 'not_assigned':
    case 'only_assigned': {
      requireTwoStates(`\\${name}`, range, env);
      const kinds = args.map((each) =>
        name === 'not_modified' ? operandKind(each, derive(env, { sink: new Sink() })) : 'locations',
      );
      const values = args.filter((_, index) => kinds[index] !== 'locations');
      const locations = checkStoreRefs(
        args.filter((_, index) => kinds[index] !== 'value'),
        env,
      );
      return {
        kind: 'framePredicate',
        name,
        locations,
        values: values.map((value) => checkValue(value, env)),
        type: boolean,
        range,
      };
    }
    case 'only_accessed':
    case 'only_captured':
      checkStoreRefs(args, env);
      return opaque(boolean);
    case 'only_called':
      return opaque(boolean);
    case 'fields_of':
      return listOf(checkStoreRefs([node], env), range, env);
    case 'singleton':
    case 'locset':
    case 'storeref':
    case 'all_fields':
    case 'set_union':
    case 'set_minus':
    case 'intersect':
    case 'subset':
    case 'disjoint':
    case 'new_elems_fresh':
      return checkSetFunction(name, args, range, env);
    case 'java_math':
    case 'safe_math':
    case 'bigint_math': {
      const operand = checkValue(args[0], env);
      return { kind: 'arithmeticMode', mode: MODES[name], operand, type: operand.type, range };
    }
    case 'nowarn':
    case 'nowarn_op':
    case 'warn':
    case 'warn_op':
      // These steer overflow warnings, and leave the value as it is.
      return checkValue(args[0], env);
    case 'duration':
      checkExpression(args[0], derive(env, { spec: { clause: name, ...env.spec, mayBeImpure: true } }));
      return opaque(long);
    case 'space':
    case 'object_space':
    case 'array_space':
    case 'working_space':
      return checkSpaceFunction(name, node, env);
  }
}

function staticInvariants(type: Type, range: Range): Expression[] {
  const classes =
    type.kind === 'class'
      ? supertypesOf(type.symbol).filter((each) => each === type.symbol || each.origin === 'source')
      : [];
  return classes.map((of) => ({ kind: 'classPredicate', name: 'static_invariant_for', of, type: boolean, range }));
}

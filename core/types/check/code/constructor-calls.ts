import type { Range } from '../../../source/source-file.ts';
import type * as Syntax from '../../../syntax/tree.ts';
import { invocation } from '../../infer/invocation.ts';
import { takesCount } from '../../infer/overloads.ts';
import { isJmlOnly } from '../../members.ts';
import type { Statement } from '../../statements.ts';
import { chooseConstructor, outerInstanceOf } from './creation.ts';
import { broken, derive, repeat, report, type Env } from '../context/env.ts';
import { checkValue, operandOf } from './expressions.ts';
import { resolveType } from '../context/type-names.ts';

/** The `this(...)` or `super(...)` that starts a constructor, written or not. It is absent for `Object` and after an error. */
export function checkConstructorCall(
  node: Syntax.StatementOf<'constructorCall'> | undefined,
  nameRange: Range,
  around: Env,
): Statement[] {
  const env = derive(around, { scope: { kind: 'prologue', parent: around.scope } });
  const { owner } = env;
  const which = node?.which ?? 'super';
  const range = node?.range ?? nameRange;
  const type = which === 'this' ? owner.type : owner.superclass;
  const written = node?.outer && checkValue(node.outer, env);
  const args = node?.args.map((argument) => operandOf(argument, env)) ?? [];
  if (which === 'super' && owner.missingSupertype) repeat(env, owner.missingSupertype);
  if (!type || (which === 'super' && owner.missingSupertype)) return [];
  const { constructors } = type.symbol;
  if (which === 'super' && (owner.form === 'enum' || owner.form === 'record')) {
    if (node)
      report(env, range, `The constructor of ${owner.form === 'enum' ? 'an enum' : 'a record'} cannot call super`);
    const routine = constructors.find(({ parameters }) => parameters.length === 0) ?? constructors.at(0);
    if (routine) return [{ kind: 'constructorCall', which, routine, args: [], range }];
  }
  if (!node && !constructors.some((routine) => takesCount(routine, 0) && (env.seesModel || !isJmlOnly(routine)))) {
    report(
      env,
      range,
      `${type.symbol.name} has no constructor without parameters, so this one must start with super(...)`,
    );
    return [];
  }
  const name = {
    text: type.symbol.name,
    range: node ? { ...range, end: range.start + which.length } : { ...range, end: range.start },
  };
  const typeArguments = node?.typeArgs.map((argument) => resolveType(argument, env)) ?? [];
  const choice = chooseConstructor({ name, typeArguments, args, range, type, isDiamond: false }, true, env);
  if (!choice) return [];
  const { routine } = choice.candidate;
  if (routine === env.routine) report(env, range, 'A constructor cannot call itself');
  const outer = written ?? outerInstanceOf(type.symbol, range, env);
  const calls: Statement[] = [];
  invocation(choice, args, range, env, ({ args: values, throws }) => {
    calls.push({ kind: 'constructorCall', which, outer, routine, args: values, throws, range });
    return broken(range);
  }).finish();
  return calls;
}

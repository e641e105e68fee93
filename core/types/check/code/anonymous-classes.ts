import { isError } from '../../../source/diagnostic.ts';
import type * as Syntax from '../../../syntax/tree.ts';
import type { DeclaredClass } from '../../declare/declared-class.ts';
import { NULLABLE } from '../../declare/nullness.ts';
import { BARE_ROUTINE } from '../../declare/static-initializer.ts';
import type { Expression } from '../../expressions.ts';
import type { Invoked } from '../../infer/invocation.ts';
import { isPureImplicitConstructor } from '../../jml/purity.ts';
import { MARKS } from '../../ownership.ts';
import type { Body, Statement } from '../../statements.ts';
import type { RoutineSymbol, VariableSymbol } from '../../symbols.ts';
import type { Creation } from './creation.ts';
import { fail, type Env } from '../context/env.ts';
import { localClass } from './locals.ts';
import { thisOf, variableReference } from './names.ts';

/** `new T(...) { ... }`. The class's constructor hands its arguments on to `inherited` (JLS 15.9.5.1). */
export function anonymousCreation(
  creation: Creation & { readonly body: Syntax.TypeDeclaration },
  inherited: RoutineSymbol,
  invoked: Invoked,
  outerOfSuper: Expression | undefined,
  env: Env,
): Expression {
  const { range, body } = creation;
  if (env.spec) return fail(env, range, 'A specification cannot declare an anonymous class');
  const base = invoked.type.kind === 'class' ? invoked.type : creation.type;
  const forwarded = inherited.parameters.map(({ name, nullness, modifiers }, index): VariableSymbol => ({
    kind: 'variable',
    name,
    modifiers: new Set([...MARKS, 'borrowed' as const].filter((each) => modifiers.has(each))),
    type: invoked.parameters[index],
    nullness,
  }));
  // A written enclosing instance of the superclass becomes the first parameter.
  const outer: VariableSymbol | undefined = creation.outer && {
    kind: 'variable',
    name: 'outer',
    modifiers: new Set(),
    type: creation.outer.type,
    nullness: { ...NULLABLE, nonNull: true },
  };
  const at = body.name.range;
  const call: Statement = {
    kind: 'constructorCall',
    which: 'super',
    outer: outer ? variableReference(outer, at) : outerOfSuper,
    routine: inherited,
    args: forwarded.map((parameter) => variableReference(parameter, at)),
    throws: invoked.throws,
    range: at,
  };
  const constructorOf = (owner: DeclaredClass): RoutineSymbol => ({
    ...BARE_ROUTINE,
    form: 'constructor',
    name: owner.name,
    owner,
    range: at,
    extent: at,
    modifiers: new Set(),
    parameters: outer ? [outer, ...forwarded] : forwarded,
    throws: invoked.throws,
    implicit: 'anonymousConstructor',
    get isPure(): boolean {
      return isPureImplicitConstructor(this);
    },
    get body(): Body {
      const diagnostics = [...owner.spoilers, ...(owner.instanceInitializer?.diagnostics.filter(isError) ?? [])];
      return { block: { kind: 'block', statements: [call], range: at }, diagnostics };
    },
  });
  const symbol = localClass(body, env, { base, constructorOf });
  return {
    kind: 'new',
    ownership: creation.ownership,
    outer: symbol.hasOuterInstance ? thisOf(env.owner, range) : undefined,
    routine: symbol.constructors[0],
    args: creation.outer ? [creation.outer, ...invoked.args] : invoked.args,
    throws: invoked.throws,
    type: symbol.type,
    range,
  };
}

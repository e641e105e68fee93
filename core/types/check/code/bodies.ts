import { isError, type Diagnostic } from '../../../source/diagnostic.ts';
import type { Range } from '../../../source/source-file.ts';
import type * as Syntax from '../../../syntax/tree.ts';
import type { DeclaredClass } from '../../declare/declared-class.ts';
import type { DeclaredField, FieldPart } from '../../declare/declared-field.ts';
import type { DeclaredRoutine, RoutinePart } from '../../declare/declared-routine.ts';
import { membersOf } from '../../declare/member-table.ts';
import type { Assignable, Expression } from '../../expressions.ts';
import { reportUnhandled } from '../../flow/exceptions.ts';
import { checkInitializerFlow, checkRoutineFlow } from '../../flow/flow.ts';
import { checkStatementContract } from '../../jml/routine-specification.ts';
import { isJmlOnly, isStatic } from '../../members.ts';
import type { Body, Statement } from '../../statements.ts';
import type { FieldSymbol } from '../../symbols.ts';
import { checkConstructorCall } from './constructor-calls.ts';
import { construct } from './creation.ts';
import { broken, derive, inSpecification, isSpoiled, Sink, type Env } from '../context/env.ts';
import { checkAgainst, operandOf } from './expressions.ts';
import { thisOf, variableReference } from './names.ts';
import { checkStatement, checkStatements } from './statements.ts';

export interface CheckedBody extends Body {
  readonly localClasses: readonly DeclaredClass[];
}

export function checkRoutineBody(routine: DeclaredRoutine, declaration: RoutinePart): CheckedBody | undefined {
  const { node } = declaration;
  if (!node.body) return undefined;
  const { owner, returnType } = routine;
  const sink = new Sink();
  const isConstructor = routine.form === 'constructor';
  const env = derive(routine.envOf(declaration, sink), {
    returns: returnType,
    initializing: isConstructor ? 'instance' : undefined,
  });
  const signature = [returnType, ...routine.throws, ...routine.parameters.map(({ type }) => type)];
  for (const type of signature) isSpoiled(env, type);
  const block = isConstructor
    ? checkConstructorBlock(routine, node, node.body.block, env)
    : checkStatement(node.body.block, env);
  const syntax = [...node.body.diagnostics, ...owner.spoilers];
  const isSound = sink.errors === 0 && !syntax.some(isError) && !node.diagnostics.some(isError);
  if (isSound) {
    checkRoutineFlow(routine, block, env);
    reportUnhandled(block, routine.throws, env);
  }
  const initializers = isConstructor ? owner.instanceInitializer?.diagnostics.filter(isError) : undefined;
  const diagnostics = [...withoutEchoes(syntax, sink), ...(initializers ?? [])];
  return { block, diagnostics, localClasses: sink.localClasses };
}

/** What the checker finds in text with a syntax error is mostly an echo of that error. */
export function withoutEchoes(syntax: readonly Diagnostic[], sink: Sink): Diagnostic[] {
  return syntax.some(isError) ? [...syntax] : [...syntax, ...sink.diagnostics];
}

const BEFORE_SUPER = new Set(['assert', 'assume', 'check', 'show', 'use', 'empty']);

function checkConstructorBlock(
  routine: DeclaredRoutine,
  node: Syntax.RoutineDeclaration,
  block: Syntax.Block,
  env: Env,
): Statement {
  const { range } = block;
  const isAnnotation = (statement: Syntax.Statement): boolean =>
    BEFORE_SUPER.has(statement.kind) ||
    (statement.kind === 'variables' && statement.modifiers.words.some(({ text }) => text === 'ghost'));
  const index = block.statements.findIndex((statement) => !isAnnotation(statement));
  const first = block.statements[index];
  const written = first?.kind === 'constructorCall' ? first : undefined;
  const statements = [
    ...checkStatements(block.statements.slice(0, written ? index : 0), env),
    ...checkConstructorCall(written, node.name.range, env),
    ...checkStatements(block.statements.slice(written ? index + 1 : 0), env),
  ];
  if (node.form === 'compactConstructor') {
    const end = { ...range, start: Math.max(range.start, range.end - 1) };
    routine.owner.components.forEach((field, position) => {
      statements.push(initialization(field, variableReference(routine.parameters[position], end), end));
    });
  }
  return { kind: 'block', statements, range };
}

function initialization(symbol: FieldSymbol, value: Expression, range: Range): Statement {
  const { type, owner } = symbol;
  const receiver = isStatic(symbol) ? undefined : thisOf(owner, range);
  const target: Assignable = { kind: 'field', receiver, symbol, type, range };
  const expression: Expression = { kind: 'assign', target, value, type, range };
  return { kind: isJmlOnly(symbol) ? 'set' : 'expression', expression, range };
}

export function checkFieldInitializer(field: DeclaredField, declaration: FieldPart, sink: Sink): Expression {
  const { node, declarator, name } = declaration;
  const env = derive(field.envOf(declaration, sink), { initializing: isStatic(field) ? 'static' : 'instance' });
  sink.addAll(node.diagnostics.filter(isError));
  if (node.kind === 'enumConstant') {
    const args = node.args.map((argument) => operandOf(argument, env));
    const creation = { name, typeArguments: [], args, range: node.range, type: field.owner.type, isDiamond: false };
    return construct({ ...creation, body: node.body }, env).finish();
  }
  if (!declarator?.initializer) return broken(name.range);
  return checkAgainst(
    declarator.initializer,
    field.type,
    isJmlOnly(field)
      ? inSpecification(env, {
          clause: 'ghost',
          isConstant:
            field.modifiers.has('final') &&
            field.type.kind === 'primitive' &&
            !['bigint', 'real'].includes(field.type.name),
        })
      : env,
  );
}

/** The static or the instance initializers of a class, in textual order. */
export function checkInitializers(owner: DeclaredClass, areStatic: boolean): CheckedBody | undefined {
  const sink = new Sink();
  const statements: Statement[] = [];
  const fields = new Map<Syntax.Member | undefined, DeclaredField[]>();
  for (const field of owner.fields) {
    if (isStatic(field) !== areStatic || field.modifiers.has('model') || !field.initialized) continue;
    fields.set(field.initialized.node, [...(fields.get(field.initialized.node) ?? []), field]);
  }
  const around = owner.envOf(owner.primary, sink);
  const scope = areStatic ? ({ kind: 'static', parent: around.scope } as const) : around.scope;
  const routine = areStatic ? owner.staticInitializer : undefined;
  const env = derive(around, { scope, routine, initializing: areStatic ? 'static' : 'instance' });
  const keep = (syntax: readonly Diagnostic[], found: Sink): void => {
    sink.addAll(withoutEchoes(syntax, found));
    sink.localClasses.push(...found.localClasses);
  };
  const initialize = (field: DeclaredField): void => {
    const { checkedInitializer: checked, initialized } = field;
    if (!checked || !initialized || (areStatic && field.constant !== undefined)) return;
    keep(initialized.node.diagnostics.filter(isError), checked.sink);
    statements.push(initialization(field, checked.value, initialized.declarator?.range ?? initialized.name.range));
  };
  for (const part of new Set([owner.primary, ...owner.parts])) {
    for (const member of part.file.role === 'binary' ? [] : membersOf(part)) {
      if (member.kind === 'field' || member.kind === 'enumConstant') fields.get(member)?.forEach(initialize);
      if (member.kind !== 'initializer' || member.isStatic !== areStatic || !member.body || part !== owner.primary)
        continue;
      const inner = derive(env, { sink: new Sink() });
      const body = checkStatement(member.body.block, inner);
      const written = part.file.specifies ? member.specification : undefined;
      const specification = written && checkStatementContract(written, inner);
      statements.push(specification ? { kind: 'specified', specification, body, range: member.range } : body);
      keep([...member.diagnostics, ...member.body.diagnostics], inner.sink);
    }
  }
  if (statements.length === 0 && !areStatic) return undefined;
  const block: Statement = { kind: 'block', statements, range: owner.primary.declaration.name.range };
  sink.addAll(owner.spoilers);
  if (sink.errors === 0 && owner.primary.file.isJava) {
    checkInitializerFlow(block, areStatic, env);
    // An anonymous class's initializers may throw anything, and another's what each constructor declares.
    if (areStatic) reportUnhandled(block, [], env);
    else if (owner.name !== '') for (const { throws } of owner.constructors) reportUnhandled(block, throws, env);
  }
  return { block, diagnostics: sink.diagnostics, localClasses: sink.localClasses };
}

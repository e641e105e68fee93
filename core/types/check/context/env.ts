import { caution, error, isError, type Complaint, type Diagnostic, type Note } from '../../../source/diagnostic.ts';
import type { Range } from '../../../source/source-file.ts';
import type { DeclaredClass } from '../../declare/declared-class.ts';
import type { FileScope } from '../../declare/file-scope.ts';
import type { World } from '../../declare/world.ts';
import type { Expression, JumpTarget } from '../../expressions.ts';
import type { Result } from '../../infer/operand.ts';
import type { Visibility } from '../../members.ts';
import type { RoutineSymbol, TypeVariableSymbol, VariableSymbol } from '../../symbols.ts';
import { ERROR, type Type } from '../../type.ts';

/** Collects what checking a stretch of code finds. A lambda's trial run has its own, which is kept or dropped whole. */
export class Sink {
  readonly diagnostics: Diagnostic[] = [];
  readonly localClasses: DeclaredClass[] = [];
  /** Counts repeats too, so that a caller can tell whether a step met an error. */
  errors = 0;

  add(diagnostic: Diagnostic): void {
    if (isError(diagnostic)) this.errors++;
    const { message, range } = diagnostic;
    const isRepeat = (other: Diagnostic): boolean =>
      other.message === message && other.range?.start === range?.start && other.range?.file === range?.file;
    if (!this.diagnostics.some(isRepeat)) this.diagnostics.push(diagnostic);
  }

  addAll(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.add(diagnostic);
  }

  absorb(other: Sink): void {
    this.addAll(other.diagnostics);
    this.localClasses.push(...other.localClasses);
  }
}

/** One link for each thing in scope, innermost first. */
export type Scope = { readonly parent: Scope | undefined } & (
  | { readonly kind: 'variable'; readonly name: string; readonly symbol: VariableSymbol }
  /** The variable of a `signals` clause. */
  | { readonly kind: 'exception'; readonly name: string; readonly symbol: VariableSymbol }
  | { readonly kind: 'typeVariable'; readonly name: string; readonly symbol: TypeVariableSymbol }
  | { readonly kind: 'localClass'; readonly name: string; readonly symbol: DeclaredClass }
  /** A label that `\old` may name. */
  | { readonly kind: 'label'; readonly name: string }
  | { readonly kind: 'class'; readonly symbol: DeclaredClass }
  /** No instance or local variable further out is available. */
  | { readonly kind: 'static' }
  /** In the arguments of `this(...)` or `super(...)`, the instance of the innermost class is not available. */
  | { readonly kind: 'prologue' }
);

/** What a `break`, `continue` or `yield` may leave, innermost first. */
export type Jumps = { readonly target: JumpTarget; readonly parent: Jumps | undefined } & (
  | { readonly kind: 'loop' | 'switch' }
  | { readonly kind: 'label'; readonly labelsLoop: boolean }
  | { readonly kind: 'switchExpression'; readonly results: Result[] }
);

/** What a specification expression may mention. */
export interface SpecContext {
  /** The keyword of the clause or statement, for messages. */
  readonly clause: string;
  readonly result?: Type;
  readonly exception?: Type;
  /** Whether there is an earlier state for `\old` to speak of. */
  readonly twoState?: boolean;
  readonly inBody?: boolean;
  readonly inLoop?: boolean;
  readonly inStatementContract?: boolean;
  /** Who may read the clause. Absent in a body. */
  readonly visibility?: Visibility;
  /** In the operand of `\duration` and `\working_space`, which is not evaluated. */
  readonly mayBeImpure?: boolean;
  /** In `mapped_to`, what `this` stands for. */
  readonly self?: VariableSymbol;
  /** In the initializer of a final ghost field, which is folded as a Java constant is. */
  readonly isConstant?: boolean;
}

export interface Env {
  readonly world: World;
  readonly file: FileScope;
  readonly owner: DeclaredClass;
  readonly sink: Sink;
  /** A declaration extends this in place, so each block works on a copy of the environment. */
  scope: Scope | undefined;
  readonly routine?: RoutineSymbol;
  /** Whether ghost and model names are visible, as they are in specifications and in the bodies of model routines. */
  readonly seesModel: boolean;
  readonly spec?: SpecContext;
  /** The type that `return` needs or, in a lambda, the results that wait for it. */
  readonly returns?: Type | Result[];
  readonly jumps?: Jumps;
  /** Which of the class's own final fields may be assigned here. */
  readonly initializing?: 'instance' | 'static';
}

export function classEnv(
  owner: DeclaredClass,
  file: FileScope,
  scope: Scope | undefined,
  sink: Sink,
  seesModel: boolean,
): Env {
  return {
    world: owner.world,
    file,
    owner,
    sink,
    scope,
    routine: undefined,
    seesModel,
    spec: undefined,
    returns: undefined,
    jumps: undefined,
    initializing: undefined,
  };
}

/** A copy with some changes. It is written out because copies of copies, made by spreading, were measured to be slow. */
export function derive(env: Env, changes?: Partial<Env>): Env {
  const { world, file, owner, sink, scope, routine, seesModel, spec, returns, jumps, initializing } = env;
  const copy = { world, file, owner, sink, scope, routine, seesModel, spec, returns, jumps, initializing };
  return changes ? Object.assign(copy, changes) : copy;
}

export function inSpecification(env: Env, spec: SpecContext): Env {
  return derive(env, { seesModel: true, spec });
}

export function withVariables(env: Env, symbols: readonly VariableSymbol[]): Env {
  const inner = derive(env);
  for (const symbol of symbols) bring(inner, symbol);
  return inner;
}

export function bring(env: Env, symbol: VariableSymbol): void {
  env.scope = { kind: 'variable', name: symbol.name, symbol, parent: env.scope };
}

export type ErrorType = Extract<Type, { kind: 'error' }>;

/** Notes an error that was found elsewhere and spoils this code too. */
export function repeat(env: Env, cause: Diagnostic): ErrorType {
  env.sink.add(cause);
  return { kind: 'error', cause };
}

export function report(env: Env, range: Range, message: Complaint, related?: readonly Note[]): ErrorType {
  return repeat(env, error(range, message, related));
}

export function advise(env: Env, range: Range, message: Complaint, related?: readonly Note[]): void {
  if (env.file.role === 'source') env.sink.add(caution(range, message, related));
}

export function broken(range: Range, type: Type = ERROR): Expression {
  return { kind: 'error', type, range };
}

export function fail(env: Env, range: Range, message: Complaint, related?: readonly Note[]): Expression {
  return broken(range, report(env, range, message, related));
}

/** Whether a type is in error. Its cause is then noted here too. */
export function isSpoiled(env: Env, type: Type): boolean {
  if (type.kind === 'error' && type.cause) env.sink.add(type.cause);
  return type.kind === 'error';
}

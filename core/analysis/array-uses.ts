// What code does with the arrays in its fields and locals.
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import type { Statement } from '../types/statements.ts';
import { erasure } from '../types/substitution.ts';
import type { FieldSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import { addTo } from '../contracts/memo.ts';
import { walkStatement } from '../contracts/walk.ts';

export type Holder = FieldSymbol | VariableSymbol;

/** Library routines that keep no reference to an array that they are given. */
const FORGETFUL =
  /^java\.(util\.Arrays\.(copyOf|copyOfRange|fill|sort|equals|hashCode|toString|binarySearch)|lang\.(System\.arraycopy|String\.(String|valueOf|copyValueOf)))$/;
const COPYING = /^java\.(util\.Arrays\.(copyOf|copyOfRange)|lang\.String\.toCharArray)$/;

function platformName({ owner, name }: RoutineSymbol): string {
  return owner.origin === 'library' ? `${owner.qualifiedName}.${name}` : '';
}

export function isArrayCopy(routine: RoutineSymbol): boolean {
  return platformName(routine) === 'java.lang.System.arraycopy';
}

/** Whether a library routine keeps no reference to the array that is this argument. */
export function forgetsArray(routine: RoutineSymbol, index: number): boolean {
  return (
    FORGETFUL.test(platformName(routine)) && (isArrayCopy(routine) || routine.parameters[index].type.kind === 'array')
  );
}

export function withoutCasts(expression: Expression): Expression {
  return expression.kind === 'cast' ? withoutCasts(expression.operand) : expression;
}

/** The field or variable that an expression names, if it names one. */
export function holderIn(expression: Expression): Holder[] {
  const name = withoutCasts(expression);
  return name.kind === 'field' || name.kind === 'variable' ? [name.symbol] : [];
}

export function isNew(written: Expression): boolean {
  const value = withoutCasts(written);
  if (value.kind === 'conditional') return isNew(value.whenTrue) && isNew(value.whenFalse);
  if (value.kind === 'call') return COPYING.test(platformName(value.routine));
  return ['null', 'newArray', 'arrayLiteral', 'arrayClone'].includes(value.kind);
}

export function mayBePrivateArray({ modifiers, type, owner }: FieldSymbol): boolean {
  const isReal = !modifiers.has('ghost') && !modifiers.has('model');
  return isReal && modifiers.has('private') && owner.origin === 'source' && erasure(type).kind === 'array';
}

/** The operands of which an expression uses only the contents or the identity. */
function inspected(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'element':
    case 'length':
    case 'arrayClone':
      return [expression.array];
    case 'binary':
      return [expression.left, expression.right];
    case 'assign':
      return [expression.target];
    case 'call':
    case 'new': {
      return expression.args.filter((_, index) => forgetsArray(expression.routine, index));
    }
    default:
      return [];
  }
}

/** What the code of one top-level class does with its array fields and locals. */
export class Uses {
  /** Every mention that does more than look at the array. */
  readonly handedOn = new Map<Holder, Expression[]>();

  /** The local that an expression initializes, and the reverse. */
  readonly initialized = new Map<Expression, VariableSymbol>();
  readonly initializers = new Map<Holder, Expression>();
  readonly reassigned = new Set<Holder>();
  /** The expressions whose value is thrown away. */
  readonly dropped = new Set<Expression>();
  /** The mentions that only look at an array, or overwrite its place. */
  readonly harmless = new Set<Expression>();
  /** Each `a[i]`, and the variable of each for-each loop over `a`. */
  readonly elements = new Map<Holder, (Expression | VariableSymbol)[]>();
  readonly assignments = new Map<Expression, ExpressionOf<'assign'>>();
  /** Those that are cloned or given to the library, which may copy or move their elements. */
  readonly copied = new Set<Holder>();

  add(code: Statement | undefined): void {
    walkStatement(code, {
      statement: (each) => this.#statement(each),
      expression: (each, inSpecification) => {
        if (!inSpecification) this.#expression(each);
        return !inSpecification;
      },
    });
  }

  #statement(statement: Statement): void {
    if (statement.kind === 'forEach') {
      this.harmless.add(withoutCasts(statement.source));
      for (const holder of holderIn(statement.source)) addTo(this.elements, holder, statement.symbol);
    }
    if (statement.kind === 'expression') this.dropped.add(statement.expression);
    if (statement.kind !== 'declare' || !statement.initializer) return;
    this.initialized.set(withoutCasts(statement.initializer), statement.symbol);
    this.initializers.set(statement.symbol, statement.initializer);
  }

  #expression(expression: Expression): void {
    for (const operand of inspected(expression)) this.harmless.add(withoutCasts(operand));
    for (const holder of inspected(expression).flatMap(holderIn)) {
      if (expression.kind === 'element') addTo(this.elements, holder, expression);
      if (['arrayClone', 'call', 'new'].includes(expression.kind)) this.copied.add(holder);
    }
    if (expression.kind === 'assign') this.assignments.set(expression.target, expression);
    if ((expression.kind === 'assign' || expression.kind === 'update') && expression.target.kind === 'variable')
      this.reassigned.add(expression.target.symbol);

    if ((expression.kind === 'field' || expression.kind === 'variable') && !this.harmless.has(expression))
      addTo(this.handedOn, expression.symbol, expression);
  }
}

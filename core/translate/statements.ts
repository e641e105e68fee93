import { BOOL } from '../logic/sort.ts';
import { FALSE } from '../logic/term.ts';
import { isError } from '../source/diagnostic.ts';
import type { Body, Statement, StatementOf } from '../types/statements.ts';
import { declare, targetAt, withJumps, type Activation } from './activation.ts';
import { checkNonNull, ghostValue } from './assignments.ts';
import { leaveFrom } from './checks.ts';
import { constructorCall } from './construction.ts';
import { jump, throwStatement, tryStatement } from './exceptions.ts';
import { dereferenced, evaluate } from './expressions.ts';
import { javaAssert, jmlStatement } from './jml-statements.ts';
import { holding } from './locks.ts';
import { forEachLoop, plainLoop } from './loops.ts';
import { switchStatement } from './switches.ts';
import { IllFormed } from './translation.ts';

export function bodyOf({ block, diagnostics }: Body): Statement {
  const errors = diagnostics.filter(isError);
  if (errors.length > 0) throw new IllFormed(errors);
  return block;
}

export function statement(a: Activation, current: Statement): void {
  const { t } = a;
  const { out } = t;
  const { range } = current;
  if (
    t.settings.reportUnreachable &&
    a.inlined.length === 0 &&
    !['block', 'unreachable', 'constructorCall', 'break'].includes(current.kind)
  )
    out.emit({ kind: 'landmark', range });
  switch (current.kind) {
    case 'block':
      for (const each of current.statements) statement(a, each);
      return;
    case 'declare':
      return declaration(a, current);
    case 'localClass':
      return;
    case 'expression':
      return void evaluate(a, current.expression);
    case 'constructorCall':
      return constructorCall(a, current);
    case 'if': {
      const side = (message: string, taken: Statement | undefined) => (): void => {
        out.observe(taken?.range ?? current.condition.range, message);
        if (taken) statement(a, taken);
      };
      return out.branch(
        evaluate(a, current.condition),
        side('then branch', current.whenTrue),
        side(current.whenFalse ? 'else branch' : 'condition is false', current.whenFalse),
      );
    }
    case 'loop':
      return plainLoop(a, current);
    case 'forEach':
      return forEachLoop(a, current);
    case 'switch':
      return switchStatement(a, current);
    case 'labelled':
      if (current.target.label) a.labels.set(current.target.label, out.snapshot(current.target.label));
      return out.block(current.target.label ?? 'label', (label) =>
        statement(withJumps(a, current.target, { break: targetAt(a, label) }), current.body),
      );
    case 'break':
      return jump(a, a.jumps.get(current.target)!.break);
    case 'continue':
      return jump(a, a.jumps.get(current.target)!.continue!);
    case 'yield': {
      const jumps = a.jumps.get(current.target)!;
      out.assign(jumps.value!, evaluate(a, current.value));
      return jump(a, jumps.break);
    }
    case 'return':
      if (current.value) out.assign(a.result!, evaluate(a, current.value));
      leaveFrom(t, range);
      out.observe(
        range,
        'return',
        current.value ? [{ name: '\\result', term: a.result!, type: current.value.type }] : [],
      );
      return jump(a, a.returned);
    case 'throw':
      return throwStatement(a, current);
    case 'try':
      return tryStatement(a, current);
    case 'synchronized':
      return holding(a, out.hold(dereferenced(a, current.lock, current.lock.range)), range, (inner) =>
        statement(inner, current.body),
      );
    case 'javaAssert':
      return javaAssert(a, current);
    default:
      return jmlStatement(a, current);
  }
}

function declaration(a: Activation, { symbol, initializer, range }: StatementOf<'declare'>): void {
  const { out } = a.t;
  const local = declare(a, symbol);
  if (symbol.modifiers.has('uninitialized')) {
    const initialized = out.local(`${symbol.name}.initialized`, BOOL);
    out.assign(initialized, FALSE);
    a.initialized.set(symbol, initialized);
  }
  if (!initializer) return out.havoc(local);
  const value = symbol.modifiers.has('ghost') ? ghostValue(a, initializer, symbol) : evaluate(a, initializer);
  if (!symbol.modifiers.has('uninitialized')) checkNonNull(a, symbol, value, range);
  out.assign(local, value);
  out.observe(range, '', [{ name: symbol.name, term: local, type: symbol.type }]);
}

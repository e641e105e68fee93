import { BOOL } from '../../logic/sort.ts';
import { FALSE } from '../../logic/term.ts';
import { isError } from '../../source/diagnostic.ts';
import type { Body, Statement, StatementOf } from '../../types/statements.ts';
import { declare, targetAt, withJumps, type Activation } from '../context/activation.ts';
import { leaveFrom } from '../context/checks.ts';
import { IllFormed } from '../context/refusals.ts';
import { constructorCall } from './constructor-calls.ts';
import { jump, throwStatement, tryStatement } from './exceptions.ts';
import { dereferenced, evaluate } from './expressions.ts';
import { ghostValue } from './ghost-code.ts';
import { javaAssert, jmlStatement } from './jml-statements.ts';
import { forEachLoop, plainLoop } from './loops.ts';
import { switchStatement } from './switches.ts';
import { holding } from './synchronization.ts';

export function bodyOf({ block, diagnostics }: Body): Statement {
  const errors = diagnostics.filter(isError);
  if (errors.length > 0) throw new IllFormed(errors);
  return block;
}

export function statement(activation: Activation, current: Statement): void {
  const { translation } = activation;
  const { out } = translation;
  const { range } = current;
  if (
    translation.settings.reportUnreachable &&
    activation.inlined.length === 0 &&
    !['block', 'unreachable', 'constructorCall', 'break'].includes(current.kind)
  )
    out.emit({ kind: 'reachPoint', range });
  switch (current.kind) {
    case 'block':
      for (const each of current.statements) statement(activation, each);
      return;
    case 'declare':
      return declaration(activation, current);
    case 'localClass':
      return;
    case 'expression':
      return void evaluate(activation, current.expression);
    case 'constructorCall':
      return constructorCall(activation, current);
    case 'if': {
      const side = (message: string, taken: Statement | undefined) => (): void => {
        out.observe(taken?.range ?? current.condition.range, message);
        if (taken) statement(activation, taken);
      };
      return out.branch(
        evaluate(activation, current.condition),
        side('then branch', current.whenTrue),
        side(current.whenFalse ? 'else branch' : 'condition is false', current.whenFalse),
      );
    }
    case 'loop':
      return plainLoop(activation, current);
    case 'forEach':
      return forEachLoop(activation, current);
    case 'switch':
      return switchStatement(activation, current);
    case 'labelled':
      if (current.target.label) activation.labels.set(current.target.label, out.snapshot(current.target.label));
      return out.block(current.target.label ?? 'label', (label) =>
        statement(withJumps(activation, current.target, { break: targetAt(activation, label) }), current.body),
      );
    case 'break':
      return jump(activation, activation.jumps.get(current.target)!.break);
    case 'continue':
      return jump(activation, activation.jumps.get(current.target)!.continue!);
    case 'yield': {
      const jumps = activation.jumps.get(current.target)!;
      out.assign(jumps.value!, evaluate(activation, current.value));
      return jump(activation, jumps.break);
    }
    case 'return':
      if (current.value) out.assign(activation.result!, evaluate(activation, current.value));
      leaveFrom(translation, range);
      out.observe(
        range,
        'return',
        current.value ? [{ name: '\\result', term: activation.result!, type: current.value.type }] : [],
      );
      return jump(activation, activation.returned);
    case 'throw':
      return throwStatement(activation, current);
    case 'try':
      return tryStatement(activation, current);
    case 'synchronized':
      return holding(activation, out.hold(dereferenced(activation, current.lock, current.lock.range)), range, (inner) =>
        statement(inner, current.body),
      );
    case 'javaAssert':
      return javaAssert(activation, current);
    default:
      return jmlStatement(activation, current);
  }
}

function declaration(activation: Activation, { symbol, initializer, range }: StatementOf<'declare'>): void {
  const { out } = activation.translation;
  const local = declare(activation, symbol);
  if (symbol.modifiers.has('uninitialized')) {
    const initialized = out.local(`${symbol.name}.initialized`, BOOL);
    out.assign(initialized, FALSE);
    activation.initialized.set(symbol, initialized);
  }
  if (!initializer) return out.havoc(local);
  const value = symbol.modifiers.has('ghost')
    ? ghostValue(activation, initializer, symbol)
    : evaluate(activation, initializer);
  if (!symbol.modifiers.has('uninitialized'))
    activation.translation.rules.beforeWrite(activation, { kind: 'local', symbol, value, range });
  out.assign(local, value);
  out.observe(range, '', [{ name: symbol.name, term: local, type: symbol.type }]);
}

import { not } from '../../logic/connectives.ts';
import { FALSE, TRUE } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { ExpressionOf } from '../../types/expressions.ts';
import type { Predicate, StoreRef } from '../../types/specifications.ts';
import type { JmlStatement, StatementOf } from '../../types/statements.ts';
import type { VariableSymbol } from '../../types/symbols.ts';
import { scopeOf, type Activation } from '../context/activation.ts';
import { check, quote } from '../context/checks.ts';
import { Unsupported } from '../context/refusals.ts';
import { noteTranslated, perTranslation, stop } from '../context/translation.ts';
import { forget } from '../locations/forgetting.ts';
import { checkPredicate } from '../specifications/predicates.ts';
import { dereference, specification } from '../specifications/specifications.ts';
import { locationsOf } from '../specifications/store-refs.ts';
import { inStep, newException, raise } from './exceptions.ts';
import { evaluate, hasEffects } from './expressions.ts';
import { ghostStatement } from './ghost-code.ts';
import { specifiedStatement } from './specified-statements.ts';
import { statement } from './statements.ts';

export function jmlStatement(activation: Activation, current: JmlStatement & { readonly range: Range }): void {
  const { translation } = activation;
  const { range } = current;
  switch (current.kind) {
    case 'assume':
      if (!current.predicate.redundant) {
        translation.notes.assumes = true;
        translation.notes.assumptions.add(
          `The assumption ${quote(current.predicate.expression.range)} is taken to be true`,
        );
        translation.out.emit({ kind: 'reachPoint', range, role: 'assuming' });
        translation.out.assume(specification(scopeOf(activation), current.predicate.expression));
        return translation.out.emit({ kind: 'reachPoint', range, role: 'assumed' });
      }
      return checkPredicate(scopeOf(activation), current.predicate.expression, {
        kind: 'Redundant',
        range,
        message: 'This redundant assumption may not follow',
      });
    case 'assert':
    case 'check':
    case 'hence_by': {
      const { expression, redundant } = current.predicate;
      const obligation = {
        kind: redundant ? 'Redundant' : 'Assert',
        range,
        message: 'The assertion may be false',
      } as const;
      return checkPredicate(scopeOf(activation), expression, obligation, { assumed: current.kind !== 'check' });
    }
    case 'readable_if':
      for (const symbol of current.symbols) readConditions(translation).set(symbol, current.predicate);
      return noteTranslated(translation, [current.predicate.expression]);
    case 'unreachable':
      return check(
        translation,
        { kind: 'Reachable', range, message: 'This place may be reached, although it is marked unreachable' },
        FALSE,
      );
    case 'halt':
      translation.notes.assumptions.add('What follows a halt statement is not checked');
      translation.out.emit({ kind: 'end' });
      return stop(translation);
    case 'set':
      return ghostStatement(activation, current.expression);
    case 'show':
      return translation.out.observe(
        range,
        'show',
        current.values.map((each) => ({
          name: quote(each.range),
          term: specification(scopeOf(activation, false), each),
          type: each.type,
        })),
      );
    case 'use':
      return ghostStatement(activation, current.call);
    case 'havoc':
      return havocStatement(activation, current.locations, range);
    case 'specified':
      return specifiedStatement(activation, current.specification, range, (inner) => statement(inner, current.body));
    case 'expose': {
      const object = translation.out.hold(dereference(scopeOf(activation), current.object));
      return inStep(activation, { kind: 'expose', statement: current, object }, (inner) =>
        statement(inner, current.body),
      );
    }
    case 'opaque':
      throw new Unsupported(range, current.name);
  }
}

function havocStatement(activation: Activation, refs: readonly StoreRef[], range: Range): void {
  const { translation } = activation;
  const before = translation.out.snapshot('havoc');
  const frames = [{ guard: TRUE, locations: locationsOf({ ...scopeOf(activation), state: before }, refs) }];
  translation.rules.beforeWrite(activation, { kind: 'frames', frames, range, what: 'This havoc writes to the heap' });
  forget(translation, { frames, before });
  translation.rules.afterWrite(activation, frames[0].locations);
  for (const ref of refs)
    if (ref.kind === 'variable' && activation.locals.has(ref.symbol))
      translation.out.havoc(activation.locals.get(ref.symbol)!);
}

export function javaAssert(activation: Activation, { condition, detail, range }: StatementOf<'javaAssert'>): void {
  const { translation } = activation;
  if (translation.settings.javaAssertions === 'ignore')
    return void translation.notes.assumptions.add('Java assert statements are taken to be disabled');
  const enabled = (): void => {
    const holds = translation.out.hold(evaluate(activation, condition));
    if (translation.settings.javaAssertions === 'jml')
      return check(translation, { kind: 'Assert', range, message: 'The assertion may be false' }, holds);
    translation.out.branch(not(holds), () => {
      if (detail) evaluate(activation, detail);
      const error = translation.program.findClass('java.lang.AssertionError')!;
      raise(activation, newException(activation, error.type, range), range, error.name);
    });
  };
  // Assertions may be switched off when the program runs, and then their effects do not happen.
  if (translation.settings.javaAssertions === 'jml' && hasEffects(condition)) translation.out.choose(enabled, () => {});
  else enabled();
}

const readConditions = perTranslation(() => new Map<VariableSymbol, Predicate>());

export function checkLocalRead(activation: Activation, { symbol, range }: ExpressionOf<'variable'>): void {
  const condition = readConditions(activation.translation).get(symbol);
  if (!condition) return;
  const [message, related] = [
    `${symbol.name} may be read while it is not readable`,
    [{ range: condition.range, message: 'the condition' }],
  ];
  checkPredicate(scopeOf(activation), condition.expression, { kind: 'Unreadable', range, message, related });
}

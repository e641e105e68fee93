// Assertions, ghost variables and statement contracts. Each becomes a call of `run`, before its comment.
import { clausesOf, flattenCases } from '../../contracts/contract.ts';
import type { Range } from '../../source/source-file.ts';
import type { Assignable, Expression } from '../../types/expressions.ts';
import { BARE_ROUTINE } from '../../types/declare/static-initializer.ts';
import { completesNormally } from '../../types/flow/flow.ts';
import type { Statement, StatementOf } from '../../types/statements.ts';
import type { RoutineSymbol } from '../../types/symbols.ts';
import { precondition } from '../describe/cases.ts';
import { clause, executable, predicate } from '../describe/clauses.ts';
import type { Context } from '../describe/context.ts';
import { defaultValue } from '../describe/definitions.ts';
import { valueOf } from '../describe/expressions.ts';
import { FALSE, UNKNOWN, node, not, or, variable, type Node, type Part } from '../describe/nodes.ts';
import { fitted, toJava } from '../describe/numbers.ts';
import { keep } from '../describe/olds.ts';
import { shortText } from '../describe/unit.ts';
import { Locals, type Body, type Place } from './body.ts';
import { needsLicence, nonNullDeclaration, storeSite } from './stores.ts';
import { withFrame } from './loops.ts';

/** The body in which a statement can be given code. It cautions where there is none. */
export function bodyFor(statement: Statement, { body, unit }: Place): Body | undefined {
  if (!body) unit.skip(statement.range, 'This annotation', 'it stands outside the body of a routine');
  return body?.reaches(statement) ? body : undefined;
}

function run(operator: string, locals: Locals, parts: () => Part[], body: Body, { unit }: Place): () => string {
  const site = unit.addSite(() => node(operator, locals.slots, ...parts()));
  return () => `${body.call}.run(${site}, ${locals.java}); `;
}

export function rewriteAnnotation(statement: Statement, place: Place): void {
  const body = bodyFor(statement, place);
  if (!body) return;
  const locals = new Locals(place, body, statement);
  const context = locals.context();
  const described = describe(statement, context, place);
  if (!described) return;
  body.isUsed = true;
  const [operator, ...parts] = described;
  place.edits.insert(
    Math.max(statement.range.start, body.earliest),
    run(operator, locals, () => parts, body, place),
  );
}

function describe(statement: Statement, context: Context, place: Place): [string, ...Part[]] | undefined {
  const { range } = statement;
  switch (statement.kind) {
    case 'assert':
    case 'check':
    case 'hence_by':
    case 'assume': {
      const subject = statement.kind === 'assume' ? 'The assumption' : 'The assertion';
      return ['assert', [predicate('Assert', subject, statement.predicate, context)]];
    }
    case 'unreachable':
      return ['assert', [clause('Reachable', 'An unreachable statement is reached', range, context, () => FALSE)]];
    case 'declare': {
      const { symbol, initializer } = statement;
      const target = variable(context.slots.declare(symbol));
      if (!initializer) return ['set', place.unit.place(range), target, defaultValue(symbol.type), undefined];
      const ghost: Assignable = { kind: 'variable', symbol, type: symbol.type, range };
      return [
        'set',
        ...ghostStore(
          { kind: 'assign', target: ghost, value: initializer, type: symbol.type, range },
          range,
          context,
          place,
        ),
      ];
    }
    case 'set':
      return ['set', ...ghostStore(statement.expression, range, context, place)];
    // These claim nothing.
    case 'show':
    case 'halt':
      return undefined;
    default:
      return void place.unit.skip(range, 'This statement', 'it cannot be executed');
  }
}

/** The parts of the library's `set` after its locals. */
export function ghostStore(expression: Expression, range: Range, around: Context, place: Place): Part[] {
  const { unit } = place;
  return executable(range, around, (context): Part[] => {
    if (expression.kind !== 'assign' && expression.kind !== 'update')
      return [unit.place(range), undefined, valueOf(expression, context), undefined];
    const { target, type } = expression;
    const value = valueOf(expression.value, { ...context, current: valueOf(target, context) });
    const nonNull = nonNullDeclaration(target);
    const isSeen = needsLicence(target, place);
    const site = isSeen || nonNull ? storeSite(range, shortText(target.range), target, place, { nonNull }) : undefined;
    const location = ghostLocation(target, context);
    const stored = (target.kind === 'element' ? toJava : fitted)(value, type);
    return [unit.place(range), location, location ? stored : UNKNOWN, site && node('site', site, isSeen)];
  });
}

function ghostLocation(target: Assignable, context: Context): Node | undefined {
  if (target.kind === 'element') return node('element', valueOf(target.array, context), valueOf(target.index, context));
  if (target.kind === 'field') {
    const receiver = target.symbol.modifiers.has('static') ? undefined : target.receiver;
    return node('get', context.unit.field(target.symbol), receiver && valueOf(receiver, context));
  }
  const slot = context.slots.find(target.symbol);
  return slot === undefined ? undefined : variable(slot);
}

/** Keeps what `\old(e, label)` will need, if any clause turns out to ask. */
export function rewriteLabel(statement: StatementOf<'labelled'>, whole: Range, place: Place, inBlock: boolean): void {
  const { body, edits } = place;
  const { label } = statement.target;
  if (!body || label === undefined || !body.reaches(statement)) return;
  const locals = new Locals(place, body, statement);
  const moment = locals.moment(whole.start);
  body.labels.set(label, moment);
  const code = run('label', locals, () => [moment.captures], body, place);
  const ifUsed = (text: () => string) => (): string => (moment.captures.length > 0 ? text() : '');
  if (!inBlock)
    edits.wrap(
      whole,
      ifUsed(() => '{ '),
      ifUsed(() => ' }'),
    );
  edits.insert(whole.start, ifUsed(code));
}

export function rewriteStatementContract(statement: StatementOf<'specified'>, place: Place, inBlock: boolean): void {
  const { unit, edits, owner } = place;
  const { range } = statement;
  const body = bodyFor(statement, place);
  if (!body) return place.statement(statement.body, place, inBlock);
  body.isUsed = true;
  const routine: RoutineSymbol = place.routine ?? {
    ...BARE_ROUTINE,
    form: 'method',
    name: '',
    owner,
    modifiers: new Set(),
    body: undefined,
  };
  const cases = flattenCases(routine, statement.specification.cases);
  const [before, after] = [new Locals(place, body, statement), new Locals(place, body, statement)];
  const moment = before.moment(range.start);
  const context = before.context();
  const applies = cases.map((one) =>
    keep(
      moment,
      executable(one.range, context, (it) => precondition(one, it)),
      context,
    ),
  );
  const later = after.context();
  const atEnd: Context = { ...later, moment: (label) => (label === undefined ? moment : later.moment?.(label)) };
  const promises = cases.flatMap((one, index) =>
    clausesOf(one, 'ensures').map(({ expression, range: at }) =>
      clause('Post', `The postcondition is false: ${shortText(expression.range)}`, at, atEnd, (it) =>
        or([not(applies[index]), valueOf(expression, it)]),
      ),
    ),
  );
  const frames = cases.length === 1 ? clausesOf(cases[0], 'assignable') : [];
  for (const each of cases.flatMap((one) => [...one.clauses, ...one.redundantClauses])) {
    const isChecked = ['requires', 'old', 'ensures'].includes(each.kind)
      ? !each.redundant
      : frames.some((it) => it === each);
    if (!isChecked) unit.skip(each.range, 'This clause', 'it cannot be executed on a statement');
  }
  const required = clause('Pre', 'The precondition of the statement is false', cases[0]?.range ?? range, context, () =>
    or(applies),
  );
  const start = [
    run('label', before, () => [moment.captures], body, place),
    run('assert', before, () => [[required]], body, place),
  ];
  const end = completesNormally(statement.body) ? run('assert', after, () => [promises], body, place) : () => '';
  const [open, close] = inBlock ? ['', ''] : ['{ ', ' }'];
  edits.wrap(
    range,
    () => `${open}${start[0]()}${start[1]()}`,
    () => ` ${end()}${close}`,
  );
  if (frames.length > 0 && statement.body.kind !== 'declare')
    withFrame(statement, { range: frames[0].range, locations: frames.flatMap((it) => it.locations) }, body, place);
  place.statement(statement.body, { ...place, hasInnerFrame: true }, true);
}

import { parseSExpressions, unreadable } from './s-expression.ts';
import type { Answer, Goal, Query, SExpression, Strategy } from './solver.ts';
import { type Dialect, RESOURCE_UNIT, STRATEGIES } from './strategies.ts';

/** One solver state, with the options of one strategy. */
export interface SolverContext {
  /** Runs commands and gives what they printed. */
  send(script: string): string | Promise<string>;
  close(): void;
}

/** A shared context is replaced after this many queries, because `pop` does not give back all memory. */
const QUERIES_PER_CONTEXT = 1000;

/** Puts queries to a solver in SMT-LIB, one at a time. */
export class Session {
  readonly #dialect: Dialect;
  readonly #open: (strategy: Strategy) => SolverContext;
  readonly #shared = new Map<Strategy, { context: SolverContext; uses: number }>();

  constructor(dialect: Dialect, open: (strategy: Strategy) => SolverContext) {
    this.#dialect = dialect;
    this.#open = open;
  }

  async run(query: Query, onAnswer: (answer: Answer) => void): Promise<void> {
    const { incremental, check } = STRATEGIES[this.#dialect][query.strategy];
    // Which model a shared context finds depends on its history, which must not show in a report.
    const shared = incremental && !query.isolated && query.goals.every((goal) => goal.probes.length === 0);

    let held: { context: SolverContext; uses: number } | undefined;
    try {
      for (const [index, goal] of query.goals.entries()) {
        const nested = incremental && index < query.goals.length - 1;
        let script = '';
        if (!held) {
          held = (shared && this.#shared.get(query.strategy)) || { context: this.#open(query.strategy), uses: 0 };
          if (shared) this.#shared.delete(query.strategy);
          script = `${incremental ? '(push 1)' : ''}${query.context}\n`;
        }
        script += `${nested ? '(push 1)' : ''}(assert ${goal.formula}\n)`;
        const answer = await this.#decide(held.context, script, check, goal);
        // A context that was interrupted may have dropped assertions, so it is not asked again.
        if (!incremental || (answer.status === 'unknown' && answer.reason === 'rlimit')) {
          held.context.close();
          held = undefined;
        } else if (nested) {
          await command(held.context, '(pop 1)');
        }
        onAnswer(answer);
      }
      if (held && shared && ++held.uses < QUERIES_PER_CONTEXT) {
        await command(held.context, '(pop 1)');
        this.#shared.set(query.strategy, held);
        held = undefined;
      }
    } finally {
      held?.context.close();
    }
  }

  async #decide(context: SolverContext, script: string, check: string, goal: Goal): Promise<Answer> {
    // Z3 would also hold a whole `push` scope to the limit, so it is lifted after each check.
    const limit = (units: number): string => `(set-option :reproducible-resource-limit ${units})`;
    const units = Math.min(Math.max(Math.round(goal.rlimit / RESOURCE_UNIT[this.#dialect]), 1), 2 ** 32 - 1);
    const output = await context.send(`${script}${limit(units)}${check}${limit(0)}`);
    if (failures(output).length > 0 && failures(output).every(isExhaustion)) return OUT_OF_RESOURCES;
    const replies = read(output);
    const status = replies.length === 1 ? replies[0] : undefined;
    if (status === 'unsat') return { status };
    if (status === 'sat') return { status, values: valuesIn(await evaluate(context, goal), goal) };
    if (status !== 'unknown') throw unreadable(output);

    const reason = await context.send('(get-info :reason-unknown)');
    if (isExhaustion(reason)) return OUT_OF_RESOURCES;
    if (this.#dialect === 'cvc5' || /incomplete quantifiers/.test(reason)) {
      const values = await evaluate(context, goal);
      if (failures(values).length === 0) return { status: 'candidate', values: valuesIn(values, goal) };
      if (!/model is not available|cannot get value/i.test(values)) read(values);
    }
    return { status: 'unknown', reason: 'incomplete' };
  }
}

const OUT_OF_RESOURCES: Answer = { status: 'unknown', reason: 'rlimit' };

function isExhaustion(message: string): boolean {
  return /\bcanceled|resource limit|resourceout/i.test(message);
}

function failures(output: string): string[] {
  return output.match(/^\(error\b.*/gm) ?? [];
}

/** The solver goes on after a command that it rejects, so no answer beside an error may be believed. */
function read(output: string): SExpression[] {
  const [failure] = failures(output);
  if (failure) throw new Error(`The solver rejected a query: ${failure.slice(0, 500)}`);
  return parseSExpressions(output);
}

async function command(context: SolverContext, script: string): Promise<void> {
  read(await context.send(script));
}

function evaluate(context: SolverContext, goal: Goal): string | Promise<string> {
  return goal.probes.length === 0 ? '()' : context.send(`(get-value (${goal.probes.join(' ')}))`);
}

function valuesIn(output: string, goal: Goal): SExpression[] {
  const [pairs] = read(output);
  if (!Array.isArray(pairs) || pairs.length !== goal.probes.length) throw unreadable(output);
  return pairs.map((pair: SExpression) => {
    if (typeof pair === 'string' || pair.length !== 2) throw unreadable(output);
    return pair[1];
  });
}

// One check of the passive form, as hypotheses and a goal.
import { Background } from '../../logic/background.ts';
import { and, conjunctsOf, not } from '../../logic/connectives.ts';
import { forEachSubterm, rewriter } from '../../logic/rewrite.ts';
import { TRUE, apply, bound, isOperation, type Application, type FunctionSymbol, type Term } from '../../logic/term.ts';
import type { Condition } from '../../vc/passive.ts';

/** Facts that share one name. That is `role`, followed by the name of `subject`. */
export interface Hypothesis {
  readonly role: 'ranges' | 'typing' | 'about' | 'def' | 'on' | 'all' | 'fact';
  readonly subject?: FunctionSymbol;
  readonly facts: Term[];
}

export interface Sequent {
  readonly hypotheses: readonly Hypothesis[];
  readonly goal: Term;
}

const ORDER: readonly Hypothesis['role'][] = ['ranges', 'typing', 'about', 'def', 'on', 'all', 'fact'];
/** These only choose the name of a hypothesis. */
const TYPING = ['typeof', 'subtype', 'born', 'elemtype', 'typeNumber', 'length'];

/** A Boolean constant that implies something, as those do that stand for reaching a point. */
export function isPath(term: Term): term is Application {
  if (term.kind !== 'application' || term.args.length > 0 || term.sort.kind !== 'bool') return false;
  return !!term.symbol.facts && !term.symbol.definition && term.symbol.name.startsWith('reached#');
}

/**
 * The solver shows that `fails` has no model beside its background. The sequent says the same, with the points that
 * every failing execution passes written out, and with each statement about all objects whole.
 */
export function sequentOf({ fails }: Condition): Sequent {
  const failure = implied(fails as Application);
  const start = failure.length > 0 && isPath(failure[0]) ? 1 : 0;

  const passed = new Set<Term>();
  const path: Term[] = [];
  for (const pending = failure.slice(0, start); pending.length > 0;) {
    const next = pending.pop()!;
    if (!isPath(next)) {
      // What all the branches have in common comes first, and is no longer conditional.
      const [common] = pointsBefore(next).filter((point) => !passed.has(point));
      if (common) pending.push(next, common);
      else path.push(next);
    } else if (!passed.has(next)) {
      passed.add(next);
      pending.push(...implied(next).toReversed());
    }
  }

  const encode: (term: Term) => Term = rewriter((term) => {
    if (passed.has(term)) return TRUE;
    // Such a name stands only where it is assumed, for the statement itself.
    return term.kind === 'application' && term.symbol.universal ? encode(term.symbol.universal) : undefined;
  });
  const background = new Background(encode);
  const assumed = path.flatMap((fact) => conjunctsOf(background.include(fact)));
  const goal = background.include(not(and(...failure.slice(start))));
  includeGeneralFacts(background);

  const groups = new Map<unknown, Hypothesis>();
  const add = (role: Hypothesis['role'], key: unknown, fact: Term, subject?: FunctionSymbol): void => {
    if (!groups.get(key)?.facts.push(fact)) groups.set(key, { role, subject, facts: [fact] });
  };
  for (const fact of background.facts) {
    const [role, subject] = classify(fact);
    add(role, role === 'def' ? fact : (subject ?? role), fact, subject);
  }
  for (const fact of new Set(assumed)) add(fact.kind === 'quantifier' && fact.families ? 'all' : 'fact', {}, fact);
  return { hypotheses: [...groups.values()].sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role)), goal };
}

/** What holds where a Boolean constant is true. */
function implied(name: Application): readonly Term[] {
  return conjunctsOf(name.symbol.facts!(TRUE as Term as Application));
}

const points = new WeakMap<Term, readonly Term[]>();

/** The points that are passed wherever `fact` holds, the latest first. */
function pointsBefore(fact: Term): readonly Term[] {
  if (!points.has(fact)) {
    const [first = [], ...others] = isOperation(fact, 'or') ? fact.args.map(pointsBefore) : [];
    const sets = others.map((each) => new Set(each));
    const common = first.filter((point) => sets.every((each) => each.has(point)));
    points.set(fact, isPath(fact) ? [...new Set([fact, ...implied(fact).flatMap(pointsBefore)])] : common);
  }
  return points.get(fact)!;
}

/** A proof by induction needs what is known of a function at every number, and not only at those that the routine names. */
function includeGeneralFacts(background: Background): void {
  for (const term of [...background.terms]) {
    if (term.kind !== 'application' || !term.symbol.facts || term.symbol.isInternal || term.free.length > 0) continue;
    if (!term.args.some((arg) => arg.sort.kind === 'int')) continue;
    const args = term.args.map((arg, i) => (arg.sort.kind === 'int' ? bound('n', term.symbol.parameters[i]) : arg));
    background.include(apply(term.symbol, ...args));
  }
}

function classify(fact: Term): [Hypothesis['role'], FunctionSymbol?] {
  const [first, second] = fact.kind === 'operation' ? fact.args : [];
  if (isOperation(fact, 'implies') && isPath(first)) return ['on', first.symbol];
  if (isOperation(fact, 'equal') && first.kind === 'application' && first.symbol.definition)
    return ['def', first.symbol];
  if (isOperation(fact, 'atMost') && (first.kind === 'literal' || second.kind === 'literal')) return ['ranges'];
  let subject: FunctionSymbol | undefined;
  let isTyping = false;
  forEachSubterm(fact, (part) => {
    if (part.kind !== 'application' || part.args.length === 0) return;
    if (TYPING.includes(part.symbol.name)) isTyping = true;
    else subject ??= part.symbol;
  });
  return subject ? ['about', subject] : [fact.kind === 'quantifier' && !isTyping ? 'ranges' : 'typing'];
}

// A routine's file of statements.
import { digest } from '../../cache/store.ts';
import { forEachSubterm } from '../../logic/rewrite.ts';
import type { FunctionSymbol, Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Condition, PassiveRoutine } from '../../vc/passive.ts';
import { ROOT } from '../coqc.ts';
import { wrap } from '../layout.ts';
import { Identifiers, comment } from '../names.ts';
import { isPath, sequentOf, type Hypothesis } from './sequent.ts';
import { RESERVED, TermWriter } from './terms.ts';

export interface Statement {
  /** The kind of the check and its number among those of that kind, such as `Post_2`. */
  readonly name: string;
  readonly condition: Condition;
  /** A `Definition` without positions, so that it stays the same when code moves. */
  readonly text: string;
  /** Tells a proof that it was written for another statement. No verdict rests on it. */
  readonly stamp: string;
}

const CONNECTIVE = / (?=\/\\ |-> |\\\/ )/y;
export const STATEMENTS_HEADER = `From ${ROOT} Require Import Prelude.`;

/** The name of each condition. */
export function lemmaNames({ conditions }: PassiveRoutine): Map<Condition, string> {
  const counts = new Map<string, number>();
  return new Map(
    conditions.map((condition) => {
      const { kind } = condition.obligation;
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      return [condition, `${kind}_${counts.get(kind)}`];
    }),
  );
}

/** Throws a `Refusal` where the check has no form in Coq. */
export function statementOf(condition: Condition, name: string): Statement {
  const { hypotheses, goal } = sequentOf(condition);
  const identifiers = new Identifiers(RESERVED);
  const symbols = nameSymbols([...hypotheses.flatMap(({ facts }) => facts), goal], identifiers);
  const writer = new TermWriter(identifiers, symbols);
  const counts = { all: 0, fact: 0 };
  const nameOf = ({ role, subject }: Hypothesis): string =>
    role === 'all' || role === 'fact'
      ? `${role === 'all' ? 'all_objects' : role}${++counts[role]}`
      : `${role}${subject ? `_${symbols.get(subject)}` : ''}`;
  // Named before any term is written, so that bound variables keep clear of them.
  const names = hypotheses.map((each) => identifiers.take(nameOf(each)));
  const premises = hypotheses.map(({ facts }, index) => `(${names[index]} : ${writer.conjunction(facts)})`);
  const conclusion = writer.conjunction([goal]);

  const byType = new Map<string, string[]>([['Type', []]]);
  for (const [variable, type] of writer.binders) byType.set(type, [...(byType.get(type) ?? []), variable]);
  const binders = [...byType].flatMap(([type, all]) => (all.length > 0 ? `(${all.join(' ')} : ${type})` : []));
  const body = [
    wrap(['forall (decide : excluded_middle)', ...binders].join(' '), '  ', / (?=\()/y),
    ...premises.map((premise) => wrap(premise, '    ', CONNECTIVE)),
  ].join('\n');
  const note = writer.isInexact ? `  ${comment('Nothing is known here of floating-point or real operations.')}\n` : '';
  const proposition = `${note}${body},\n${wrap(conclusion, '  ', CONNECTIVE)}.`;
  return {
    name,
    condition,
    text: `Definition ${name} : Prop :=\n${proposition}`,
    stamp: digest(proposition).slice(0, 8),
  };
}

/** A variable's value on entry has its Java name, and later values are numbered in the order of the code. */
function nameSymbols(terms: readonly Term[], identifiers: Identifiers): Map<FunctionSymbol, string> {
  const [seen, found] = [new Set<Term>(), new Map<FunctionSymbol, boolean>()];
  for (const term of terms)
    forEachSubterm(term, (part) => void (part.kind === 'application' && found.set(part.symbol, isPath(part))), seen);
  const version = ({ name }: FunctionSymbol): number => Number(/#(\d+)$/.exec(name)?.[1] ?? 0);
  const ordered = [...found.keys()].sort((a, b) => version(a) - version(b));
  const paths = ordered.filter((symbol) => found.get(symbol));
  const others = ordered.filter((symbol) => !found.get(symbol));
  return new Map([
    ...others.map((symbol) => [symbol, identifiers.take(symbol.name.replace(/#\d+$/, ''))] as const),
    ...paths.map((symbol, index) => [symbol, identifiers.take(`path${index + 1}`)] as const),
  ]);
}

function placeOf({ file, start }: Range): string {
  const { line } = file.position(start);
  return `${file.path}:${line}: ${file.lineText(line).trim().slice(0, 100)}`;
}

export function statementsFile(id: string, statements: readonly Statement[], { settled }: PassiveRoutine): string {
  const blocks = statements.map(({ text, condition: { obligation, conjunct } }) => {
    const { range, related = [], message } = obligation;
    const places = [range, ...related.map((note) => note.range), ...(conjunct ? [conjunct] : [])].map(placeOf);
    return [...[`Rules out: ${message}`, ...new Set(places)].map(comment), text].join('\n');
  });
  const trivial = new Set(settled.map(({ kind, range }) => `${kind} at line ${range.file.position(range.start).line}`));
  return `${[
    `${comment(`The checks of ${id}. Each export writes this file anew, and proofs go in the folder Proofs.`)}\n${STATEMENTS_HEADER}`,
    ...blocks,
    ...(trivial.size > 0 ? [comment(`True as they stand: ${[...trivial].join(', ')}.`)] : []),
  ].join('\n\n')}\n`;
}

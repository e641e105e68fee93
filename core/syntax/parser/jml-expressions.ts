import { rangeText } from '../../source/source-file.ts';
import { didYouMean } from '../../source/spelling.ts';
import { JML_TYPES, nearestKeyword, words } from '../lexer/keywords.ts';
import type { Expression, JmlFunction, JmlWord, Name, Quantifier, TypeNode } from '../tree.ts';
import type { ExpressionOf } from '../tree/expressions.ts';
import { parseExpression, parseParenthesized } from './expressions.ts';
import { declaredNameAt, keywordAt, startsExpression } from './lookahead.ts';
import type { Parser } from './parser.ts';
import { parseArguments } from './primaries.ts';
import { parseBoundVariables, parseDeclarator, parseNamedParameter, parseType } from './types.ts';

const WORDS = words(
  'result exception count index values lockset nothing everything not_specified same equals private_data other inv empty strictly_nothing low current_working_space',
);
const SYNONYMS: Readonly<Record<string, JmlWord>> = { index: 'count', strictly_nothing: 'nothing' };
const QUANTIFIERS = words('forall exists sum product num_of min max choose infinite_union');
const OF_ONE_ARGUMENT =
  words(`typeof elemtype erasure reach max fields_of java_math safe_math bigint_math nowarn nowarn_op
  warn warn_op duration space working_space object_space singleton all_fields new_elems_fresh owner consistent`);
const OF_MANY_ARGUMENTS = words(
  `fresh nonnullelements invariant_for not_modified not_assigned only_assigned only_accessed only_captured only_called
  locset storeref set_union set_minus intersect subset disjoint array_space`,
);
const LABELS = new Map<string, 'always' | 'true' | 'false'>([
  ['lbl', 'always'],
  ['lblany', 'always'],
  ['lblpos', 'true'],
  ['lblneg', 'false'],
]);
const SPECIAL_FORMS = words('old pre before type let is_initialized static_invariant_for');
const BOUNDED = new Map<string, ExpressionOf<'bounded'>['quantifier']>([
  ['bsum', 'sum'],
  ['bprod', 'product'],
  ['seq_def', 'seq_def'],
]);

/** The type checker knows what these mean, and that the last few have no meaning here. */
const ESCAPES =
  words(`seq seq_empty seq_singleton seq_concat seq_sub seq_reverse seq_upd seq_put seq_get seq_length array2seq
  indexOf contains map_empty map_singleton map_get map_update map_remove map_size in_domain is_finite
  map_override domain_implies_created reachLocs permission backup transactionUpdated inv_free invariant_free_for`);

export function parseBackslash(p: Parser): Expression {
  const afterParenthesis = p.previous.text === '(';
  const token = p.advance();
  const start = token.start;
  const name = token.text.slice(1);
  if (WORDS.has(name)) {
    return { kind: 'jmlWord', range: p.rangeOf(token), word: SYNONYMS[name] ?? (name as JmlWord) };
  }
  if (ESCAPES.has(name) || name.startsWith('dl_') || (name === 'reach' && p.at('('))) {
    const args = p.at('(') ? parseArguments(p) : [];
    const range = p.rangeFrom(start);
    return name === 'reach' && args.length === 1
      ? { kind: 'jmlCall', range, name, args }
      : { kind: 'escape', range, name, args };
  }
  const bounded = BOUNDED.get(name);
  if (bounded) return parseBounded(p, bounded, start);
  if (name === 'infinite_union' && p.accept('(')) {
    const union = parseQuantified(p, name, start, true);
    p.expect(')');
    return { ...union, range: p.rangeFrom(start) };
  }
  if (QUANTIFIERS.has(name) && !(name === 'max' && p.at('('))) {
    return parseQuantified(p, name as Quantifier, start, afterParenthesis);
  }
  if (OF_ONE_ARGUMENT.has(name) || OF_MANY_ARGUMENTS.has(name)) {
    const args = OF_ONE_ARGUMENT.has(name) ? [parseParenthesized(p)] : parseArguments(p);
    if (args.length === 0) p.fail(`${token.text} needs an argument`, p.rangeFrom(start));
    return { kind: 'jmlCall', range: p.rangeFrom(start), name: name as JmlFunction, args };
  }
  const when = LABELS.get(name);
  if (when) return parseLabelled(p, when, start);
  switch (name) {
    case 'old':
    case 'pre':
    case 'before': {
      p.expect('(');
      const operand = parseExpression(p);
      const written = name === 'old' && p.accept(',') ? parseLabel(p) : undefined;
      p.expect(')');
      const label = name === 'old' ? written : { text: name === 'pre' ? 'Pre' : 'Before', range: p.rangeOf(token) };
      return { kind: 'old', range: p.rangeFrom(start), operand, label };
    }
    case 'type': {
      const type = parseParenthesizedType(p);
      return { kind: 'classLiteral', range: p.rangeFrom(start), type, isJml: true };
    }
    case 'is_initialized':
    case 'static_invariant_for': {
      const type = parseParenthesizedType(p);
      return { kind: 'classPredicate', range: p.rangeFrom(start), name, type };
    }
    case 'let':
      return parseLet(p, start);
  }
  const known = [
    WORDS,
    QUANTIFIERS,
    OF_ONE_ARGUMENT,
    OF_MANY_ARGUMENTS,
    SPECIAL_FORMS,
    ESCAPES,
    BOUNDED.keys(),
    LABELS.keys(),
  ];
  const meant = nearestKeyword(token.text, [
    ...known.flatMap((set) => [...set].map((word) => `\\${word}`)),
    ...JML_TYPES,
  ]);
  return p.fail(didYouMean(`${token.text} is not a JML expression`, meant), p.rangeOf(token));
}

/** Fails at a quantifier that lacks its backslash, as in `forall int i;`. */
export function requireBackslash(p: Parser): void {
  const { text, inJml } = p.token;
  const isQuantifier = inJml && !p.inModelCode && QUANTIFIERS.has(text) && declaredNameAt(p, p.index + 1) >= 0;
  if (isQuantifier && p.previous.text === '(') p.fail(didYouMean('A quantifier begins with a backslash', `\\${text}`));
}

/** The built-in labels may be written with a backslash, as in `\LoopInit`. */
function parseLabel(p: Parser): Name {
  if (p.token.kind !== 'backslash') return p.name('a label');
  const { text, range } = p.takeName();
  return { text: text.slice(1), range };
}

function parseParenthesizedType(p: Parser): TypeNode {
  p.expect('(');
  const type = parseType(p);
  p.expect(')');
  return type;
}

function parseQuantified(p: Parser, quantifier: Quantifier, start: number, afterParenthesis: boolean): Expression {
  const variables = parseBoundVariables(p);
  p.expect(';');
  let filter: Expression | undefined;
  const hasEmptyFilter = p.accept(';');
  let body = parseExpression(p);
  // Without parentheses, a semicolon may also end the clause; then a keyword or the end of the annotation follows it.
  const continues = afterParenthesis || (startsExpression(p.peek()) && keywordAt(p, p.index + 1) === '');
  if (!hasEmptyFilter && continues && p.accept(';')) [filter, body] = [body, parseExpression(p)];
  // Triggers are hints, and the solver chooses its own.
  if (afterParenthesis && p.accept(':') && !p.at(')')) p.list(parseExpression);
  return { kind: 'quantified', range: p.rangeFrom(start), quantifier, variables, filter, body };
}

function parseBounded(p: Parser, quantifier: ExpressionOf<'bounded'>['quantifier'], start: number): Expression {
  const variable = parseNamedParameter(p);
  const [from, to, body] = [0, 1, 2].map(() => (p.expect(';'), parseExpression(p)));
  return { kind: 'bounded', range: p.rangeFrom(start), quantifier, variable, from, to, body };
}

function parseLet(p: Parser, start: number): Expression {
  let type = parseType(p);
  const declarators = p.list(() => {
    if (declaredNameAt(p, p.index) >= 0) type = parseType(p);
    return parseDeclarator(p, type);
  });
  const bare = declarators.find(({ initializer }) => !initializer);
  if (bare) p.fail(`\\let must give "${bare.name.text}" a value`, bare.range);
  p.expect(';');
  const body = parseExpression(p);
  return { kind: 'let', range: p.rangeFrom(start), declarators, body };
}

/** `\lbl name e` or `\lbl(name, e)`. */
function parseLabelled(p: Parser, when: 'always' | 'true' | 'false', start: number): Expression {
  const isCall = p.accept('(');
  const label = p.name('a label');
  if (isCall) p.expect(',');
  const operand = parseExpression(p);
  if (isCall) p.expect(')');
  return { kind: 'labelled', range: p.rangeFrom(start), label, when, operand };
}

export function parseComprehension(p: Parser, type: TypeNode, start: number): Expression {
  p.expect('{');
  const variable = parseNamedParameter(p);
  p.expect('|');
  const predicate = parseExpression(p);
  p.expect('}');
  return { kind: 'comprehension', range: p.rangeFrom(start), type, variable, predicate };
}

export function parseInformal(p: Parser): Expression {
  const range = p.rangeOf(p.advance());
  return { kind: 'informal', range, text: rangeText(range).slice(2, -2).trim() };
}

import { BOOL, REF, arraySort, type Sort } from './sort.ts';
import { FALSE, TRUE, constant, forall, isOperation, operation, same, unfold, type Bound, type Term } from './term.ts';

export const NULL = constant('null', REF);

export function bool(value: boolean): Term {
  return value ? TRUE : FALSE;
}

export function not(term: Term): Term {
  if (term.kind === 'literal') return bool(!term.value);
  return isOperation(term, 'not') ? term.args[0] : operation('not', BOOL, [term]);
}

function junction(operator: 'and' | 'or', terms: readonly Term[]): Term {
  const [unit, zero] = operator === 'and' ? [TRUE, FALSE] : [FALSE, TRUE];
  const parts = new Set<Term>();
  for (const term of terms) {
    if (term === zero) return zero;
    if (isOperation(term, operator)) for (const part of term.args) parts.add(part);
    else if (term !== unit) parts.add(term);
  }
  const args = [...parts];
  if (args.some((part) => isOperation(part, 'not') && parts.has(part.args[0]))) return zero;
  return args.length <= 1 ? (args[0] ?? unit) : operation(operator, BOOL, args);
}

export function and(...terms: readonly Term[]): Term {
  return junction('and', terms);
}

export function or(...terms: readonly Term[]): Term {
  return junction('or', terms);
}

export function implies(premise: Term, conclusion: Term): Term {
  if (premise === TRUE) return conclusion;
  if (premise === FALSE || conclusion === TRUE || premise === conclusion) return TRUE;
  return conclusion === FALSE ? not(premise) : operation('implies', BOOL, [premise, conclusion]);
}

export function ite(condition: Term, whenTrue: Term, whenFalse: Term): Term {
  if (condition === TRUE || same(whenTrue, whenFalse)) return whenTrue;
  if (condition === FALSE) return whenFalse;
  if (whenTrue === TRUE) return or(condition, whenFalse);
  if (whenTrue === FALSE) return and(not(condition), whenFalse);
  if (whenFalse === TRUE) return implies(condition, whenTrue);
  if (whenFalse === FALSE) return and(condition, whenTrue);
  return operation('ite', whenTrue.sort, [condition, whenTrue, whenFalse]);
}

/** Identity of values. Java's `==` on floating-point numbers is `floatEqual`. */
export function equal(left: Term, right: Term): Term {
  if (same(left, right)) return TRUE;
  if (left.kind === 'literal' && right.kind === 'literal') return FALSE;
  if (left === TRUE || right === TRUE) return left === TRUE ? right : left;
  if (left === FALSE || right === FALSE) return not(left === FALSE ? right : left);
  return operation('equal', BOOL, left === NULL ? [right, left] : [left, right]);
}

export function nonNull(term: Term): Term {
  return not(equal(term, NULL));
}

export function exists(variables: readonly Bound[], body: Term): Term {
  return not(forall(variables, not(body)));
}

export function conjunctsOf(term: Term): readonly Term[] {
  return isOperation(term, 'and') ? term.args : term === TRUE ? [] : [term];
}

export function select(map: Term, ...indices: readonly Term[]): Term {
  return indices.reduce(selectOne, map);
}

function selectOne(map: Term, index: Term): Term {
  if (map.sort.kind !== 'array') throw new Error(`cannot index a term of sort ${map.sort.key}`);
  for (let written = unfold(map); written.kind === 'operation'; written = unfold(map)) {
    if (written.operator === 'constantArray') return written.args[0];
    if (written.operator !== 'store') break;
    const [earlier, at, value] = written.args;
    if (same(at, index)) return value;
    if (equal(at, index) !== FALSE) break;
    map = earlier;
  }
  return operation('select', (map.sort as Sort & { kind: 'array' }).element, [map, index]);
}

export function store(map: Term, index: Term, value: Term): Term {
  return operation('store', map.sort, [map, index, value]);
}

export function constantArray(index: Sort, element: Sort, value: Term): Term {
  return operation('constantArray', arraySort(index, element), [value]);
}

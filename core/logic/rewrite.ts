import { and, equal, implies, ite, not, or, select } from './connectives.ts';
import { floatArithmetic, floatCompare, floatNegate, toFloat, truncateFloat } from './floats.ts';
import * as integers from './integers.ts';
import type { MachineSort } from './sort.ts';
import { apply, childrenOf, forall, operation, type Operation, type Term } from './term.ts';

/** The same operation on other operands, simplified. */
export function rebuild(term: Operation, args: readonly Term[]): Term {
  const [a, b, c] = args;
  const { operator } = term;
  switch (operator) {
    case 'not':
      return not(a);
    case 'and':
      return and(...args);
    case 'or':
      return or(...args);
    case 'implies':
      return implies(a, b);
    case 'ite':
      return ite(a, b, c);
    case 'equal':
      return equal(a, b);
    case 'select':
      return select(a, b);
    case 'store':
    case 'constantArray':
      return operation(operator, term.sort, args);
    case 'less':
    case 'atMost':
    case 'add':
    case 'subtract':
    case 'multiply':
    case 'quotient':
    case 'remainder':
    case 'realDivide':
      return integers[operator](a, b);
    case 'floorDivide':
    case 'floorModulo':
      return integers[operator](a, integers.valueOf(b)!);
    case 'wrap':
      return integers.wrap(a, term.sort as MachineSort);
    case 'bitAnd':
    case 'bitOr':
    case 'bitXor':
      return integers.bitwise(operator, a, b, term.sort as MachineSort);
    case 'shiftLeft':
    case 'shiftRight':
    case 'shiftRightUnsigned':
      return integers.shift(operator, a, b, term.sort as MachineSort);
    case 'toReal':
    case 'realFloor':
      return integers[operator](a);
    case 'floatAdd':
    case 'floatSubtract':
    case 'floatMultiply':
    case 'floatDivide':
      return floatArithmetic(operator, a, b);
    case 'floatNegate':
      return floatNegate(a);
    case 'floatLess':
    case 'floatAtMost':
    case 'floatEqual':
      return floatCompare(operator, a, b);
    case 'toFloat':
      return toFloat(a, term.sort);
    case 'truncateFloat':
      return truncateFloat(a, term.sort as MachineSort);
  }
}

/**
 * Makes a rewriter that remembers its results. `before` may answer for a whole subterm, and `after` sees each term once
 * its parts are rewritten.
 */
export function rewriter(before: (term: Term) => Term | undefined, after?: (term: Term) => Term): (term: Term) => Term {
  const done = new Map<Term, Term>();
  const visit = (term: Term): Term => {
    if (term.kind === 'literal') return term;
    let result = before(term) ?? done.get(term);
    if (result) return result;
    result = withChildren(term, visit);
    if (after) result = after(result);
    done.set(term, result);
    return result;
  };
  return visit;
}

function withChildren(term: Term, visit: (term: Term) => Term): Term {
  if (term.kind === 'quantifier') {
    const body = visit(term.body);
    return body === term.body ? term : forall(term.variables, body, term.triggers.map(visit), term.families);
  }
  if (term.kind !== 'operation' && term.kind !== 'application') return term;
  const args = term.args.map(visit);
  if (args.every((arg, index) => arg === term.args[index])) return term;
  return term.kind === 'operation' ? rebuild(term, args) : apply(term.symbol, ...args);
}

/** Replaces bound variables. No quantifier inside `term` may bind them again. */
export function instantiate(term: Term, variables: readonly Term[], values: readonly Term[]): Term {
  return rewriter((part) => (part.free.length === 0 ? part : values[variables.indexOf(part)]))(term);
}

/** Calls `visit` once for each distinct subterm, parents first. It returns false to skip a term's parts. */
export function forEachSubterm(term: Term, visit: (term: Term) => boolean | void, seen = new Set<Term>()): void {
  if (term.kind === 'literal' || seen.has(term)) return;
  seen.add(term);
  if (visit(term) !== false) for (const child of childrenOf(term)) forEachSubterm(child, visit, seen);
}

const quantified = new WeakMap<Term, boolean>();

export function hasQuantifier(term: Term): boolean {
  if (!quantified.has(term)) quantified.set(term, term.kind === 'quantifier' || childrenOf(term).some(hasQuantifier));
  return quantified.get(term)!;
}

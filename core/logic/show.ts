import type { Operator, Term } from './term.ts';

const INFIX: Partial<Record<Operator, string>> = {
  and: '&&',
  or: '||',
  implies: '==>',
  equal: '==',
  less: '<',
  atMost: '<=',
  add: '+',
  subtract: '-',
  multiply: '*',
  quotient: '/',
  remainder: '%',
};

/** A term in Java-like notation, for the printed stages. */
export function showTerm(term: Term, nested = false): string {
  const all = (terms: readonly Term[]): string => terms.map((each) => showTerm(each)).join(', ');
  const group = (text: string): string => (nested ? `(${text})` : text);
  switch (term.kind) {
    case 'literal':
      return `${term.value}`;
    case 'variable':
    case 'bound':
      return term.name;
    case 'application':
      return term.args.length === 0 ? term.symbol.name : `${term.symbol.name}(${all(term.args)})`;
    case 'quantifier':
      return `(forall ${all(term.variables)} :: ${showTerm(term.body)})`;
    case 'operation': {
      const [a, b, c] = term.args;
      const infix = INFIX[term.operator];
      if (infix) return group(term.args.map((arg) => showTerm(arg, true)).join(` ${infix} `));
      if (term.operator === 'not') return `!${showTerm(a, true)}`;
      if (term.operator === 'ite') return group(`${showTerm(a, true)} ? ${showTerm(b, true)} : ${showTerm(c, true)}`);
      if (term.operator === 'select') return `${showTerm(a, true)}[${showTerm(b)}]`;
      if (term.operator === 'store') return `${showTerm(a, true)}[${showTerm(b)} := ${showTerm(c)}]`;
      return `${term.operator}(${all(term.args)})`;
    }
  }
}

import type { SExpression } from './solver.ts';

/** Reads a solver's output. Atoms keep their spelling, quotes included. Throws where the text is not well bracketed. */
export function parseSExpressions(text: string): SExpression[] {
  const open: SExpression[][] = [];
  let current: SExpression[] = [];
  for (const [token] of text.matchAll(/[()]|;.*|(?:"[^"]*")+|\|[^|]*\||[^\s()";|]+|\S/g)) {
    if (token === '(') {
      open.push(current);
      current = [];
    } else if (token === ')') {
      const outer = open.pop();
      if (!outer) throw unreadable(text);
      outer.push(current);
      current = outer;
    } else if (token === '"' || token === '|') {
      throw unreadable(text);
    } else if (!token.startsWith(';')) {
      current.push(token);
    }
  }
  if (open.length > 0) throw unreadable(text);
  return current;
}

export function unreadable(output: string): Error {
  return new Error(`The solver's reply cannot be read: ${JSON.stringify(output.slice(0, 200))}`);
}

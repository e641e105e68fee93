import { rewriter } from '../../logic/rewrite.ts';
import { rangeOf, unranged, type Sort } from '../../logic/sort.ts';
import { bound, type Bound, type Term } from '../../logic/term.ts';
import { perTranslation, type Translation } from '../context/translation.ts';

interface Shape {
  readonly pattern: Term;
  readonly variables: readonly Bound[];
  readonly holes: readonly Bound[];
  readonly args: readonly Term[];
}

const placeholders = perTranslation(() => new Map<string, Bound>());

/** Takes out of a term everything that does not depend on its variables. Terms that differ only there share one pattern. */
export function shapeOf(translation: Translation, own: readonly Bound[], term: Term): Shape {
  const known = placeholders(translation);
  const placeholder = (key: string, sort: Sort): Bound => known.get(key) ?? known.set(key, bound('x', sort)).get(key)!;
  const variables = own.map((each, i) =>
    placeholder(`variable ${i} ${each.sort.key} ${rangeOf(each.sort)?.max}`, each.sort),
  );
  const holes = new Map<Term, Bound>();
  const pattern = rewriter((part) => {
    if (own.includes(part as Bound)) return variables[own.indexOf(part as Bound)];
    // A variable of a quantifier inside the term is not free in it, and stays where it is.
    if (part.free.some((each) => own.includes(each) || !term.free.includes(each))) return undefined;
    if (!holes.has(part))
      holes.set(
        part,
        placeholder(
          `hole ${holes.size} ${part.sort.key} ${part.sort.kind === 'array' ? rangeOf(part.sort.element)?.max : ''}`,
          unranged(part.sort),
        ),
      );
    return holes.get(part);
  })(term);
  return { pattern, variables, holes: [...holes.values()], args: [...holes.keys()] };
}

import { select } from './connectives.ts';
import { isOperation, unfold, type Application, type Term } from './term.ts';

interface Origins {
  /** Free maps, or rows of free maps, from which the cells that were never written come. */
  readonly sources: readonly Term[];
  /** The rows written into a map of maps. */
  readonly rows: readonly Term[];
}

/**
 * Traces a map back through its updates to free maps. Type facts may be stated only of those: an update on a path that
 * is never taken can hold any value.
 */
export class MapSources {
  readonly #known = new Map<Term, Origins>();

  of(map: Term): readonly Term[] {
    return this.#origins(map).sources;
  }

  #origins(map: Term): Origins {
    let origins = this.#known.get(map);
    if (!origins) this.#known.set(map, (origins = this.#trace(unfold(map))));
    return origins;
  }

  #trace(map: Term): Origins {
    if (map.kind !== 'operation') return { sources: map.kind === 'application' ? [map] : [], rows: [] };
    const [first, second, third] = map.args;
    if (map.operator === 'ite') {
      const [a, b] = [this.#origins(second), this.#origins(third)];
      return { sources: union(a.sources, b.sources), rows: union(a.rows, b.rows) };
    }
    if (map.operator === 'store') {
      const earlier = this.#origins(first);
      return third.sort.kind === 'array' ? { ...earlier, rows: union(earlier.rows, this.of(third)) } : earlier;
    }
    if (map.operator !== 'select') return { sources: [], rows: [] };
    const outer = this.#origins(first);
    return {
      sources: union(
        outer.sources.map((source) => select(source, second)),
        outer.rows,
      ),
      rows: [],
    };
  }
}

function union(left: readonly Term[], right: readonly Term[]): readonly Term[] {
  return [...new Set([...left, ...right])];
}

/** Splits a cell of a free map into the map and its indices. */
export function cellPath(cell: Term): { root: Application; indices: Term[] } {
  const indices: Term[] = [];
  for (; isOperation(cell, 'select'); cell = cell.args[0]) indices.unshift(cell.args[1]);
  return { root: cell as Application, indices };
}

/** Both ends are inclusive. */
export interface Interval {
  readonly min: bigint;
  readonly max: bigint;
}

/**
 * Sorts with the same `key` are the same to the solver. The range of an integer sort is a fact about the free symbols
 * and map cells of that sort, and says nothing of a computed value.
 */
export type Sort = { readonly key: string } & (
  | { readonly kind: 'bool' | 'real' | 'ref' }
  | { readonly kind: 'int'; readonly range?: Interval }
  /** Allocation times stay integers even where Java's numbers become bit-vectors. */
  | { readonly kind: 'time' }
  | { readonly kind: 'float'; readonly bits: 32 | 64 }
  | { readonly kind: 'array'; readonly index: Sort; readonly element: Sort }
  | { readonly kind: 'seq' | 'set'; readonly element: Sort }
  | { readonly kind: 'map'; readonly element: Sort; readonly value: Sort }
);

export type SortOf<Kind extends Sort['kind']> = Sort & { readonly kind: Kind };

export const BOOL: Sort = { kind: 'bool', key: 'Bool' };
export const INT: SortOf<'int'> = { kind: 'int', key: 'Int' };
export const TIME: Sort = { kind: 'time', key: 'Time' };
export const REAL: Sort = { kind: 'real', key: 'Real' };
export const REF: Sort = { kind: 'ref', key: 'Ref' };
export const FLOAT32: SortOf<'float'> = { kind: 'float', bits: 32, key: 'Float32' };
export const FLOAT64: SortOf<'float'> = { kind: 'float', bits: 64, key: 'Float64' };

export type MachineSort = SortOf<'int'> & { readonly range: Interval };

function signed(bits: bigint): MachineSort {
  return { kind: 'int', key: 'Int', range: { min: -(1n << (bits - 1n)), max: (1n << (bits - 1n)) - 1n } };
}

export const INT8 = signed(8n);
export const INT16 = signed(16n);
export const INT32 = signed(32n);
export const INT64 = signed(64n);
export const UINT16: MachineSort = { kind: 'int', key: 'Int', range: { min: 0n, max: 0xffffn } };
export const LENGTH: MachineSort = { kind: 'int', key: 'Int', range: { min: 0n, max: INT32.range.max } };

export function arraySort(index: Sort, element: Sort): Sort {
  return { kind: 'array', index, element, key: `(Array ${index.key} ${element.key})` };
}

export function rangeOf(sort: Sort): Interval | undefined {
  return sort.kind === 'int' ? sort.range : undefined;
}

/** The bits of a two's complement number that holds the whole interval. */
export function signedBits({ min, max }: Interval): number {
  const needed = (value: bigint): number => (value === 0n ? 1 : value.toString(2).length + 1);
  return Math.max(needed(min < 0n ? -min - 1n : min), needed(max < 0n ? -max - 1n : max));
}

export function unranged(sort: Sort): Sort {
  return sort.kind === 'int' ? INT : sort;
}

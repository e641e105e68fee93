import { emptyCollection, mapSort, seqSort, setSort } from '../../logic/collections.ts';
import { NULL, bool } from '../../logic/connectives.ts';
import { float } from '../../logic/floats.ts';
import { exactReal, integer } from '../../logic/integers.ts';
import { LOCSET, NO_LOCATIONS } from '../../logic/location-sets.ts';
import {
  BOOL,
  FLOAT32,
  FLOAT64,
  INT,
  INT16,
  INT32,
  INT64,
  INT8,
  REAL,
  REF,
  UINT16,
  arraySort,
  unranged,
  type MachineSort,
  type Sort,
} from '../../logic/sort.ts';
import { FALSE, type Term } from '../../logic/term.ts';
import type { Settings } from '../../settings/settings.ts';
import { isLocationSet, isValueClass } from '../../types/relations.ts';
import type { Constant, PrimitiveName, Type } from '../../types/type.ts';

const PRIMITIVE_SORTS: Record<PrimitiveName, Sort> = {
  boolean: BOOL,
  byte: INT8,
  short: INT16,
  char: UINT16,
  int: INT32,
  long: INT64,
  float: FLOAT32,
  double: FLOAT64,
  bigint: INT,
  real: REAL,
};

export const LOCKSET = arraySort(REF, BOOL);

export function sortOf(type: Type): Sort {
  if (type.kind === 'primitive') return PRIMITIVE_SORTS[type.name];
  if (type.kind === 'lockset') return LOCKSET;
  if (type.kind === 'wildcard' && type.upper) return sortOf(type.upper);
  if (type.kind !== 'class' || !isValueClass(type.symbol)) return REF;
  if (isLocationSet(type)) return LOCSET;
  const [first = REF, second = REF] = type.typeArguments.map(sortOf);
  return type.symbol.name === 'seq'
    ? seqSort(first)
    : type.symbol.name === 'set'
      ? setSort(first)
      : mapSort(first, second);
}

/** Where code computes without bounds, a result may lie outside its type. */
export function resultSortOf({ codeArithmetic }: Settings, type: Type): Sort {
  return codeArithmetic === 'bigint' ? unranged(sortOf(type)) : sortOf(type);
}

/** The sort of `byte`, `short`, `char`, `int` or `long`. */
export function machineSortOf(type: Type): MachineSort | undefined {
  const sort = sortOf(type);
  return sort.kind === 'int' && sort.range ? (sort as MachineSort) : undefined;
}

export function defaultValue(sort: Sort): Term {
  switch (sort.kind) {
    case 'bool':
      return FALSE;
    case 'int':
      return integer(0);
    case 'real':
      return integer(0, REAL);
    case 'float':
      return float(0, sort);
    case 'ref':
      return NULL;
    default:
      return sort === LOCSET ? NO_LOCATIONS : emptyCollection(sort);
  }
}

export function primitiveConstant(value: Exclude<Constant, string>, type: Type): Term {
  const sort = sortOf(type);
  if (typeof value === 'boolean') return bool(value);
  if (sort.kind === 'real') return typeof value === 'bigint' ? integer(value, REAL) : exactReal(value);
  return sort.kind === 'float' ? float(Number(value), sort) : integer(value);
}

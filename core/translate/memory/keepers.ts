// An object that is made for a pivot has that pivot's holder as its keeper, from the start and for good. Any other has none.
import { NULL, equal, or } from '../../logic/connectives.ts';
import { REF } from '../../logic/sort.ts';
import { apply, type FunctionSymbol, type Term } from '../../logic/term.ts';

export const KEEPER: FunctionSymbol = { name: 'pivotHolder', parameters: [REF], sort: REF };

export function isShared(value: Term): Term {
  return or(equal(value, NULL), equal(apply(KEEPER, value), NULL));
}

import { and, equal, not, or } from '../../../logic/connectives.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { Construction } from '../../context/activation.ts';

/** A condition on the objects that a claim is about. */
export type Objects = (object: Term) => Term;
export const ALL: Objects = () => TRUE;
export const NONE: Objects = () => FALSE;

/** Leaves an object out unless `counts` holds. A static invariant has no object to leave out. */
export function apartFrom(
  objects: Objects,
  { isStatic }: TypeClause,
  left: Term | undefined,
  counts: Term = FALSE,
): Objects {
  return !left || isStatic ? objects : (object) => and(objects(object), or(not(equal(object, left)), counts));
}

/** An object under construction counts once other code can reach it. */
export function finished(objects: Objects, clause: TypeClause, constructing: Construction | undefined): Objects {
  return apartFrom(objects, clause, constructing?.object, constructing?.leaked);
}

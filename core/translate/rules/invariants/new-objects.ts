// Objects that come to exist without a constructor that proves their invariants.
import { isField, isStored } from '../../../analysis/heap-parts.ts';
import { invariantIndexOf } from '../../../analysis/invariants.ts';
import { targetsOf } from '../../../analysis/reach.ts';
import { helperWritesOf } from '../../../analysis/unproved-writes.ts';
import { expressionUsage } from '../../../analysis/usage.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { NULL, and, equal, nonNull, not, or, select } from '../../../logic/connectives.ts';
import { FALSE, type Term } from '../../../logic/term.ts';
import { isStatic } from '../../../types/members.ts';
import { supertypesOf } from '../../../types/relations.ts';
import type { Allocation, ContractCall } from '../../context/events.ts';
import type { Translation } from '../../context/translation.ts';
import { logOf } from './log.ts';
import { NONE, apartFrom, type Objects } from './objects.ts';
import { holdsOfAll } from './statements.ts';
import { templatesOf } from './templates.ts';

/**
 * `copy` stands for the object that the library's `clone` makes, if it runs. It has the fields of its original, and the routine
 * owes its invariants. `result` is absent where the call throws.
 */
export function describeCopy(
  translation: Translation,
  { receiver, direct, before }: ContractCall,
  copy: Term,
  result: Term | undefined,
): void {
  const { heap, types, out } = translation;
  if (!result) return out.assume(equal(copy, NULL));
  out.defer((done) => {
    const fields = [...heap.variables(done)].filter(
      ([field]) => isField(field) && !isStatic(field) && field.owner.origin === 'source' && isStored(field),
    );
    const isCopy = and(
      nonNull(copy),
      equal(copy, result),
      not(heap.exists(copy, before.read(heap.now))),
      equal(types.typeOf(copy), types.typeOf(receiver!)),
      ...fields.map(([, map]) => equal(select(map, copy), select(map, receiver!))),
    );
    // An override runs in its place unless the call goes through `super`.
    out.assume(or(isCopy, direct ? FALSE : equal(copy, NULL)));
  });
}

/** Objects that came to exist have their invariants if no helper had a hand in them. */
export function admitNewObjects(translation: Translation, { before, ghost }: Allocation & { kind: 'unknown' }): void {
  const { program, heap, out } = translation;
  const calls = expressionUsage([ghost?.expression]).calls.flatMap((site) => targetsOf(program, site));
  const helpers = calls.filter((each) => each.owner.origin === 'source' && !contractOf(each).keepsInvariants);
  const owed = helpers.flatMap((helper) => [
    ...(helper.form === 'constructor' ? supertypesOf(helper.owner).flatMap(invariantIndexOf(program).declaredIn) : []),
    ...helperWritesOf(program)(helper).ofNewObjects,
  ]);
  const isOnlyValue =
    ghost?.expression.kind === 'new' &&
    helpers.length === 1 &&
    helpers[0] === ghost.expression.routine &&
    helperWritesOf(program)(helpers[0]).ofNewObjects.length === 0;
  for (const { owner, isStatic } of owed) if (!isStatic) logOf(translation).owe(owner, out.point);
  if (ghost) logOf(translation).wrote(['allocation'], out.point);
  const isNew: Objects = (object) => not(heap.exists(object, before.read(heap.now)));
  out.defer((done) => {
    for (const template of templatesOf(translation, done).values()) {
      const { clause } = template;
      const valid = !owed.includes(clause) ? isNew : isOnlyValue ? apartFrom(isNew, clause, ghost.value) : NONE;
      if (!clause.isStatic) out.assume(holdsOfAll(translation, template, valid));
    }
  });
}

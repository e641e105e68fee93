import { contractOf } from '../contracts/contract.ts';
import { adoptionsOf } from '../contracts/hierarchy.ts';
import { nonNull } from '../logic/connectives.ts';
import { REF } from '../logic/sort.ts';
import { supertypesOf } from '../types/relations.ts';
import { assumePrecondition, checkBody } from './bodies.ts';
import { bindsRoutine } from './call-invariants.ts';
import { callRoutine } from './calls.ts';
import { displayName, useContract } from './cases.ts';
import { leaveFrom } from './checks.ts';
import { inline } from './inlining.ts';
import { sortOf } from './sorts.ts';
import type { Translation } from './translation.ts';

/** Checks each method that the class inherits against the interface method that it comes to implement only here. */
export function checkAdoptions(t: Translation): void {
  const { owner } = t.routine;
  const range = owner.range!;
  for (const { required, provided } of adoptionsOf(owner)) {
    const [contract, given] = [contractOf(required), contractOf(provided)];
    const constraints = supertypesOf(required.owner).flatMap((each) => each.specification.constraints);
    const promises =
      contract.isSpecified || !!contract.nonNullResult || constraints.some((each) => bindsRoutine(each, required));
    const asks =
      given.isSpecified ||
      given.isHelper ||
      provided.throws.length > 0 ||
      provided.parameters.some((each) => each.nullness.nonNull);
    if ((!promises && !asks) || (required.owner.origin === 'library' && provided.owner.origin === 'library')) continue;
    useContract(t, contract);
    t.out.aside(() => {
      t.out.observe(range, `${owner.name} implements ${displayName(required)} with ${displayName(provided)}`);
      const self = t.out.arbitrary('this', REF, t.heap.traitsOf(owner.type));
      const args = provided.parameters.map((each) =>
        t.out.arbitrary(each.name, sortOf(each.type), t.heap.traitsOf(each.type)),
      );
      t.out.assume(nonNull(self));
      const entry = t.out.snapshot('entry');
      const instances = assumePrecondition(t, contract, self, args, entry, false);
      checkBody(
        t,
        { contract, self, args, entry, instances },
        undefined,
        (a) => {
          const call = {
            routine: provided,
            receiver: self,
            receiverType: owner.type,
            args,
            argumentTypes: provided.parameters.map((each) => each.type),
            direct: true,
            range,
            type: provided.returnType,
          };
          // Where the inherited method promises nothing, its body is all that there is to go by.
          const isRead = provided.hasBody && !given.isSpecified;
          const result = isRead ? inline(a, call) : callRoutine(a, call);
          if (!isRead || provided.returnType.kind === 'void') leaveFrom(t, range);
          t.out.assign(a.result!, result);
        },
        false,
      );
    });
  }
}

import { hasImpliedClause } from '../../analysis/flow/labels.ts';
import { ownershipOf } from '../../analysis/ownership.ts';
import { pivotsOf } from '../../analysis/pivots.ts';
import { contractOf } from '../../contracts/contract.ts';
import { displayName } from '../../contracts/describe.ts';
import { inheritedImplementationsOf } from '../../contracts/hierarchy.ts';
import { bindsRoutine } from '../../contracts/promises.ts';
import { invariantDuty } from '../../contracts/read-frames.ts';
import { nonNull } from '../../logic/connectives.ts';
import { REF } from '../../logic/sort.ts';
import { isObject, supertypesOf } from '../../types/relations.ts';
import { assumePrecondition, checkBody } from '../code/bodies.ts';
import { callRoutine } from '../code/calls.ts';
import { inStep } from '../code/exceptions.ts';
import { inline } from '../code/inlining.ts';
import { useContract } from '../context/callees.ts';
import { leaveFrom } from '../context/checks.ts';
import type { Translation } from '../context/translation.ts';
import { letTimePass } from '../locations/forgetting.ts';
import { sortOf } from '../memory/sorts.ts';

/** Checks each method that the class inherits against the interface method that it comes to implement only here. */
export function checkInheritedImplementations(translation: Translation): void {
  const { owner } = translation.routine;
  const range = owner.range!;
  // The methods that the compiler supplies for a record have no body, and promise what those of `Object` do.
  const supplied = owner.methods
    .filter(({ implicit }) => implicit === 'recordMethod')
    .flatMap(({ overridden }) => {
      const provided = overridden.find((each) => isObject(each.owner.type));
      return overridden.flatMap((required) =>
        provided && required.owner.origin === 'source' ? { required, provided } : [],
      );
    });
  for (const { required, provided } of [...inheritedImplementationsOf(owner), ...supplied]) {
    const [contract, given] = [contractOf(required), contractOf(provided)];
    const constraints = supertypesOf(required.owner).flatMap((each) => each.specification.constraints);
    const promises =
      contract.isSpecified ||
      hasImpliedClause(translation.program, required) ||
      contract.isHelper ||
      invariantDuty(required) !== 'none' ||
      !!contract.nonNullResult ||
      constraints.some((each) => bindsRoutine(each, required));
    const asks =
      given.isSpecified ||
      given.isHelper ||
      invariantDuty(provided) === 'required' ||
      provided.throws.length > 0 ||
      provided.parameters.some((each) => each.nullness.nonNull);
    const sharesState = ownershipOf(translation.program).isUsed || pivotsOf(translation.program).length > 0;
    if (
      (!promises && !asks && !sharesState) ||
      (required.owner.origin === 'library' && provided.owner.origin === 'library')
    )
      continue;
    useContract(contract);
    translation.out.aside(() => {
      translation.out.observe(range, `${owner.name} implements ${displayName(required)} with ${displayName(provided)}`);
      letTimePass(translation);
      const self = translation.out.arbitrary('this', REF, translation.heap.traitsOf(owner.type));
      const args = provided.parameters.map((each) =>
        translation.out.arbitrary(each.name, sortOf(each.type), translation.heap.traitsOf(each.type)),
      );
      translation.out.assume(nonNull(self));
      const entry = translation.out.snapshot('entry');
      const done = translation.rules.laterCall(
        translation,
        { routine: required, receiver: self, args, direct: false },
        entry,
      );
      const instances = assumePrecondition(translation, contract, self, args, entry, false);
      checkBody(
        translation,
        { contract, self, args, entry, instances },
        undefined,
        (activation) => {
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
          const result = isRead
            ? inStep(activation, { kind: 'call', call }, (inner) => inline(inner, call))
            : callRoutine(activation, call);
          if (!isRead || provided.returnType.kind === 'void') leaveFrom(translation, range);
          translation.out.assign(activation.result!, result);
        },
        false,
      );
      done();
    });
  }
}

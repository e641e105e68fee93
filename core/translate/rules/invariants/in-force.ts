import { footprintsOf } from '../../../analysis/footprints.ts';
import type { HeapPart } from '../../../analysis/heap-parts.ts';
import { invariantIndexOf, type InvariantIndex } from '../../../analysis/invariants.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { Translation } from '../../context/translation.ts';

export function inferredInvariants({ options }: Translation): TypeClause[] {
  return options.inferred?.assumed.flatMap((each) => (each.kind === 'invariant' ? each.clause : [])) ?? [];
}

/** The written invariants, and the inferred ones that this translation is given. */
export function invariantsInForce(
  translation: Translation,
): Pick<InvariantIndex, 'declaredIn' | 'reading' | 'brokenBy'> {
  const { program } = translation;
  const [written, inferred] = [invariantIndexOf(program), inferredInvariants(translation)];
  if (inferred.length === 0) return written;
  const reading = (heapParts: readonly HeapPart[]): TypeClause[] =>
    inferred.filter(({ expression }) =>
      heapParts.some((each) => footprintsOf(program).ofExpression(expression).heapParts.has(each)),
    );
  return {
    declaredIn: (symbol) => [...written.declaredIn(symbol), ...inferred.filter(({ owner }) => owner === symbol)],
    reading: (heapPart) => [...written.reading(heapPart), ...reading([heapPart])],
    brokenBy: (heapParts) => [
      ...written.brokenBy(heapParts),
      ...(heapParts.includes('anything') ? inferred : reading(heapParts)),
    ],
  };
}

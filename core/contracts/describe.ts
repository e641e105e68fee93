import { rangeText, type Range } from '../source/source-file.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import { contractOf, type Case } from './contract.ts';

export interface DescribedClause {
  readonly range: Range;
  readonly text: string;
  readonly owner: ClassSymbol;
}

const HEADINGS: Partial<Record<Case['behavior'], string>> = {
  behavior: 'behavior',
  normal: 'normal_behavior',
  exceptional: 'exceptional_behavior',
};

/** The merged contract as lines of JML, with `also` between its cases. */
export function describeContract(routine: RoutineSymbol): DescribedClause[] {
  const cases = contractOf(routine).cases.flatMap((each) => (each.range ? [{ ...each, range: each.range }] : []));
  return cases.flatMap(
    ({ range, behavior, clauses, redundantClauses, comparedFrame = [], declaredIn: { owner } }, index) => {
      const heading = [index > 0 ? 'also' : undefined, HEADINGS[behavior]].filter(Boolean).join(' ');
      const lines = [...comparedFrame, ...clauses, ...redundantClauses].map((clause) => ({
        range: clause.range,
        text: rangeText(clause.range),
        owner,
      }));
      // One `old` or `forall` declaration of several variables is several clauses with one text.
      const distinct = lines.filter((line, at) => line.range.start !== lines[at - 1]?.range.start);
      return heading ? [{ range, text: heading, owner }, ...distinct] : distinct;
    },
  );
}

/** A routine as messages name it. */
export function displayName({ owner, form, name }: RoutineSymbol): string {
  const type = owner.name || owner.qualifiedName;
  return form === 'method'
    ? `${type}.${name}`
    : `the ${form === 'constructor' ? 'constructor' : 'static initializer'} of ${type}`;
}

export function capital(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

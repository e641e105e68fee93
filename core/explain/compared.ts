import type { NamedValue } from './explanation.ts';

export interface ComparedValue {
  readonly name: string;
  /** By run. One that is absent does not matter to its run. */
  readonly values: readonly (string | undefined)[];
}

/** What two runs share, and then what differs. */
export function compared(runs: readonly (readonly NamedValue[])[]): ComparedValue[] {
  const rows = [...new Set(runs.flat().map(({ name }) => name))].map((name) => {
    // A value that a run has not changed is listed only as it was on entry.
    const earlier = name.replace(/ \(now\)$/, '');
    const names = [name, earlier, `this.${earlier}`];
    return {
      name,
      values: runs.map((run) => names.flatMap((each) => run.find((one) => one.name === each) ?? [])[0]?.value),
    };
  });
  const isShared = ({ values: [one, two] }: ComparedValue): boolean => one === two;
  return [...rows.filter(isShared), ...rows.filter((each) => !isShared(each))];
}

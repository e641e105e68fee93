// What a routine's result rested on, in words. It explains a new check, and never decides whether one is needed.
import { digest } from '../../cache/store.ts';
import type { Range } from '../../source/source-file.ts';
import type { Read } from '../../types/reads.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import type { RoutineResult } from '../../verify/result.ts';

/** Short digests, under names such as "the contract of Account.withdraw". */
export type Basis = Readonly<Record<string, string>>;

export const UNFINISHED: Basis = { unfinished: '' };

export function reasonsFor(earlier: Basis | undefined, now: Basis): string[] {
  if (!earlier) return [];
  if ('unfinished' in earlier) return ['its last check did not finish'];
  const changed = Object.keys(now).filter((name) => name in earlier && earlier[name] !== now[name]);
  return changed.length > 0 ? changed.map((name) => `${name} changed`) : ['something that it depends on changed'];
}

export function basisOf(
  routine: RoutineSymbol,
  result: RoutineResult,
  reads: readonly Read[],
  settings: string,
): Basis {
  const basis: Record<string, string> = {
    'the settings': settings,
    'its body': bodyDigest(routine),
    'its contract': contractDigest(routine),
  };
  // Overloads share a name, and so a digest.
  const add = (name: string, part: string): string => (basis[name] = (basis[name] ?? '') + part);
  const others = (routines: readonly RoutineSymbol[]): RoutineSymbol[] => routines.filter((other) => other !== routine);
  for (const callee of others(result.callees)) add(`the contract of ${nameOf(callee)}`, contractDigest(callee));
  for (const read of reads)
    if (read.kind === 'routine' && read !== routine) add(`the body of ${nameOf(read)}`, bodyDigest(read));
  for (const used of new Set([routine.owner, ...result.classesUsed])) {
    add(`the specification of ${used.name || used.qualifiedName}`, classDigest(used));
  }
  return basis;
}

function nameOf({ form, name, owner }: RoutineSymbol): string {
  return form === 'constructor' ? `the constructor of ${owner.name}` : `${owner.name}.${name}`;
}

function remembered<Subject extends object>(parts: (subject: Subject) => string[]): (subject: Subject) => string {
  const known = new WeakMap<Subject, string>();
  return (subject) => {
    const value = known.get(subject) ?? digest(parts(subject).join(' ')).slice(0, 8);
    known.set(subject, value);
    return value;
  };
}

const bodyDigest = remembered((routine: RoutineSymbol) =>
  routine.body && !routine.implicit ? withoutLocalNames(tokens(routine.body.block.range), routine) : [],
);

const contractDigest = remembered((routine: RoutineSymbol) =>
  [routine, ...routine.overridden].flatMap((each) => [
    ...each.modifiers,
    ...[each, ...each.parameters].map(({ nullness }) => `${nullness.nonNull}`),
    ...each.specification.cases.flatMap(({ behavior, clauses }) => [
      behavior,
      ...withoutLocalNames(
        clauses.flatMap(({ range }) => tokens(range)),
        each,
      ),
    ]),
  ]),
);

const classDigest = remembered(({ specification, fields }: ClassSymbol) => {
  const { invariants, constraints, initially, axioms, represents } = specification;
  return [
    ...[...invariants, ...constraints, ...initially, ...axioms, ...represents].flatMap(({ range }) => tokens(range)),
    ...fields.filter(({ nullness }) => nullness.nonNull).map(({ name }) => name),
  ];
});

/** A rough reading that drops layout, ordinary comments and the markers of annotations. */
function tokens({ file, start, end }: Range): string[] {
  const all = file.text.slice(start, end).match(/"(?:\\.|[^"\\])*"|\/[/*]@|\*\/|\/\/.*|\/\*[^]*?\*\/|[\w$]+|\S/g) ?? [];
  return all.filter((token) => !/^(\/[/*]|\*\/|@)/.test(token));
}

/** Numbers the parameters, and each name that stands where only a declaration can put one. */
function withoutLocalNames(words: readonly string[], routine: RoutineSymbol): string[] {
  const declared = words.filter(
    (word, index) =>
      /^[a-z_$]/i.test(word) &&
      /^(int|long|short|byte|char|boolean|float|double|var|[A-Z].*|\])$/.test(words[index - 1] ?? '') &&
      /^[=;,:)]$/.test(words[index + 1] ?? ''),
  );
  const numbers = new Map(
    [...routine.parameters.map(({ name }) => name), ...declared].map((name, n) => [name, `#${n}`]),
  );
  return words.map((word, index) => (words[index - 1] !== '.' && numbers.get(word)) || word);
}

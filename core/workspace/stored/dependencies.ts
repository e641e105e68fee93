// What a result read, as texts that outlive the program and can be tested against the next one. See docs/cache.md.
import { digest } from '../../cache/store.ts';
import { questionNamed } from '../../contracts/questions.ts';
import type { Range } from '../../source/source-file.ts';
import { declared } from '../../types/declare/declared-class.ts';
import { DeclaredRoutine } from '../../types/declare/declared-routine.ts';
import type { Program } from '../../types/program.ts';
import type { Read } from '../../types/reads.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { partAt } from './file-parts.ts';

export type Dependency =
  /** Every declaration of the program. */
  | readonly [kind: 'everything']
  /** The interface of a file, and of all that it names. */
  | readonly [kind: 'interface', file: string]
  /** One part of a file, with the interface of that file and of all that the part names. */
  | readonly [kind: 'body' | 'contract', file: string, part: number]
  | readonly [kind: 'answer', question: string, key: string, digest: string];

const written = new WeakMap<Read, readonly string[]>();

/** Each is a `Dependency` in JSON. */
export function dependenciesOf(program: Program, reads: readonly Read[]): string[] {
  const all = new Set<string>();
  for (const read of reads) {
    let texts = written.get(read);
    if (!texts) written.set(read, (texts = dependenciesFor(program, read).map((each) => JSON.stringify(each))));
    for (const text of texts) all.add(text);
  }
  return [...all];
}

/** Today's answer to a question, with the files of the classes in it. Nothing for a question that is not known. */
export function answerTo(
  program: Program,
  question: string,
  key: string,
): { digest: string; files: string[] } | undefined {
  const answer = questionNamed(question)?.answer(program, key);
  if (!answer) return undefined;
  const names = answer.map((each) => (typeof each === 'string' ? each : each.qualifiedName));
  const files = answer.flatMap((each) => (typeof each === 'string' ? [] : filesOf(each)));
  return { digest: names.length > 0 ? digest(names.join(' ')).slice(0, 24) : '', files };
}

function dependenciesFor(program: Program, read: Read): Dependency[] {
  switch (read.kind) {
    case 'everything':
      return [['everything']];
    case 'answer':
      return [['answer', read.question, read.key, answerTo(program, read.question, read.key)?.digest ?? 'unknown']];
    case 'declarations':
      return interfacesOf(read.of);
    case 'contract':
      return partsOf('contract', read.of.owner, declarationsOf(read.of));
    case 'class':
      return partsOf('body', read, initializersOf(read));
    case 'routine':
      return partsOf(
        'body',
        read.owner,
        read instanceof DeclaredRoutine ? declarationsOf(read) : initializersOf(read.owner),
      );
  }
}

function sourcePartsOf(symbol: ClassSymbol): ReturnType<typeof declared>['parts'] {
  return declared(symbol).parts.filter(({ file }) => file.role === 'source');
}

function filesOf(symbol: ClassSymbol): string[] {
  return sourcePartsOf(symbol).map(({ file }) => file.unit!.file.path);
}

function interfacesOf(symbol: ClassSymbol): Dependency[] {
  return filesOf(symbol).map((file) => ['interface', file]);
}

function declarationsOf(routine: RoutineSymbol): Range[] {
  return routine instanceof DeclaredRoutine ? routine.declarations.map(({ node }) => node.range) : [];
}

function initializersOf(symbol: ClassSymbol): Range[] {
  return sourcePartsOf(symbol).flatMap(({ declaration }) =>
    declaration.members.flatMap(({ kind, range }) => (kind === 'initializer' ? range : [])),
  );
}

/** What lies in no part, such as an implicit member, follows from the interface. */
function partsOf(kind: 'body' | 'contract', owner: ClassSymbol, ranges: readonly Range[]): Dependency[] {
  const units = sourcePartsOf(owner).map(({ file }) => file.unit!);
  const parts = ranges.flatMap(({ file, start }): Dependency[] => {
    const unit = units.find((each) => each.file === file);
    const part = unit ? partAt(unit, start) : -1;
    return part < 0 ? [] : [[kind, file.path, part]];
  });
  return [...interfacesOf(owner), ...parts];
}

// Whether what happened in a run is the failure of the very check that a warning is about.
import { contractOf } from '../contracts/contract.ts';
import { walkStatement } from '../contracts/walk.ts';
import type { NamedValue } from '../explain/explanation.ts';
import { binaryName } from '../runtime/describe/unit.ts';
import type { WarningKind } from '../source/warning-kinds.ts';
import { erasure } from '../types/substitution.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Heap } from './builder.ts';
import type { Line, Run, Threw, Violation } from './runner.ts';

/** What a replay needs of a warning. */
export interface Suspicion extends Line {
  readonly kind: WarningKind;
  readonly message: string;
  readonly column: number;
  readonly related: readonly Line[];
  readonly heap: Heap;
  readonly counterexample: readonly NamedValue[];
  readonly trace: readonly (Line & { readonly message: string })[];
  readonly candidate?: boolean;
  readonly runs?: readonly { readonly heap: Heap }[];
}

/** The checks that the JVM makes itself. */
export const EXCEPTIONS: Readonly<Partial<Record<WarningKind, string>>> = {
  Null: 'NullPointerException',
  IndexNegative: 'ArrayIndexOutOfBoundsException',
  IndexTooBig: 'ArrayIndexOutOfBoundsException',
  Cast: 'ClassCastException',
  ZeroDiv: 'ArithmeticException',
  NegSize: 'NegativeArraySizeException',
  ArrayStore: 'ArrayStoreException',
  Assert: 'AssertionError',
};

/** No run can show these. */
export const UNSEEN: readonly WarningKind[] = [
  'Accessible',
  'Callable',
  'Deadlock',
  'Inconsistent',
  'OwnerNull',
  'Uninit',
  'WorkingSpace',
];

const AT_EXITS: readonly WarningKind[] = [
  'Post',
  'Exception',
  'Constraint',
  'Initially',
  'NonNullResult',
  'NonNullInit',
  'Invariant',
  'Redundant',
];
const AT_CLAUSES: readonly WarningKind[] = ['LoopInv', 'Decreases', 'DecreasesBound', 'Termination', 'Undefined'];

const overlap = (a: Line, b: Line): boolean => a.file === b.file && a.line <= b.endLine && b.line <= a.endLine;

/** The JVM knows only lines, and gives most of a statement the line on which that starts. */
export function linesOf(warning: Suspicion, { body, range }: RoutineSymbol): Line {
  if (range?.file.path !== warning.file) return warning;
  const offset = range.file.offset(warning);
  let start = offset;
  walkStatement(body?.block, {
    statement({ kind, range: statement }) {
      const isAround = statement.start <= offset && offset < statement.end;
      if (isAround) start = kind === 'block' ? offset : statement.start;
      return isAround;
    },
  });
  return { file: warning.file, line: range.file.position(start).line, endLine: warning.endLine };
}

export function failureOf(
  warning: Suspicion,
  routine: RoutineSymbol,
  { violations, ending }: Run,
): Violation | Threw | undefined {
  const lines = linesOf(warning, routine);
  // What follows a false assumption is outside the proof.
  const assumed = violations.findIndex(({ message }) => message.startsWith('The assumption'));
  const found = violations
    .slice(0, assumed < 0 ? undefined : assumed)
    .find((each) => isSame(warning, routine, lines, each));
  return (
    found ?? (assumed < 0 && ending.event === 'threw' && isThrown(warning, routine, lines, ending) ? ending : undefined)
  );
}

function isSame(warning: Suspicion, routine: RoutineSymbol, lines: Line, violation: Violation): boolean {
  const { kind, related, message } = warning;
  const isAlias =
    (kind === 'Post' && violation.message.includes('normal_behavior')) ||
    (kind === 'RaceAllNull' && violation.kind === 'Race');
  if ((violation.kind !== kind && !isAlias) || (violation.time === 'entry' && kind !== 'Undefined')) return false;
  const atClause = related.some((clause) =>
    [violation.place, ...violation.associated].some((place) => overlap(place, clause)),
  );
  const atLine = overlap(violation.place, lines);
  if (AT_CLAUSES.includes(kind)) return atClause || overlap(violation.place, warning);
  if (kind === 'Overflow') return atLine && !namesOtherExpression(message, violation.message);
  if (violation.time === 'after') return atClause && !isAboutCall(warning);
  if (violation.leaving) {
    const { range } = routine;
    const isOwn =
      violation.leaving.file === range?.file.path && violation.leaving.line === range.file.position(range.start).line;
    return (
      isOwn &&
      AT_EXITS.includes(kind) &&
      !isAboutCall(warning) &&
      (atClause || kind === 'Exception' || related.length === 0)
    );
  }
  // A callee's store breaks this routine's frame at the call.
  const isReached = atLine || (kind === 'Modifies' && violation.stack.some((frame) => overlap(frame, lines)));
  return (
    isReached &&
    (atClause || violation.associated.length === 0 || related.length === 0 || kind === 'Pre' || kind === 'NonNull')
  );
}

export function isAboutCall({ kind, message }: Suspicion): boolean {
  return kind === 'Invariant' && /\bcall\b/.test(message);
}

/** One line may have several operations. */
function namesOtherExpression(warned: string, violated: string): boolean {
  const [a, b] = [/^(.*) may not fit/.exec(warned)?.[1], /^(.*) does not fit/.exec(violated)?.[1]];
  return a !== undefined && b !== undefined && !a.endsWith('...') && !b.endsWith('...') && a !== b;
}

function isThrown(
  { kind }: Suspicion,
  routine: RoutineSymbol,
  lines: Line,
  { classes, stack, message, isFromLibrary }: Threw,
): boolean {
  const isHere = stack.length > 0 && overlap(stack[0], lines);
  // A library checks its own preconditions, by throwing.
  if (kind === 'Pre' || kind === 'NonNull') return isHere && isFromLibrary;
  if (kind === 'Exception') {
    const isDeclared = routine.throws
      .map(erasure)
      .some((type) => type.kind === 'class' && classes.includes(binaryName(type.symbol) ?? ''));
    // The checks judge an exception under a written contract, but never an error.
    const isJudged =
      contractOf(routine).cases.some(({ behavior }) => behavior !== 'default') && !classes.includes('java.lang.Error');
    return (
      !isDeclared &&
      !isJudged &&
      !classes.includes('java.lang.VirtualMachineError') &&
      stack.some((frame) => overlap(frame, lines))
    );
  }
  if (kind.startsWith('Index') && /-\d/.test(message) !== (kind === 'IndexNegative')) return false;
  return isHere && !isFromLibrary && classes[0] === `java.lang.${EXCEPTIONS[kind]}`;
}

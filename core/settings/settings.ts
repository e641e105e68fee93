import type { WarningKind } from '../source/warning-kinds.ts';

/** `safe` warns of overflow, `java` wraps around, and `bigint` is unbounded. */
export type Arithmetic = 'safe' | 'java' | 'bigint';

/** Everything that can change a verdict. No pass asks which profile these came from. */
export interface Settings {
  /** What a reference without a modifier is; `non-null` covers array elements too. */
  readonly references: 'nullable' | 'non-null';
  readonly codeArithmetic: Arithmetic;
  readonly specArithmetic: Arithmetic;
  /** Whether a narrowing cast that changes the value is an `Overflow`. */
  readonly checkNarrowingCasts: boolean;
  readonly annotatedLoops: 'induction' | 'unroll';
  readonly plainLoops: 'infer-else-unroll' | 'infer-else-cut' | 'unroll';
  /** Iterations to unroll; a half evaluates the guard once more. */
  readonly unrollings: number;
  /** What follows from a call that may modify `\everything`. */
  readonly openFrames: 'infer' | 'havoc' | 'ignore';
  /** Whether contracts and invariants are guessed within a class, and used where they are proved. */
  readonly inferContracts: boolean;
  readonly inlineHelpers: boolean;
  readonly invariantsAtCalls: 'visible' | 'arguments';
  /** Whether an implicit exception that is caught or allowed is control flow, or still a check. */
  readonly handledExceptions: 'flow' | 'check';
  /** Whether a case without `signals_only` may throw any `RuntimeException`. */
  readonly allowRuntimeExceptions: boolean;
  /** Whether a specification may call, with a caution, a routine that has no side effect but is not declared pure. */
  readonly allowUndeclaredPurity: boolean;
  /** Whether `set` may make a call that has effects, such as one that prints. Only a run can give that a meaning. */
  readonly allowImpureSetCalls: boolean;
  readonly checkDefinedness: boolean;
  readonly checkConsistency: boolean;
  /** Whether writing what a `represents` clause reads outside its group needs the model field in the frame. */
  readonly checkRepresentsFrames: boolean;
  /** Whether the instance invariants of every class hold only where contracts say `\inv`. */
  readonly explicitInvariants: boolean;
  /** Whether the frame of a loop or a statement must list the locals that it writes. */
  readonly framesListLocals: boolean;
  /** Where `\old` looks in the contract of a statement. */
  readonly oldInStatements: 'statement' | 'routine';
  /** Whether a model method is pure and means its body, and a method that may write nothing is pure. */
  readonly impliedPurity: boolean;
  /** Whether a statically bound routine without a contract is inlined, helper or not. */
  readonly inlineUnspecified: boolean;
  /** Whether a specification may compare unrelated references, use `\old` where there is one state, and call any method. */
  readonly looseSpecifications: boolean;
  /** Whether a number in an untyped `\seq` is a value of any size, or a Java box. */
  readonly sequenceItems: 'values' | 'boxes';
  /** Whether `o.*` lists the static fields too. */
  readonly starHasStatics: boolean;
  /** Whether `\invariant_for(o)` includes the static invariants. */
  readonly invariantForHasStatics: boolean;
  readonly inheritPrivateCases: boolean;
  /** What a `_redundantly` clause is: a claim that must follow from the others, a clause like them, or nothing. */
  readonly redundantClauses: 'claims' | 'ordinary' | 'dropped';
  readonly checkHenceBy: boolean;
  /** Whether `final` and `transient` may differ between the files of a refinement sequence, with a caution. */
  readonly lenientRefinement: boolean;
  /** Whether the nullness and the class of private fields are read off the code that writes them. */
  readonly inferFields: boolean;
  /** `keyed` follows OpenJML's rules for `+KEY@` and `-KEY@`, and `key` those of KeY; `plus` reads every `+@` comment. */
  readonly comments: 'plain' | 'plus' | 'keyed' | 'key';
  readonly javaAssertions: 'jml' | 'java' | 'ignore';
  /** Whether `assert` is a keyword in Java code, as it is from Java 1.4 on. */
  readonly assertIsKeyword: boolean;
  readonly warningExitStatus: 0 | 4;
  readonly disabledWarnings: readonly WarningKind[];
  /** The most warnings reported for one routine. */
  readonly warningLimit: number;
  /** Whether every check gets the solver's full effort, even in a routine that already has a warning. */
  readonly allChecks: boolean;
  /** The most solver time for one routine. The solver's repeatable resource limit scales with it. */
  readonly timeoutSeconds: number;
  /** Whether to look for a precondition that would remove each warning. */
  readonly suggest: boolean;
  /** Whether to report code that no execution reaches. */
  readonly reportUnreachable: boolean;
}

const DEFAULT: Settings = {
  references: 'nullable',
  codeArithmetic: 'safe',
  specArithmetic: 'bigint',
  checkNarrowingCasts: false,
  annotatedLoops: 'induction',
  plainLoops: 'infer-else-unroll',
  unrollings: 3.5,
  openFrames: 'infer',
  inferContracts: true,
  inlineHelpers: true,
  invariantsAtCalls: 'visible',
  handledExceptions: 'flow',
  allowRuntimeExceptions: false,
  allowUndeclaredPurity: false,
  allowImpureSetCalls: false,
  checkDefinedness: true,
  checkConsistency: true,
  checkRepresentsFrames: true,
  explicitInvariants: false,
  framesListLocals: true,
  oldInStatements: 'statement',
  impliedPurity: false,
  inlineUnspecified: false,
  looseSpecifications: false,
  sequenceItems: 'boxes',
  starHasStatics: true,
  invariantForHasStatics: false,
  inheritPrivateCases: true,
  redundantClauses: 'claims',
  checkHenceBy: true,
  lenientRefinement: false,
  inferFields: true,
  comments: 'plain',
  javaAssertions: 'jml',
  assertIsKeyword: true,
  warningExitStatus: 4,
  disabledWarnings: ['Deadlock'],
  warningLimit: 10,
  allChecks: false,
  timeoutSeconds: 60,
  suggest: true,
  reportUnreachable: false,
};

export const PROFILES = {
  default: DEFAULT,
  escjava2: {
    ...DEFAULT,
    codeArithmetic: 'bigint',
    annotatedLoops: 'unroll',
    plainLoops: 'unroll',
    unrollings: 1.5,
    openFrames: 'ignore',
    inferContracts: false,
    invariantsAtCalls: 'arguments',
    handledExceptions: 'check',
    allowUndeclaredPurity: true,
    checkDefinedness: false,
    checkConsistency: false,
    checkRepresentsFrames: false,
    redundantClauses: 'ordinary',
    checkHenceBy: false,
    lenientRefinement: true,
    inferFields: false,
    javaAssertions: 'ignore',
    warningExitStatus: 0,
    suggest: false,
  },
  openjml: {
    ...DEFAULT,
    references: 'non-null',
    checkNarrowingCasts: true,
    plainLoops: 'infer-else-cut',
    openFrames: 'havoc',
    inferContracts: false,
    inlineHelpers: false,
    invariantsAtCalls: 'arguments',
    allowRuntimeExceptions: true,
    allowUndeclaredPurity: true,
    checkConsistency: false,
    starHasStatics: false,
    invariantForHasStatics: true,
    inheritPrivateCases: false,
    comments: 'keyed',
  },
  key: {
    ...DEFAULT,
    references: 'non-null',
    codeArithmetic: 'bigint',
    allowRuntimeExceptions: true,
    allowUndeclaredPurity: true,
    checkDefinedness: false,
    checkRepresentsFrames: false,
    explicitInvariants: true,
    framesListLocals: false,
    oldInStatements: 'routine',
    impliedPurity: true,
    inlineUnspecified: true,
    looseSpecifications: true,
    sequenceItems: 'values',
    comments: 'key',
    starHasStatics: false,
  },
} as const satisfies Record<string, Settings>;

export type ProfileName = keyof typeof PROFILES;

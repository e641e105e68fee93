// Every option, once. The parser, `--help` and docs/cli.md are all made from this table; `npm run docs` writes the last.
import type { Input, Preference } from '../load/loader.ts';
import { type Arithmetic, PROFILES, type ProfileName, type Settings } from '../settings/settings.ts';
import { FORMATS, type Flag, type Options, STAGES } from './options.ts';
import {
  javaRelease,
  oneOf,
  portNumber,
  positiveNumber,
  shard,
  unrollings,
  warningKinds,
  wholeNumber,
} from './values.ts';

/** What an option may ask of the parser that runs it. */
export interface Reader {
  /** Splits a list of folders and jars at the platform's separator. */
  path(value: string): string[];
  /** Reads the options and inputs of a file, as if they stood here. */
  include(file: string): void;
  /** The non-empty lines of a file. */
  lines(file: string): string[];
  /** Cautions that this option has no effect. */
  ignore(reason: string): void;
}

type Apply = (options: Options, value: string, reader: Reader) => void;

export interface Option {
  /** Case and the number of leading dashes do not matter. */
  readonly names: readonly string[];
  readonly argument?: string;
  readonly help: string;
  readonly apply: Apply;
}

export interface OptionGroup {
  readonly title: string;
  /** Whether `escj.json` may hold these. None that runs a program or names a file to write is among them. */
  readonly inProjectFile: boolean;
  readonly options: readonly Option[];
}

/** `usage` is the names, then the argument in capitals. */
function option(usage: string, help: string, apply: Apply): Option {
  const words = usage.split(' ');
  return {
    names: words.filter((word) => word[0] === '-'),
    argument: words.find((word) => word[0] !== '-'),
    help,
    apply,
  };
}

const flag =
  (name: Flag): Apply =>
  (options) =>
    options.flags.add(name);
const input =
  (kind: Input['kind']): Apply =>
  (options, name) =>
    options.inputs.push({ kind, name });
const prefer =
  (preference: Preference): Apply =>
  (options) =>
    (options.preference = preference);

function path(name: 'sourcePath' | 'classPath' | 'specsPath' | 'bootClassPath'): Apply {
  return (options, value, reader) => (options[name] = reader.path(value));
}

function set<Key extends keyof Options>(key: Key, read: (value: string) => Options[Key]): Apply {
  return (options, value) => (options[key] = read(value));
}

function setting(change: Partial<Settings> | ((value: string) => Partial<Settings>)): Apply {
  return (options, value) => {
    const changed = typeof change === 'function' ? change(value) : change;
    options.adjustments.push(() => changed);
  };
}

function enableAssertions(mode?: 'java' | 'jml'): Apply {
  return (options) => {
    const chosen = (options.assertionMode = mode ?? options.assertionMode);
    options.adjustments.push(({ javaAssertions }) => ({
      assertIsKeyword: true,
      javaAssertions: chosen ?? (javaAssertions === 'ignore' ? 'java' : javaAssertions),
    }));
  };
}

function warn(enable: boolean): Apply {
  return (options, value) => {
    const kinds = warningKinds(value, options, !enable);
    options.adjustments.push(({ disabledWarnings }) => {
      const others = disabledWarnings.filter((kind) => !kinds.includes(kind));
      return { disabledWarnings: enable ? others : [...others, ...kinds].sort() };
    });
  };
}

function forRunning(options: Options): void {
  // A class that was taken from its class file would be missing from the build.
  options.preference ??= 'source';
  options.adjustments.push(() => ({ allowImpureSetCalls: true }));
}

function obsolete(usage: string, reason: string): Option {
  return option(usage, reason, (_options, _value, reader) => reader.ignore(reason));
}

const NO_SIMPLIFY = 'Z3 has taken the place of Simplify';
const profile = (value: string): ProfileName => oneOf(Object.keys(PROFILES) as ProfileName[], value);

// prettier-ignore
export const OPTION_GROUPS: readonly OptionGroup[] = [
  {
    title: 'Inputs',
    inProjectFile: false,
    options: [
      option('-file FILE', 'Check a source or specification file', input('file')),
      option('-dir FOLDER', 'Check every such file in a folder and below it', input('folder')),
      option('-package NAME', 'Check a package on the source path', input('package')),
      option('-class NAME', 'Check a class, given by its qualified name', input('class')),
      option('-list FILE', 'Check the inputs that a file lists, one on each line', (options, file, reader) => {
        for (const name of reader.lines(file)) options.inputs.push({ kind: 'any', name });
      }),
      option('-f FILE', 'Read more options and inputs from a file', (_, file, reader) => reader.include(file)),
      option('-routine --method NAME', 'Check only these routines: m, Type.m or Type.m(int); may be repeated',
        (options, names) => options.routines.push(...names.replace(/\s/g, '').split(/[,;](?![^(]*\))/))),
      option('--no-tests', 'Leave out the tests below a folder: src/test and the like, and test at its top', flag('noTests')),
      option('--shard I/N', 'Check the Ith of N even parts of the routines', set('shard', shard)),
    ],
  },
  {
    title: 'Finding types',
    inProjectFile: true,
    options: [
      option('-sourcepath --source-path PATH', 'Folders and jars with sources and specifications', path('sourcePath')),
      option('-classpath -cp --class-path PATH', 'Folders and jars with class files', path('classPath')),
      option('-specs --specs-path PATH', 'Folders and jars with specifications of libraries', path('specsPath')),
      option('-bootclasspath PATH', "Folders and jars with the platform's class files", path('bootClassPath')),
      option('--jdk FOLDER', 'The JDK whose classes are used, in place of the one that is found',
        (options, folder, reader) => ([options.jdk] = reader.path(folder))),
      option('-preferRecent', 'Of a source and a class file, use the newer', prefer('recent')),
      option('-preferSource', 'Of a source and a class file, use the source', prefer('source')),
      option('-preferBinary', 'Of a source and a class file, use the class file', prefer('binary')),
      option('-neverSource', 'Use no source file but the inputs', prefer('neverSource')),
      option('-neverBinary', 'Use no class file', prefer('neverBinary')),
      option('-encoding NAME', 'The encoding of files without a byte-order mark', set('encoding', String)),
    ],
  },
  {
    title: 'What is checked',
    inProjectFile: true,
    options: [
      option('--profile NAME', 'A set of defaults: default, escjava2, openjml or key', set('profile', profile)),
      option('-nowarn KIND', 'Turn off kinds of warning, separated by commas, or All', warn(false)),
      option('-warn KIND', 'Turn on kinds of warning', warn(true)),
      option('--nullable-by-default', 'References without a modifier may be null', setting({ references: 'nullable' })),
      option('--nonnull-by-default', 'References without a modifier are not null', setting({ references: 'non-null' })),
      option('--code-math MODE', 'Integer arithmetic in code: safe (overflow is a warning), java or bigint',
        setting((mode) => ({ codeArithmetic: oneOf<Arithmetic>(['safe', 'java', 'bigint'], mode) }))),
      option('-noRedundancy', 'Ignore the clauses that are marked as redundant',
        setting(() => ({ redundantClauses: 'dropped' }))),
      option('--spec-math MODE', 'Integer arithmetic in specifications: bigint (the default), safe or java',
        setting((mode) => ({ specArithmetic: oneOf<Arithmetic>(['safe', 'java', 'bigint'], mode) }))),
      option('-loop N', 'How often a loop is unrolled, where it is; a half tests the guard once more',
        setting((count) => ({ unrollings: unrollings(count) }))),
      option('-loopSafe', 'Prove every loop by induction, and never unroll one',
        setting({ annotatedLoops: 'induction', plainLoops: 'infer-else-cut' })),
      option('--no-infer', 'Infer no contracts of private routines, nor invariants of private fields', setting({ inferContracts: false })),
      option('-source VERSION', 'The version of Java; below 1.4, assert is an ordinary name',
        setting((version) => ({ assertIsKeyword: javaRelease(version) >= 4 }))),
      option('-jmlAssertions -eajml', "Check Java's assert as a JML assert", enableAssertions('jml')),
      option('-javaAssertions -eajava', "Let Java's assert throw an AssertionError", enableAssertions('java')),
      option('-enableassertions -ea', "Use Java's assert; where it was ignored, as -javaAssertions does", enableAssertions()),
      option('-disableassertions -da', "Ignore Java's assert", setting({ assertIsKeyword: true, javaAssertions: 'ignore' })),
      option('-parsePlus', 'Read //+@ and /*+@ comments as annotations', setting({ comments: 'plus' })),
      option('-era -erst', 'Report code that no execution reaches', setting({ reportUnreachable: true })),
      option('-suggest', 'Look for a precondition that removes each warning', setting({ suggest: true })),
      option('--no-suggest', 'Do not look for one', setting({ suggest: false })),
      option('--timeout SECONDS', 'The limit for one routine (60)',
        setting((seconds) => ({ timeoutSeconds: positiveNumber(seconds) }))),
      option('--max-warnings N', 'The most warnings for one routine (10)',
        setting((count) => ({ warningLimit: wholeNumber(count) }))),
      option('--all-checks', 'Give every check full effort, even in a routine that has a warning', setting({ allChecks: true })),
      option('--strict', 'Give exit status 4 for a bounded verdict too', flag('strict')),
      option('-noCautions', 'Report no cautions', flag('noCautions')),
      option('-noSemicolonWarnings', 'Report no cautions about missing semicolons', flag('noSemicolonWarnings')),
    ],
  },
  {
    title: 'What is done',
    inProjectFile: false,
    options: [
      option('--esc', 'Prove each routine (the default); this chooses no profile', (options) => {
        options.depth = 'prove';
        options.flags.add('esc');
      }),
      option('-nocheck', 'Build the verification conditions, and prove none', set('depth', () => 'translate')),
      option('-typecheck --check', 'Only parse and type-check', set('depth', () => 'typecheck')),
      option('--rac', 'Build classes that check their contracts as they run, in the folder of -d', (options) => {
        options.flags.add('rac');
        forRunning(options);
      }),
      option('-d FOLDER', 'Where --rac writes', set('classFolder', String)),
      option('--rac-source FOLDER', 'Write sources with those checks instead, for another build', (options, folder) => {
        options.sourceFolder = folder;
        forRunning(options);
      }),
      option('--annotate', 'Print a patch with inferred and proposed contracts, and change no file', flag('annotate')),
      option('--confirm', 'Run each counterexample under those checks; this runs the code', flag('confirm')),
      option('--tests FOLDER', 'As --confirm, and write a JUnit 5 test for each one that fails', (options, folder) => {
        options.flags.add('confirm');
        options.testFolder = folder;
      }),
      option('--coq FOLDER', "Write each routine's checks as lemmas for Coq, and keep the proofs that are there", set('coqFolder', String)),
      option('--proofs FOLDER', 'Have Coq check the proofs in such a folder, and leave the solver the rest', set('proofFolder', String)),
      option('--coq-program FOLDER', 'Write each class as a syntax tree for Coq, with a semantics of Java and JML', set('coqProgramFolder', String)),
      option('--watch', 'Check again whenever a file changes', flag('watch')),
      option('--emit STAGE', `Print a stage instead of proving: ${STAGES.join(', ')}`,
        set('emit', (stage) => oneOf(STAGES, stage))),
      option('--refinements TYPE', "Print a type's refinement sequence and merged specification", set('refinements', String)),
      option('--lsp', 'Serve an editor: the Language Server Protocol on standard input and output', flag('lsp')),
      option('--help -h', 'Print this list', flag('help')),
      option('--version', 'Print the version', flag('version')),
    ],
  },
  {
    title: 'The IDE',
    inProjectFile: false,
    options: [
      option('-gui', 'Open the IDE, with the options that follow as its first settings', flag('gui')),
      option('--window', 'After -gui: use a window of Chromium, Chrome or Edge, and not Electron', flag('window')),
      option('--browser', 'After -gui: use a tab of the usual browser', flag('browser')),
      option('--no-open', 'After -gui: only print the address for a browser', flag('noOpen')),
      option('--port N', 'After -gui: serve the browser on this port', set('port', portNumber)),
      option('--no-terminal', 'After -gui, in a launcher: fetch nothing, and end soon after the last tab', flag('noTerminal')),
      option('--install-launcher', 'Add the IDE to your applications', flag('installLauncher')),
      option('--remove-launcher', 'Take it out again', flag('removeLauncher')),
    ],
  },
  {
    title: 'Output',
    inProjectFile: false,
    options: [
      option('--format NAME', `The form of the report: ${FORMATS.join(', ')}`, set('format', (name) => oneOf(FORMATS, name))),
      option('--output FILE', 'Write the report to a file', set('output', String)),
      option('--baseline FILE', 'Accept the warnings and verdicts that a file lists', set('baseline', String)),
      option('--update-baseline', "Write today's warnings and verdicts to that file", flag('updateBaseline')),
      option('--omit-accepted', 'Leave the warnings that the baseline accepts out of a SARIF report', flag('omitAccepted')),
      option('-counterexample', 'Print counterexamples and paths whole, with the values at each step', flag('counterexample')),
      option('-quiet', 'Print only errors, warnings and cautions', flag('quiet')),
      option('-v --verbose', "Also print paths, settings, and each routine's time and assumptions", flag('verbose')),
      option('--color', 'Use colour, even outside a terminal', set('color', () => true)),
      option('--no-color', 'Use no colour', set('color', () => false)),
    ],
  },
  {
    title: 'Solver and cache',
    inProjectFile: false,
    options: [
      option('--jobs N', 'The most solvers at once (one for each core, as memory allows)', set('jobs', wholeNumber)),
      option('--prover PATH', 'Use a native z3 or cvc5 instead of the bundled Z3', (options, prover, reader) => {
        if (/^simplify$/i.test(prover)) reader.ignore(NO_SIMPLIFY);
        else options.prover = prover;
      }),
      option('--cache FILE', "The proof cache (by default in the user's cache folder)", set('cache', String)),
      option('--no-cache', 'Neither read nor write a cache', set('cache', () => false)),
      option('--cache-size MEGABYTES', 'The size at which the cache drops what was used longest ago (256)',
        set('cacheMegabytes', positiveNumber)),
      option('--clear-cache', 'Empty the cache, then check any inputs', flag('clearCache')),
    ],
  },
  {
    title: 'Accepted with a caution',
    inProjectFile: true,
    options: [
      obsolete('-simplify FILE', NO_SIMPLIFY),
      obsolete('-pgc -pdsa -pvc -ppvc', 'Use --emit'),
      obsolete('-stats -testMode -plainWarning -noTrace', 'Use -v, -quiet or --format'),
      obsolete('--progress', 'Progress is shown on every terminal'),
    ],
  },
];

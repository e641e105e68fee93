// The programs that tests need besides Node, for vitest and Playwright alike:
//
//   test.runIf(installed('z3'))('...', ...)        vitest; also describe.runIf
//   test.skip(!installed('chromium'))              Playwright
//
// A program that is added to the table must also be installed by `.ci/run`.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

interface Program {
  /** What to install, where the key does not say it. */
  readonly title?: string;
  /** Absent where Debian has none. */
  readonly debianPackage?: string;
  /** Its path. By default, that of the command which is named as the key. */
  readonly find?: () => string | undefined;
}

const JUNIT_CONSOLE = '/usr/share/java/junit-platform-console.jar';

const PROGRAMS = {
  chromium: { title: 'Chromium', debianPackage: 'chromium', find: findChromium },
  coqc: { title: 'Coq 8.16', debianPackage: 'coq' },
  cvc5: { debianPackage: 'cvc5' },
  'desktop-file-validate': { debianPackage: 'desktop-file-utils' },
  gio: { debianPackage: 'libglib2.0-bin' },
  git: { debianPackage: 'git' },
  jdk: { title: 'a JDK, 17 or later', debianPackage: 'default-jdk-headless', find: findJavac },
  jdk21: { title: 'a JDK, 21 or later, at JAVA21_HOME or in /usr/lib/jvm', find: findJavac21 },
  junit5: { title: 'JUnit 5', debianPackage: 'junit5', find: () => [JUNIT_CONSOLE].find(existsSync) },
  node24: { title: 'Node 24 or later, as node or node24 on the path', find: findNode24 },
  nvim: { title: 'Neovim', debianPackage: 'neovim' },
  openbox: { debianPackage: 'openbox' },
  ps: { debianPackage: 'procps' },
  wmctrl: { debianPackage: 'wmctrl' },
  xprop: { debianPackage: 'x11-utils' },
  Xvfb: { debianPackage: 'xvfb' },
  z3: { debianPackage: 'z3' },
} satisfies Record<string, Program>;

export type ProgramName = keyof typeof PROGRAMS;

const paths = new Map<ProgramName, string | undefined>();
const announced = new Set<ProgramName>();

/**
 * Whether the program is there. If it is not, this prints what to install, and the caller skips its test.
 * With ESCJ_REQUIRE_PROGRAMS set, as in `.ci/run`, it throws instead, so that no test goes unrun.
 */
export function installed(name: ProgramName): boolean {
  if (programPath(name) !== undefined) return true;
  const { title = name, debianPackage }: Program = PROGRAMS[name];
  const advice = `install ${title}${debianPackage ? ` (on Debian: apt-get install ${debianPackage})` : ''}`;
  if (process.env.ESCJ_REQUIRE_PROGRAMS) throw new Error(`ESCJ_REQUIRE_PROGRAMS lets no test be skipped: ${advice}.`);
  // Some reporters hide what a passing file gives to `console`.
  if (!announced.has(name)) process.stderr.write(`Some tests are skipped. To run them, ${advice}.\n`);
  announced.add(name);
  return false;
}

/** Where the program is. It prints nothing and never throws. */
export function programPath(name: ProgramName): string | undefined {
  const { find = () => onPath(name) }: Program = PROGRAMS[name];
  if (!paths.has(name)) paths.set(name, find());
  return paths.get(name);
}

/** The first of these commands that is on the path. */
function onPath(...commands: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return commands
    .flatMap((command) => folders.map((folder) => join(folder, command + suffix)))
    .find((path) => existsSync(path) && statSync(path).isFile());
}

/** It is asked for its version, because macOS has a `javac` even where it has no JDK, and tests use Java 17. */
function findJavac(): string | undefined {
  const javac = onPath('javac');
  if (!javac || !onPath('java')) return undefined;
  const { stdout } = spawnSync(javac, ['-version'], { encoding: 'utf8' });
  return Number(/^javac (\d+)/m.exec(stdout ?? '')?.[1]) >= 17 ? javac : undefined;
}

function findJavac21(): string | undefined {
  const shelf = existsSync('/usr/lib/jvm') ? readdirSync('/usr/lib/jvm').map((name) => join('/usr/lib/jvm', name)) : [];
  const versionOf = (release: string) =>
    existsSync(release) && /^JAVA_VERSION="(\d+)/m.exec(readFileSync(release, 'utf8'))?.[1];
  return [process.env.JAVA21_HOME ?? '', process.env.JAVA_HOME ?? '', ...shelf]
    .filter((home) => home && Number(versionOf(join(home, 'release'))) >= 21)
    .map((home) => join(home, 'bin', process.platform === 'win32' ? 'javac.exe' : 'javac'))
    .find(existsSync);
}

/** The system's, or else the one that `npx playwright install` has fetched. */
function findChromium(): string | undefined {
  const system = onPath('chromium', 'chromium-browser', 'google-chrome');
  if (system) return system;
  const fetched: string = createRequire(import.meta.url)('@playwright/test').chromium.executablePath();
  return existsSync(fetched) ? fetched : undefined;
}

/** Electron has this version inside it. */
function findNode24(): string | undefined {
  return parseInt(process.versions.node) >= 24 ? process.execPath : onPath('node24');
}

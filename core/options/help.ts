import { OPTION_GROUPS, type Option } from './table.ts';

const USAGE = `Usage: escj [OPTION | INPUT]...
       escj merge [OPTION | REPORT | CACHE]...

Proves Java methods against their JML contracts, or shows how they fail.
An input is a file, a folder, a package or a class name.`;

const STATUSES = 'Exit status: 0 clean, 1 bad usage, 2 errors in the input, 3 internal failure, 4 not all verified.';
const MOST_USED = [
  '--profile',
  '-classpath',
  '-routine',
  '-nowarn',
  '--timeout',
  '--format',
  '--baseline',
  '--watch',
  '--confirm',
  '--annotate',
  '--rac',
  '-gui',
];
const HELP_COLUMN = 30;

function usageOf({ names, argument }: Option): string {
  return names.join(', ') + (argument ? ` ${argument}` : '');
}

export function helpText(): string {
  const line = (option: Option): string => {
    const usage = `  ${usageOf(option)}`;
    const start = usage.length < HELP_COLUMN - 1 ? usage.padEnd(HELP_COLUMN) : `${usage}\n${' '.repeat(HELP_COLUMN)}`;
    return start + option.help;
  };
  const all = OPTION_GROUPS.flatMap(({ options }) => options);
  const first = {
    title: 'Most used',
    options: MOST_USED.flatMap((name) => all.filter(({ names }) => names.includes(name))),
  };
  const groups = [first, ...OPTION_GROUPS].map(({ title, options }) => [`${title}:`, ...options.map(line)].join('\n'));
  return `${[USAGE, ...groups, STATUSES].join('\n\n')}\n`;
}

/** The tables of docs/cli.md. */
export function optionsMarkdown(): string {
  const row = (option: Option): string => `| \`${usageOf(option)}\` | ${option.help.replace(/\S+@/g, '`$&`')} |`;
  const tables = OPTION_GROUPS.map(({ title, inProjectFile, options }) => {
    const note = inProjectFile ? 'These may also stand in `escj.json`.\n\n' : '';
    return `### ${title}\n\n${note}| option | meaning |\n| --- | --- |\n${options.map(row).join('\n')}`;
  });
  return tables.join('\n\n');
}

// `escj --lsp`: the language server, on standard input and output.
import { createConnection } from 'vscode-languageserver/node';
import { causeOf } from '../host/failures.ts';
import { serveEditor } from '../lsp/server.ts';
import { helpText } from '../options/help.ts';
import { readLastingArguments } from '../options/lasting.ts';
import { printableLines } from '../report/escape.ts';
import { EXIT } from '../report/status.ts';
import { VERSION } from '../report/version.ts';

/** The folder of the built scripts, which the build defines. */
declare const BUNDLE_FOLDER: string;

/** Editors add these of their own accord. */
const CLIENT_WORDS = /^--(stdio|clientProcessId=\d+)$/;

export function runLsp(words: readonly string[]): void {
  try {
    const given = readLastingArguments(
      words.filter((word) => !CLIENT_WORDS.test(word)),
      process.cwd(),
    );
    if (given.options.flags.has('help')) return void process.stdout.write(helpText());
    if (given.options.flags.has('version')) return console.log(`escj ${VERSION}`);
    // An editor starts its server in the project. Windows, and a PATH with "." in it, would seek the prover there.
    process.chdir(BUNDLE_FOLDER);
    // Exit handlers remove the copies of library files, and do not run where a signal ends the process.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(EXIT.interrupted));
    serveEditor(createConnection(process.stdin, process.stdout), given);
  } catch (error) {
    console.error(`escj: ${printableLines(causeOf(error))}\nescj --help lists the options.`);
    process.exitCode = EXIT.usage;
  }
}

// `--coq-program`: writes each class that the library can express, and the program that they make.
import { caution, isError, type Diagnostic } from '../../source/diagnostic.ts';
import { InputError } from '../../source/input-error.ts';
import type { Program } from '../../types/program.ts';
import type { ClassSymbol } from '../../types/symbols.ts';
import { ROOT } from '../coqc.ts';
import { LIBRARY, PROGRAMS, findClash, programLibrary, writeChanged, writeProjectFile } from '../folder.ts';
import { comment, moduleName } from '../names.ts';
import { Refusal } from '../refusal.ts';
import { classText, type ClassText } from './classes.ts';
import { list, quoted } from './context.ts';
import { column } from './specifications.ts';

/** No class has this file, since `moduleName` puts a digest behind an underscore. */
const WHOLE = 'Whole_program';
/** The semantics names these. */
const IMPLICIT =
  `Object Error NullPointerException ArithmeticException ArrayIndexOutOfBoundsException ArrayStoreException
  ClassCastException NegativeArraySizeException`.split(/\s+/);
const HEADER = `From ${ROOT} Require Import ${LIBRARY}.Notations.`;

/** Gives the files of the classes. Throws an `InputError` where the folder cannot be written. */
export function exportProgram(
  program: Program,
  folder: string,
  shown: string,
): { files: string[]; diagnostics: Diagnostic[] } {
  const { texts, diagnostics } = expressibleClasses(program);
  const classes = [...texts].map(([symbol, { text }]) => ({ symbol, text, module: moduleName(symbol.qualifiedName) }));
  const clash = findClash(classes);
  if (clash)
    throw new InputError(`${clash.map(({ symbol }) => symbol.qualifiedName).join(' and ')} would share a file.`);

  const files = new Map(
    classes.map(({ symbol, text, module }) => [
      `${PROGRAMS}/${module}.v`,
      `${comment(`${symbol.qualifiedName}. Each export writes this file anew.`)}\n${HEADER}\n\nDefinition declaration : class := ${text}.\n`,
    ]),
  );
  const platform = new Set([
    ...IMPLICIT.flatMap((name) => program.findClass(`java.lang.${name}`) ?? []),
    ...[...texts.values()].flatMap(({ uses }) => [...uses.keys()].filter(({ origin }) => origin === 'library')),
  ]);
  for (const { superclass } of platform) if (superclass) platform.add(superclass.symbol);
  const entries = [
    ...classes.map(({ module }) => `${PROGRAMS}.${module}.declaration`),
    ...[...platform].map(
      ({ qualifiedName, superclass }) =>
        `platform_class ${quoted(qualifiedName)} ${list(superclass ? [quoted(superclass.symbol.qualifiedName)] : [])}`,
    ),
  ];
  const imports = classes.map(({ module }) => `From ${ROOT} Require ${PROGRAMS}.${module}.\n`).join('');
  const whole = `${HEADER}\n${imports}\nDefinition classes : program := ${column(entries)}.\n`;
  writeChanged(folder, shown, new Map([...programLibrary(), ...files, [`${PROGRAMS}/${WHOLE}.v`, whole]]));
  writeProjectFile(folder, shown);
  return { files: [...files.keys()], diagnostics };
}

/** A class is taken whole or not at all, and only with every class that it names. */
function expressibleClasses(program: Program): { texts: Map<ClassSymbol, ClassText>; diagnostics: Diagnostic[] } {
  const texts = new Map<ClassSymbol, ClassText>();
  const diagnostics: Diagnostic[] = [];
  const refuse = (symbol: ClassSymbol, { message, range }: Refusal): void => {
    texts.delete(symbol);
    diagnostics.push(
      caution(range ?? symbol.range, `${symbol.qualifiedName} is not exported, because it uses ${message}`),
    );
  };
  const wanted = new Set(program.inputClasses);
  for (const symbol of wanted) {
    try {
      refuseErrors(symbol);
      texts.set(symbol, classText(program, symbol));
      for (const used of texts.get(symbol)!.uses.keys()) if (used.origin === 'source') wanted.add(used);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refuse(symbol, error);
    }
  }
  for (let before = -1; before !== texts.size;) {
    before = texts.size;
    for (const [symbol, { uses }] of texts) {
      const [lost, range] = [...uses].find(([used]) => used.origin === 'source' && !texts.has(used)) ?? [];
      if (lost) refuse(symbol, new Refusal(`${lost.qualifiedName}, which is not exported`, range));
    }
  }
  return { texts, diagnostics };
}

/** The inputs have none by now, but a class that they name may. */
function refuseErrors({ specification, constructors, methods, instanceInitializer }: ClassSymbol): void {
  const parts = [...constructors, ...methods].flatMap((each) => [each.specification, each.body]);
  const error = [specification, instanceInitializer, ...parts].flatMap((each) => each?.diagnostics ?? []).find(isError);
  if (error) throw new Refusal(`ill-formed code (${error.message})`, error.range);
}

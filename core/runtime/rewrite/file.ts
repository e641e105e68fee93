// One Java file with its checks. Every line keeps its number, and what the library reads is added at the end.
import { nestOf } from '../../contracts/hierarchy.ts';
import type { Diagnostic } from '../../source/diagnostic.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { declared } from '../../types/declare/declared-class.ts';
import { isJmlOnly } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import type { ClassSymbol, VariableSymbol } from '../../types/symbols.ts';
import { Unit, existsAtRunTime } from '../describe/unit.ts';
import { removeAbsentAnnotations } from './annotations.ts';
import type { Rewriting } from './body.ts';
import { rewriteClass } from './classes.ts';
import { Edits } from './edits.ts';
import { javaString, writtenType } from './java-text.ts';
import { SyntaxIndex, walkSyntax } from './syntax-index.ts';
import { walkStatement } from '../../contracts/walk.ts';

/** The version of the sites' format, which the library's `Unit` checks. */
const FORMAT = 1;
/** A string constant holds 65,535 bytes, and a character may take three. */
const LONGEST_CHUNK = 20_000;

export interface Rewritten {
  readonly text: string;
  readonly cautions: readonly Diagnostic[];
}

/** `classes` are the file's top-level classes. They must have no errors. */
export function rewriteFile(
  program: Program,
  source: Syntax.CompilationUnit,
  classes: readonly ClassSymbol[],
): Rewritten {
  const edits = new Edits(source.file);
  removeAbsentAnnotations(source, program, edits);
  const units = classes
    .filter(existsAtRunTime)
    .map((top) => ({ holder: `${top.name}$escj`, unit: rewriteNest(program, top, source, edits) }));
  // Applying the edits adds the last sites.
  const text = edits.apply();
  const holders = units.map(({ holder, unit }) => {
    const chunks = (unit.text().match(new RegExp(`[^]{1,${LONGEST_CHUNK}}`, 'g')) ?? [])
      .map(javaString)
      .join(',\n    ');
    const hooks = `new escj.runtime.Hooks(${holder}.class, ${FORMAT},\n    ${chunks})`;
    return `\nfinal class ${holder} {\n  static final escj.runtime.Hooks U = ${hooks};\n}\n`;
  });
  return { text: `${text}\n${holders.join('')}`, cautions: units.flatMap(({ unit }) => unit.cautions) };
}

function rewriteNest(program: Program, top: ClassSymbol, { file }: Syntax.CompilationUnit, edits: Edits): Unit {
  const { declaration } = declared(top).primary;
  const nest = nestOf(program, top).filter(
    (each) => existsAtRunTime(each) && declared(each).primary.declaration.range.file === file,
  );
  let names = 0;
  let assigned: ReadonlySet<VariableSymbol> | undefined;
  const rewriting: Rewriting = {
    unit: new Unit(program, file),
    edits,
    syntax: new SyntaxIndex(declaration),
    hooks: `${top.name}$escj.U`,
    fresh: (stem) => `escj$${stem}${++names}`,
    isEffectivelyFinal: (symbol) =>
      !isJmlOnly(symbol) &&
      !!symbol.range &&
      !edits.commentAt(symbol.range.start) &&
      !(assigned ??= assignedIn(nest)).has(symbol),
  };
  for (const owner of nest) rewriteClass(owner, rewriting);
  stampArrays(declaration, rewriting);
  return rewriting.unit;
}

function assignedIn(nest: readonly ClassSymbol[]): Set<VariableSymbol> {
  const assigned = new Set<VariableSymbol>();
  const bodies = nest.flatMap((owner) => [
    owner.instanceInitializer,
    ...[owner.staticInitializer, ...owner.constructors, ...owner.methods].map((routine) => routine?.body),
  ]);
  for (const body of bodies) {
    walkStatement(body?.block, {
      statement: (it) => void (it.kind === 'declare' && !it.initializer && assigned.add(it.symbol)),
      expression(it) {
        if ((it.kind === 'assign' || it.kind === 'update') && it.target.kind === 'variable')
          assigned.add(it.target.symbol);
      },
    });
  }
  return assigned;
}

/** Tells the library of each array that the text makes, so that a call may write the arrays that are newer than it. */
function stampArrays(declaration: Syntax.TypeDeclaration, { edits, hooks }: Rewriting): void {
  const depthOf = (value: Syntax.Expression | undefined): number =>
    value?.kind === 'arrayInitializer' ? 1 + value.elements.reduce((most, it) => Math.max(most, depthOf(it)), 0) : 0;
  walkSyntax(declaration, (node) => {
    if (!('type' in node && 'range' in node)) return;
    const written = node as Syntax.Declarator | Syntax.ExpressionOf<'newArray'>;
    if (edits.commentAt(written.range.start)) return;
    const { initializer, type } = written;
    if ('dimensions' in written)
      edits.wrap(written.range, `${hooks}.made(${written.dimensions.length + depthOf(initializer)}, `, ')');
    else if (initializer?.kind === 'arrayInitializer')
      edits.wrap(initializer.range, `${hooks}.made(${depthOf(initializer)}, new ${writtenType(type)} `, ')');
  });
}

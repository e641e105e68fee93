import { tokenize } from '../syntax/lexer/lexer.ts';
import type { Token } from '../syntax/lexer/token.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { methodsIn, simpleSite } from '../types/check/code/calls.ts';
import { derive, Sink } from '../types/check/context/env.ts';
import { isAccessible, isJmlOnly, isStatic, memberType } from '../types/members.ts';
import { typeText } from '../types/names.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import type { SourceIndex } from './source-index.ts';
import { endings, firstAnswer, openBrackets } from './unfinished-code.ts';

export interface Signature {
  readonly routine: RoutineSymbol;
  readonly label: string;
  /** Where each parameter stands in the label. */
  readonly parameters: readonly { readonly start: number; readonly end: number }[];
}

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

interface Overloads {
  readonly routines: readonly RoutineSymbol[];
  /** The type of which they are members. */
  readonly site: Type;
  /** The one that the arguments choose, where the call is finished. */
  readonly chosen?: unknown;
}

/** The overloads of the innermost call whose arguments hold the cursor. */
export function signatureHelpAt(index: SourceIndex, unit: CompilationUnit, offset: number): SignatureHelp | undefined {
  const { file } = unit;
  const all = tokenize(file, index.world.settings).tokens;
  const before = all.filter(({ start, kind }) => start < offset && kind !== 'marker');
  const last = before.at(-1);
  if (!last) return undefined;
  const tokens = [...before, { ...last, start: offset, end: offset }];
  for (const open of openBrackets(tokens, before.length)) {
    const at = nameBefore(tokens, open);
    const position = argumentPosition(before.slice(open + 1));
    if (at === undefined || position === undefined) continue;
    const ask = (view: SourceIndex, changed: CompilationUnit): Overloads | undefined =>
      overloadsOf(view, changed, tokens[at], isCreation(tokens, at));
    const cut = { file, start: tokens[open].end, end: tokens[open].end };
    const texts = endings(tokens, open).map((ending) => `)${ending}`);
    const found =
      ask(index, unit) ??
      firstAnswer(index, unit, cut, texts, (view, changed) => {
        const overloads = ask(view, changed);
        return overloads && { ...overloads, chosen: undefined };
      });
    if (found?.routines.length) return helpFor(found, position);
  }
  return undefined;
}

/** The index of the name before a parenthesis, past the type arguments of `new T<A>(`. */
function nameBefore(tokens: readonly Token[], open: number): number | undefined {
  if (tokens[open].text !== '(') return undefined;
  let at = open - 1;
  for (let depth = 0; at >= 0 && (depth > 0 || tokens[at].text === '>'); at--)
    depth += Number(tokens[at].text === '>') - Number(tokens[at].text === '<');
  const isName = tokens[at]?.kind === 'word' || tokens[at]?.text === 'this' || tokens[at]?.text === 'super';
  return isName && (at === open - 1 || isCreation(tokens, at)) ? at : undefined;
}

function isCreation(tokens: readonly Token[], name: number): boolean {
  let first = name;
  while (tokens[first - 1]?.text === '.' && tokens[first - 2]?.kind === 'word') first -= 2;
  return tokens[first - 1]?.text === 'new';
}

/** How many arguments these tokens finish. Nothing where they end the statement, so that the call was left open. */
function argumentPosition(tokens: readonly Token[]): number | undefined {
  let [depth, commas, typeDepth] = [0, 0, 0];
  tokens.forEach(({ text, kind }, at) => {
    if (kind !== 'operator') return;
    const followsClass = /^\p{Lu}.*\p{Ll}/u.test(tokens[at - 1]?.text ?? '') || tokens[at - 1]?.text === '.';
    if ('([{'.includes(text)) depth++;
    else if (')]}'.includes(text)) depth--;
    else if (text === '<' && followsClass) typeDepth++;
    else if (text === '>' && typeDepth > 0) typeDepth--;
    else if (text === ',' && depth === 0 && typeDepth === 0) commas++;
    else if (text === ';' && depth === 0) commas = NaN;
  });
  return Number.isNaN(commas) ? undefined : commas;
}

function overloadsOf(index: SourceIndex, unit: CompilationUnit, name: Token, creates: boolean): Overloads | undefined {
  const { places, references } = index.at(unit, name.start);
  const place = places.findLast(({ range }) => range.start === name.start && range.end === name.end);
  const named = references.filter(({ range }) => range.start <= name.start && name.end <= range.end);
  const chosen = named.findLast(({ symbol }) => symbol.kind === 'routine')?.symbol;
  const env = name.kind === 'keyword' ? index.envAt(unit, name.start) : place?.env;
  if (!env) return undefined;
  const isSeen = (routine: RoutineSymbol): boolean =>
    (env.seesModel || !isJmlOnly(routine)) && isAccessible(routine, env.owner, env.seesModel);
  if (creates || name.kind === 'keyword') {
    const created = named.findLast(({ symbol, range }) => symbol.kind === 'class' && range.start === name.start)?.type;
    const site = creates ? created : name.text === 'this' ? env.owner.type : env.owner.superclass;
    return site?.kind === 'class' ? { site, chosen, routines: site.symbol.constructors.filter(isSeen) } : undefined;
  }
  if (place?.site) {
    const { type, isValue } = place.site;
    const routines = methodsIn(type, name.text, env).filter((each) => isSeen(each) && (isValue || isStatic(each)));
    return { site: type, chosen, routines };
  }
  const range = { file: unit.file, start: name.start, end: name.end };
  const site = simpleSite({ text: name.text, range }, derive(env, { sink: new Sink() }));
  return site && { site: site.type, chosen, routines: site.methods.filter(isSeen) };
}

function helpFor({ routines, site, chosen }: Overloads, position: number): SignatureHelp {
  const sorted = routines.toSorted((a, b) => a.parameters.length - b.parameters.length);
  const fits = ({ parameters, isVarargs }: RoutineSymbol): boolean =>
    isVarargs || position < Math.max(parameters.length, 1);
  const active = sorted.find((each) => each === chosen && fits(each)) ?? sorted.find(fits) ?? sorted[sorted.length - 1];
  return {
    signatures: sorted.map((routine) => signatureOf(routine, site)),
    activeSignature: sorted.indexOf(active),
    activeParameter: active.isVarargs ? Math.min(position, active.parameters.length - 1) : position,
  };
}

function signatureOf(routine: RoutineSymbol, site: Type): Signature {
  const seen = (type: Type): string => typeText(memberType(site, routine, type));
  let label = `${routine.form === 'method' ? `${seen(routine.returnType)} ` : ''}${routine.name}(`;
  const parameters = routine.parameters.map(({ type, name }, at) => {
    const isRest = routine.isVarargs && at === routine.parameters.length - 1;
    const start = (label += at > 0 ? ', ' : '').length;
    label += `${isRest ? seen(type).replace(/\[\]$/, '...') : seen(type)} ${name}`;
    return { start, end: label.length };
  });
  return { routine, label: `${label})`, parameters };
}

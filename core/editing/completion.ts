import type { TypeName } from '../load/loader.ts';
import { type Range, SourceFile } from '../source/source-file.ts';
import { JAVA_KEYWORDS, words } from '../syntax/lexer/keywords.ts';
import { tokenize } from '../syntax/lexer/lexer.ts';
import type { Token } from '../syntax/lexer/token.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { derive, Sink, type Env } from '../types/check/context/env.ts';
import type { ClassCatalogue } from './class-catalogue.ts';
import { editedText } from './edits.ts';
import { importEdit, qualifiedName } from './imports.ts';
import { JML_WORDS } from './jml-words.ts';
import { type Completion, completionsIn } from './names-in-scope.ts';
import type { Place, SourceIndex } from './source-index.ts';
import { endings, firstAnswer } from './unfinished-code.ts';

export interface Completions {
  /** The part of the word before the cursor, which an item replaces. */
  readonly range: Range;
  readonly items: readonly Completion[];
  /** Whether a longer word could bring other items, as only the likeliest classes are offered. */
  readonly isIncomplete: boolean;
}

/** Stands for the word being typed, which may be empty or the start of a keyword. */
const PLACEHOLDER = '$completing$';
const MOST_CLASSES = 40;
const NAME_CHARACTER = /[\p{ID_Continue}$]/u;
const IN_ANY_EXPRESSION = words('null true false this super new instanceof boolean int long');

const keyword = (label: string): Completion => ({ label, kind: 'keyword', detail: JML_WORDS.get(label) });
const IN_CODE = [...JAVA_KEYWORDS].map((label): Completion => ({ label, kind: 'keyword' }));
const BACKSLASHED = [...JML_WORDS.keys()].filter((word) => word.startsWith('\\')).map(keyword);
const IN_ANNOTATIONS = [...JML_WORDS.keys(), ...IN_ANY_EXPRESSION].filter((word) => /^[\\\w]/.test(word)).map(keyword);

/** The members after a dot, or else the names in scope, the classes that could be imported, and the keywords. */
export function completionsAt(
  index: SourceIndex,
  catalogue: () => ClassCatalogue,
  unit: CompilationUnit,
  offset: number,
): Completions {
  const { file } = unit;
  let [start, end] = [offset, offset];
  while (start > 0 && NAME_CHARACTER.test(file.text[start - 1])) start--;
  while (end < file.text.length && NAME_CHARACTER.test(file.text[end])) end++;
  const word = { file, start, end };
  const typed = file.text.slice(start, offset);
  const marked = new SourceFile(file.path, editedText(file, [{ range: word, text: PLACEHOLDER }]));
  const { tokens } = tokenize(marked, index.world.settings);
  const at = tokens.findIndex((token) => token.end === start + PLACEHOLDER.length && token.start <= start);
  const answer = (items: readonly Completion[], isIncomplete = false, from = start): Completions => ({
    range: { file, start: from, end: offset },
    items,
    isIncomplete,
  });
  if (tokens[at]?.kind === 'backslash') return answer(BACKSLASHED, false, start - 1);
  // In a comment, a string or a number.
  const endsNumber = tokens[at - 1]?.kind === 'number' && tokens[at - 1].end === start;
  if (tokens[at]?.text !== PLACEHOLDER || endsNumber || /^\d/.test(typed)) return answer([]);

  const { inJml } = tokens[at];
  const followsDot = tokens[at - 1]?.text === '.';
  const path = qualifierOf(tokens, at);
  const isImport = [1, 2].some((back) => tokens[at - 2 * path.length - back]?.text === 'import');
  const placeIn = (revised: SourceIndex, changed: CompilationUnit): Place | undefined =>
    revised.at(changed, start).places.findLast(({ range, site }) => range.start === start && !!site === followsDot);
  const texts = endings(tokens, at).map((ending) => PLACEHOLDER + ending);
  const place = isImport ? undefined : firstAnswer(index, unit, word, texts, placeIn);
  const seeing = (env: Env): Env => derive(env, { seesModel: inJml || env.seesModel });
  if (place?.site) return answer(completionsIn(seeing(place.env), place.site));

  const isTyped = ({ name }: TypeName): boolean => name.toLowerCase().startsWith(typed.toLowerCase());
  if (followsDot || isImport) {
    const owner = path.length > 1 ? index.world.qualified(path) : undefined;
    const env = owner && (index.envAt(unit, unit.types[0]?.range.end ?? 0) ?? owner.envOf(owner.primary, new Sink()));
    if (env) return answer(completionsIn(env, { type: owner.type, isValue: false }));
    if (path.length === 0 && followsDot) return answer([]);
    const packageName = path.join('.');
    const isWanted = (name: TypeName): boolean => name.packageName === packageName && isTyped(name);
    const classes = followsDot ? catalogue().find(isWanted, unit.packageName, Infinity) : [];
    const packages = catalogue().packagesBelow(packageName);
    return answer(
      [
        ...classes.map((each): Completion => ({ label: each.name, kind: 'class', detail: qualifiedName(each) })),
        ...packages.map((label): Completion => ({ label, kind: 'package' })),
      ],
      typed !== '',
    );
  }

  const env = place?.env ?? index.envAt(unit, start);
  const names = env ? completionsIn(seeing(env), undefined) : [];
  const classes = env && /^\p{Lu}/u.test(typed) ? otherClasses(catalogue(), isTyped, seeing(env), unit, names) : [];
  return answer([...names, ...classes, ...(inJml ? IN_ANNOTATIONS : IN_CODE)], typed === '' || /^\p{Lu}/u.test(typed));
}

/** The dotted names before a token. */
function qualifierOf(tokens: readonly Token[], index: number): string[] {
  const names: string[] = [];
  for (let at = index - 1; tokens[at]?.text === '.' && tokens[at - 1]?.kind === 'word'; at -= 2)
    names.unshift(tokens[at - 1].text);
  return names;
}

/** Those that `listed` lacks, each with the import that it needs. One whose name already means another class is left out. */
function otherClasses(
  catalogue: ClassCatalogue,
  isTyped: (name: TypeName) => boolean,
  env: Env,
  unit: CompilationUnit,
  listed: readonly Completion[],
): Completion[] {
  const taken = new Set(listed.filter(({ kind }) => kind === 'class').map(({ label }) => label));
  const found = catalogue.find((name) => isTyped(name) && !taken.has(name.name), unit.packageName, MOST_CLASSES);
  return found.flatMap((each): Completion[] => {
    const meant = env.file.findType(each.name, env.seesModel);
    if ('severity' in meant || (each.isModel && !env.seesModel)) return [];
    const item = { label: each.name, kind: 'class', detail: qualifiedName(each) } as const;
    if (meant.length === 0) return [{ ...item, edits: [importEdit(unit, each, env.seesModel)] }];
    return meant[0].qualifiedName === item.detail ? [item] : [];
  });
}

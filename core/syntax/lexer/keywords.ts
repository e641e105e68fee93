import { nearestWord } from '../../source/spelling.ts';
import type { Clause, LoopClause, SpecificationCase, TypeClause } from '../tree.ts';

export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Maps each spelling to the kind that it stands for. */
function synonyms<Kind extends string>(table: Record<Kind, string>): ReadonlyMap<string, Kind> {
  const kinds = Object.keys(table) as Kind[];
  return new Map(kinds.flatMap((kind) => [...words(table[kind])].map((word) => [word, kind] as const)));
}

export const PRIMITIVES = words('boolean byte short char int long float double void');

export const JAVA_MODIFIERS = words(
  'public protected private abstract static final synchronized transient volatile native strictfp default',
);

/** `enum` is missing because code older than Java 5 uses it as a name. */
export const JAVA_KEYWORDS = new Set([
  ...PRIMITIVES,
  ...JAVA_MODIFIERS,
  ...words(`assert break case catch class const continue do else extends false finally for goto if implements import
    instanceof interface new null package return super switch this throw throws true try while`),
]);

/** Those that may also stand inside a type. */
export const JML_TYPE_MODIFIERS = words('non_null nullable peer rep readonly \\peer \\rep \\readonly');

export const JML_MODIFIERS = new Set([
  ...JML_TYPE_MODIFIERS,
  ...words(`spec_public spec_protected model ghost pure spec_pure strictly_pure no_state heap_free two_state function instance helper
    non_null_by_default nullable_by_default monitored uninitialized code_java_math code_safe_math code_bigint_math
    spec_java_math spec_safe_math spec_bigint_math extract query secret immutable inline skipesc skiprac still_deferred
    writable_deferred captured pivot borrowed low high`),
]);

/** No declaration has more. Looking further ahead at each one would take quadratic time on a long row of them. */
export const MOST_MODIFIERS = 32;

export const JML_TYPES = words('\\bigint \\real \\TYPE \\datagroup \\locset \\string \\seq \\set \\map \\array');

export const ROUTINE_CLAUSES = synonyms<Exclude<Clause['kind'], 'nested' | 'model_program' | 'leaves' | 'error'>>({
  forall: 'forall',
  old: 'old',
  requires: 'requires pre also_requires',
  ensures: 'ensures post also_ensures',
  signals: 'signals exsures also_exsures',
  signals_only: 'signals_only',
  assignable: 'assignable modifies modifiable assigns writes also_modifies',
  accessible: 'accessible reads',
  captures: 'captures',
  callable: 'callable',
  diverges: 'diverges',
  when: 'when',
  measured_by: 'measured_by',
  duration: 'duration',
  working_space: 'working_space',
  equivalent_results: 'equivalent_results',
  determines: 'determines separates',
  mapped_to: 'mapped_to',
  requires_free: 'requires_free',
  ensures_free: 'ensures_free',
  assignable_free: 'assignable_free',
  breaks: 'breaks',
  continues: 'continues',
  returns: 'returns',
});

export const BEHAVIORS = synonyms<Exclude<SpecificationCase['behavior'], 'lightweight'>>({
  behavior:
    'behavior behaviour example code_contract model_program model_behavior model_behaviour break_behavior break_behaviour continue_behavior continue_behaviour return_behavior return_behaviour',
  normal: 'normal_behavior normal_behaviour normal_example',
  exceptional: 'exceptional_behavior exceptional_behaviour exceptional_example',
});

export const SECTIONS = words('also implies_that for_example behaviors behaviours');

export const LOOP_CLAUSES = synonyms<Exclude<LoopClause['kind'], 'contract'>>({
  invariant: 'loop_invariant maintaining maintains',
  decreases: 'decreases decreasing loop_decreases',
  assignable: 'loop_modifies loop_assigns loop_writes loop_assignable',
  hint: 'loop_predicate',
  determines: 'determines separates',
  free: 'loop_invariant_free',
});

export const TYPE_CLAUSES = synonyms<Exclude<TypeClause['kind'], 'accessible'>>({
  boundary: 'boundary',
  invariant: 'invariant',
  initially: 'initially',
  axiom: 'axiom',
  constraint: 'constraint',
  represents: 'represents',
  readable: 'readable',
  writable: 'writable',
  monitors_for: 'monitors_for',
  in: 'in',
  maps: 'maps depends',
});

/** Clauses that are written like modifiers of a field. */
export const FIELD_MODIFIER_CLAUSES = synonyms({
  readable: 'readable_if',
  writable: 'writable_if',
  monitors_for: 'monitored_by',
});

export const JML_STATEMENTS = words(
  'assert assume check hence_by set debug use show havoc unreachable reachable halt split refining choose choose_if expose loop_contract merge_point',
);

/** Every word that can begin an annotation. */
export const JML_KEYWORDS = new Set([
  ...JML_MODIFIERS,
  ...ROUTINE_CLAUSES.keys(),
  ...BEHAVIORS.keys(),
  ...SECTIONS,
  ...LOOP_CLAUSES.keys(),
  ...TYPE_CLAUSES.keys(),
  ...FIELD_MODIFIER_CLAUSES.keys(),
  ...JML_STATEMENTS,
  ...words(`public protected private static final abstract code initializer static_initializer refine refines nowarn
    weakly begin end skolem_constant`),
]);

/** Keywords that programs also use as names, so that the token after them decides. */
export const AMBIGUOUS_KEYWORDS =
  words(`old pre post when reads writes duration in maps set check use show debug halt split
  reachable choose example code begin end model instance function helper query secret extract inline immutable peer rep
  readonly readable writable initializer constraint behavior behaviour decreasing accessible callable signals modifiable
  captures depends monitored refine pure nullable boundary captured pivot borrowed expose breaks continues returns
  behaviors behaviours
  low high determines separates`);

const REDUNDANTLY = '_redundantly';

export function isRedundant(keyword: string): boolean {
  return keyword.endsWith(REDUNDANTLY);
}

export function baseKeyword(keyword: string): string {
  return isRedundant(keyword) ? keyword.slice(0, -REDUNDANTLY.length) : keyword;
}

/** The keyword that a mistyped word most likely stands for. */
export function nearestKeyword(word: string, candidates: Iterable<string> = JML_KEYWORDS): string | undefined {
  return word.length < 4 ? undefined : nearestWord(word, candidates);
}

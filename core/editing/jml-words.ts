// What each word of JML means, in a sentence, for hover and completion. docs/jml.md has the whole story.
import {
  BEHAVIORS,
  FIELD_MODIFIER_CLAUSES,
  LOOP_CLAUSES,
  ROUTINE_CLAUSES,
  TYPE_CLAUSES,
  baseKeyword,
} from '../syntax/lexer/keywords.ts';

const NOT_CHECKED = 'It is read, but not checked.';

/** Spellings that mean the same share a key, with the usual one first. */
const MEANINGS: Readonly<Record<string, string>> = {
  requires: 'A precondition: every caller must make it true, and the body may rely on it.',
  ensures: 'A postcondition: true whenever the routine returns normally. Parameters have their values on entry.',
  signals: 'True whenever the routine throws an exception of this class.',
  signals_only: 'The exceptions that the routine may throw. Without it, those that "throws" lists.',
  assignable: 'The locations that the routine may write. Without it, callers must assume that anything may change.',
  accessible: 'The locations that the routine may read.',
  callable: 'The routines that this one may call.',
  measured_by: 'A number that is never negative and is smaller at each recursive call, so that the recursion ends.',
  diverges: 'When the routine is allowed not to end.',
  equivalent_results: 'Two calls in the same state agree on these expressions. It is taken on trust.',
  forall: 'Declares a variable for all of whose values this case holds.',
  old: 'Names a value from the state on entry, for the rest of this case.',
  when: `The routine waits until this is true. ${NOT_CHECKED}`,
  captures: `The objects to which the routine may keep a reference. ${NOT_CHECKED}`,
  duration: `A bound on the routine's time. ${NOT_CHECKED}`,
  working_space: `A bound on the heap space that the routine uses. ${NOT_CHECKED}`,
  behavior: 'Begins a case of the contract, which may return or throw.',
  normal_behavior: 'Begins a case of the contract in which the routine must not throw.',
  exceptional_behavior: 'Begins a case of the contract in which the routine must throw.',
  also: 'Joins cases of a contract, inherited ones too. Each case whose precondition holds must be met.',
  'code code_contract': 'This case binds this body only, not those that override it.',
  model_program: `A contract in the form of a program. ${NOT_CHECKED}`,
  implies_that: 'The cases after it must follow from the contract.',
  for_example: 'The examples after it must follow from the contract.',
  invariant: 'True of every object of the class after its constructor, and before and after each method but a helper.',
  constraint: 'Relates the state before and after each method but a helper.',
  initially: 'True after each constructor but a helper.',
  axiom: 'Taken to be true without proof. It is listed among the assumptions.',
  represents: 'Gives the value of a model field in terms of other fields.',
  readable: 'The field may be read only while this is true.',
  writable: 'The field may be written only while this is true.',
  monitors_for: 'The locks that must be held to use the field.',
  in: 'Puts this field in a data group: whoever may write the group may write it.',
  maps: 'Puts locations that this field leads to in a data group.',
  'initializer static_initializer': 'The contract before it is that of the initialization.',
  'refine refines': 'Names the file whose specification this one extends.',
  loop_invariant: 'True before the loop, and after each iteration. It is all that is known of what the loop changes.',
  decreases: 'A number that is never negative and is smaller after each iteration, so that the loop ends.',
  loop_modifies: 'The locations that the loop may write.',
  loop_predicate: 'A guess at an invariant of the loop. It claims nothing.',
  'assert hence_by': 'Must be true here. It is proved, and then relied on.',
  check: 'Must be true here. It is proved, but not relied on afterwards.',
  assume: 'Taken to be true here without proof. It is listed among the assumptions.',
  unreachable: 'No execution may get here.',
  'reachable split': 'A hint for other checkers. It changes nothing.',
  'set debug': 'Assigns to a ghost variable or field.',
  havoc: 'Forgets the values of these locations.',
  use: 'Calls a lemma: its precondition is proved, and its postcondition is then known.',
  show: 'Adds these values to a counterexample.',
  halt: 'Nothing after it is checked. It is listed among the assumptions.',
  refining: 'Gives a contract to the statement that follows.',
  'begin end': 'Encloses the statements that a contract speaks of.',
  'choose choose_if': `A choice in a model program. ${NOT_CHECKED}`,
  nowarn: 'Silences the warnings of this line. What they check is assumed, and listed among the assumptions.',
  'pure spec_pure strictly_pure': 'Changes nothing that existed before the call, so that specifications may call it.',
  'no_state function': 'Pure, and reads no field that can change.',
  helper: 'Neither relies on the invariants nor has to restore them.',
  'ghost skolem_constant': 'A variable or field for specifications only, which "set" changes.',
  model: 'A declaration for specifications only. A model field takes its value from a "represents" clause.',
  instance: 'A field of an interface that each object has for itself.',
  non_null: 'Is never null.',
  nullable: 'May be null.',
  non_null_by_default: 'Fields, parameters and results in it are never null, unless they are marked nullable.',
  nullable_by_default: 'Fields, parameters and results in it may be null, unless they are marked non_null.',
  spec_public: 'Counts as public in specifications, whatever it is in Java.',
  spec_protected: 'Counts as protected in specifications, whatever it is in Java.',
  monitored: 'The field may be used only while the lock of its object is held.',
  uninitialized: 'The variable must be assigned again before it is read.',
  code_java_math: "Integer arithmetic in the code wraps around, as Java's does, with no warning.",
  code_safe_math: 'Integer arithmetic in the code draws a warning where it may overflow.',
  code_bigint_math: 'Integer arithmetic in the code is taken to be unbounded.',
  spec_java_math: "Integer arithmetic in specifications wraps around, as Java's does.",
  spec_safe_math: 'Integer arithmetic in specifications is undefined where it overflows.',
  spec_bigint_math: 'Integer arithmetic in specifications is unbounded.',
  'peer rep readonly \\peer \\rep \\readonly': 'Says which object owns the one referred to.',
  'skipesc skiprac extract query secret immutable inline still_deferred writable_deferred weakly': `A modifier of other tools. ${NOT_CHECKED}`,
  '\\result': 'The value that the method returns.',
  '\\exception': 'The exception that the routine throws.',
  '\\old \\pre': 'The value that an expression had on entry to the routine.',
  '\\forall': '(\\forall T x; range; body) is true if the body is true for every x in the range.',
  '\\exists': '(\\exists T x; range; body) is true if the body is true for some x in the range.',
  '\\sum': '(\\sum T x; range; term) adds up the terms for every x in the range.',
  '\\product': '(\\product T x; range; term) multiplies the terms for every x in the range.',
  '\\num_of': '(\\num_of T x; range; body) counts the x in the range for which the body is true.',
  '\\min': '(\\min T x; range; term) is the least term for an x in the range.',
  '\\max': '(\\max T x; range; term) is the greatest term for an x in the range.',
  '\\let': '(\\let T x = value; body) names a value.',
  '\\lbl \\lblany \\lblpos \\lblneg': 'Gives a value a name, under which counterexamples show it.',
  '\\count \\index': 'How many iterations of the innermost loop have been completed.',
  '\\nothing': 'No location, exception or routine at all.',
  '\\everything': 'Every location or routine.',
  '\\not_specified': 'As if the clause were not written.',
  '\\same': 'The preconditions of the other cases.',
  '\\fresh': 'The object is not null, and did not exist on entry.',
  '\\nonnullelements': 'Neither the array nor any of its elements is null.',
  '\\invariant_for \\static_invariant_for': 'The invariants of this object or class hold.',
  '\\is_initialized': 'The class has been initialized.',
  '\\not_modified': 'These have the values that they had on entry.',
  '\\not_assigned': 'These locations have not been written since entry.',
  '\\only_assigned': 'No other location has been written since entry.',
  '\\typeof': 'The class of an object at run time.',
  '\\type': 'A type as a value, to compare with \\typeof.',
  '\\elemtype': 'The type of the elements of an array type.',
  '\\TYPE': 'The type of types.',
  '\\reach': 'The objects that can be reached from this one through fields.',
  '\\lockset': 'The locks that the thread holds.',
  '\\bigint': 'The integers, without bounds.',
  '\\real': 'The real numbers, without rounding.',
  '\\seq': 'A sequence, as a value.',
  '\\set': 'A set, as a value.',
  '\\map': 'A map, as a value.',
  '\\java_math \\safe_math \\bigint_math': 'Chooses the arithmetic of one expression.',
  '\\such_that': 'The model field has some value of which this is true.',
  '\\into': 'Names the data groups that the locations join.',
  '==>': 'Implies: true unless the left side is true and the right side is false.',
  '<==': 'Follows from: true unless the right side is true and the left side is false.',
  '<==>': 'Both sides are true, or both are false.',
  '<=!=>': 'Exactly one side is true.',
  '<:': 'The type on the left is that on the right, or a subtype of it.',
};

const USUAL = new Map(
  Object.entries(MEANINGS).flatMap(([spellings, meaning]) => spellings.split(' ').map((word) => [word, meaning])),
);

/** The parser's tables name the synonyms. In each, the first spelling of a kind is the usual one. */
function synonymsIn(table: ReadonlyMap<string, string>, usualOf?: (kind: string) => string): [string, string][] {
  const first = (kind: string): string => [...table].find(([, each]) => each === kind)?.[0] ?? kind;
  return [...table].flatMap(([word, kind]) => {
    const meaning = USUAL.get((usualOf ?? first)(kind));
    return meaning === undefined || USUAL.has(word) ? [] : [[word, meaning]];
  });
}

/** Without the synonyms of clauses, which completion need not offer. */
export const JML_WORDS: ReadonlyMap<string, string> = USUAL;

const SYNONYMS = new Map([
  ...[ROUTINE_CLAUSES, BEHAVIORS, LOOP_CLAUSES, TYPE_CLAUSES].flatMap((table) => synonymsIn(table)),
  ...synonymsIn(FIELD_MODIFIER_CLAUSES, (kind) => kind),
]);

export function meaningOfWord(word: string): string | undefined {
  const base = baseKeyword(word);
  const meaning = USUAL.get(base) ?? SYNONYMS.get(base);
  return meaning && base !== word ? `${meaning} This one must follow from the other clauses.` : meaning;
}

// The one check that no clause is dropped. Whatever gives a clause its meaning notes it, and here each clause and modifier
// that binds a routine must be noted, or be of a kind that is listed as unchecked.
import { isField } from '../../analysis/heap-parts.ts';
import { bodyUsage } from '../../analysis/usage.ts';
import { contractOf, flattenCases } from '../../contracts/contract.ts';
import { promisesOf } from '../../contracts/promises.ts';
import { walkStatement } from '../../contracts/walk.ts';
import { caution } from '../../source/diagnostic.ts';
import type { Range } from '../../source/source-file.ts';
import { JML_MODIFIERS, words } from '../../syntax/lexer/keywords.ts';
import type { Expression } from '../../types/expressions.ts';
import type { Clause, RoutineSpecification } from '../../types/specifications.ts';
import { constructorCallOf, type Statement } from '../../types/statements.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import { quote } from '../context/checks.ts';
import { Unsupported } from '../context/refusals.ts';
import type { Translation } from '../context/translation.ts';

/** The modifiers that a rule or the type checker gives their meaning, or that claim nothing. */
const MEANINGFUL_MODIFIERS =
  words(`non_null nullable non_null_by_default nullable_by_default spec_public spec_protected model ghost
  instance pure spec_pure strictly_pure no_state function helper monitored uninitialized code_java_math code_safe_math
  code_bigint_math spec_java_math spec_safe_math spec_bigint_math skiprac skipesc inline extract
  rep peer readonly captured pivot borrowed heap_free two_state low high`);

/** Lists what is not checked. Throws where anything else was not translated. */
export function accountForClauses(translation: Translation): void {
  const { routine } = translation;
  const contract = contractOf(routine);
  for (const one of contract.cases) {
    const clauses = [...one.clauses, ...(one.declaredIn === routine ? one.redundantClauses : [])];
    for (const clause of clauses) accountFor(translation, clause, clause.redundant);
  }
  for (const one of flattenCases(routine, routine.specification.redundantCases))
    for (const clause of [...one.clauses, ...one.redundantClauses]) accountFor(translation, clause, true);
  for (const { clause, name } of contract.keepsInvariants ? promisesOf(routine, true) : [])
    expectNoted(translation, clause, clause.expression, name);
  for (const { routines, isExcept, range } of routine.form === 'constructor'
    ? routine.owner.specification.constraints.filter((each) => !each.isStatic)
    : [])
    if (routines?.includes(routine) && !isExcept)
      throw new Unsupported(range, 'a constraint that names a constructor and is not static');
  const runsInitializers = constructorCallOf(routine)?.which === 'super';
  if (runsInitializers) accountForContract(translation, routine.owner.specification.initializer);
  for (const body of [routine.body, runsInitializers ? routine.owner.instanceInitializer : undefined])
    walkStatement(body?.block, { statement: (each) => accountForStatement(translation, each) });
  const written = [...bodyUsage(routine).allWrites].filter(isField).filter(({ owner }) => owner.origin === 'source');
  for (const each of [routine.owner, routine, ...routine.parameters, ...written]) listModifiers(translation, each);
}

function accountForStatement(translation: Translation, statement: Statement): boolean {
  if ('predicate' in statement) expectNoted(translation, statement, statement.predicate.expression, statement.kind);
  if (statement.kind === 'set' || statement.kind === 'use')
    expectNoted(
      translation,
      statement,
      statement.kind === 'set' ? statement.expression : statement.call,
      statement.kind,
    );
  if (statement.kind === 'declare') listModifiers(translation, statement.symbol);
  if (statement.kind === 'specified') accountForContract(translation, statement.specification);
  if (statement.kind === 'loop' || statement.kind === 'forEach') {
    const { invariants, variants, assumed, contract, flow = [], frame } = statement.specification;
    // A loop's clause is proved for the clauses of the routine, so without one it is only listed.
    for (const each of flow) accountFor(translation, { ...each, redundant: false }, true, each);
    if (contract) accountForContract(translation, { cases: [contract], redundantCases: [], diagnostics: [] });
    for (const each of [...invariants, ...variants, ...assumed])
      expectNoted(translation, each, each.expression, 'loop');
    if (frame) expectNoted(translation, frame, frame, 'loop');
  }
  // Java's assertions are listed where they are ignored, and their message is needed only where they fail.
  return statement.kind !== 'javaAssert';
}

function accountForContract(translation: Translation, written: RoutineSpecification | undefined): void {
  for (const one of written ? flattenCases(translation.routine, [...written.cases, ...written.redundantCases]) : [])
    for (const clause of [...one.clauses, ...one.redundantClauses])
      accountFor(translation, clause, ['measured_by', 'determines', 'equivalent_results'].includes(clause.kind));
}

/** `mayBeListed` is for a place in which only conditions and frames have a meaning. */
function accountFor(translation: Translation, clause: Clause, mayBeListed: boolean, noted: object = clause): void {
  const list = (name: string): void => {
    translation.notes.assumptions.add(`The ${name} clause is not checked`);
    translation.notes.cautions.push(
      caution(clause.range, `This ${name} clause is parsed and type-checked, but not proved`),
    );
  };
  switch (clause.kind) {
    case 'requires':
    case 'ensures':
    case 'signals':
    case 'working_space':
      return expectNoted(translation, clause, clause.expression, clause.kind);
    case 'old':
      return expectNoted(translation, clause, clause.value, clause.kind);
    case 'accessible':
    case 'callable':
    case 'determines':
    case 'equivalent_results':
    case 'measured_by':
      if (mayBeListed && !translation.notes.translated.has(noted)) return list(clause.kind);
      return expectNoted(translation, clause, noted, clause.kind);
    case 'requires_free':
    case 'ensures_free':
      return void translation.notes.assumptions.add(
        `The ${clause.kind} clause ${quote(clause.expression.range)} is taken to be true`,
      );
    case 'jumps':
    case 'leaves':
    case 'forall':
    case 'requiresSame':
    case 'signals_only':
    case 'assignable':
    case 'nested':
      return expectNoted(translation, clause, clause, clause.kind);
    case 'diverges':
      // It claims that the routine ends wherever its condition is false.
      if (clause.expression.kind !== 'constant' || !clause.expression.value)
        translation.notes.assumptions.add('The diverges clause is not checked, as proofs are of partial correctness');
      return;
    // `routines/mappings.ts` checks it, apart from the body.
    case 'mapped_to':
      return mayBeListed ? list(clause.kind) : undefined;
    case 'unchecked':
      return list(clause.name);
    default:
      return clause satisfies never;
  }
}

function expectNoted(
  translation: Translation,
  { range }: { readonly range: Range },
  subject: Expression | object,
  name: string,
): void {
  const { translated } = translation.notes;
  // A predicate may be translated one part at a time.
  const isTranslated = (part: Expression | object): boolean =>
    translated.has(part) ||
    ('left' in part &&
      'right' in part &&
      isTranslated(part.left as Expression) &&
      isTranslated(part.right as Expression));
  if (!isTranslated(subject)) throw new Unsupported(range, `this ${name} clause, in this place,`);
}

function listModifiers(
  { notes }: Translation,
  { modifiers, name }: ClassSymbol | RoutineSymbol | FieldSymbol | VariableSymbol,
): void {
  for (const word of modifiers)
    if (JML_MODIFIERS.has(word) && !MEANINGFUL_MODIFIERS.has(word))
      notes.assumptions.add(`The modifier ${word} of ${name} is not checked`);
}

import { footprintsOf } from '../../../analysis/footprints.ts';
import { isElementKind, isField, isImmutable, type HeapPart } from '../../../analysis/heap-parts.ts';
import { invariantIndexOf } from '../../../analysis/invariants.ts';
import { privateReadsOf } from '../../../analysis/private-array-invariants.ts';
import type { Obligation, Watch } from '../../../commands/commands.ts';
import type { Translated } from '../../../commands/emitter.ts';
import { contractOf } from '../../../contracts/contract.ts';
import { areRelated } from '../../../contracts/hierarchy.ts';
import { isHidden } from '../../../contracts/read-frames.ts';
import { conjuncts } from '../../../contracts/walk.ts';
import { and, implies } from '../../../logic/connectives.ts';
import { rewriter } from '../../../logic/rewrite.ts';
import { BOOL, REF } from '../../../logic/sort.ts';
import { TRUE, bound, constant, type Bound, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { isJmlOnly, isStatic, outermost } from '../../../types/members.ts';
import { isSubclass, supertypesOf } from '../../../types/relations.ts';
import type { TypeClause } from '../../../types/specifications.ts';
import type { ClassSymbol, FieldSymbol } from '../../../types/symbols.ts';
import { wellFormed } from '../../context/refusals.ts';
import { baseScope, emittingSink, type Sink } from '../../context/scope.ts';
import { perTranslation, type Translation } from '../../context/translation.ts';
import { specification } from '../../specifications/specifications.ts';
import { subclassesInView } from '../construction/escapes.ts';
import { invariantsInForce } from './in-force.ts';
import { logOf } from './log.ts';
import { closePremises, openPremises } from './premises.ts';

export type Step =
  | { readonly kind: 'fact'; readonly term: Term }
  | { readonly kind: 'defined'; readonly term: Term; readonly obligation: Obligation }
  | { readonly kind: 'conjunct'; readonly term: Term; readonly range?: Range; readonly watches: readonly Watch[] };

/** An invariant translated once, for any object and in whatever state it is placed. */
export interface Template {
  readonly clause: TypeClause;
  readonly heapParts: ReadonlySet<HeapPart>;

  readonly object: Bound;
  readonly steps: readonly Step[];
  readonly facts: Term;
  readonly holds: Term;
}

function templateOf(translation: Translation, clause: TypeClause): Template {
  const { heapParts } = footprintsOf(translation.program).ofExpression(wellFormed(clause).expression);
  translation.notes.classesUsed.add(clause.owner);
  translation.types.constant(clause.owner.type);
  const object = bound('o', REF);
  const steps: Step[] = [];
  const sink: Sink = {
    fact: (term) => void steps.push({ kind: 'fact', term }),
    check: (obligation, term) => void steps.push({ kind: 'defined', term, obligation }),
    seen: new Set(),
  };
  const scope = {
    ...baseScope(translation, clause.owner, clause.isStatic ? undefined : object, sink),
    inInvariant: true,
  };
  const parts = conjuncts(clause.expression);
  openPremises(translation).isInTemplate = true;
  for (const part of parts) {
    const watches: Watch[] = [];
    const term = specification({ ...scope, watches }, part);
    steps.push({ kind: 'conjunct', term, range: parts.length > 1 ? part.range : undefined, watches });
  }
  openPremises(translation).isInTemplate = false;
  noteLimits(translation, clause, heapParts);
  const applies = mayRestOnForeignState(translation, clause, heapParts) ? constant('initialized', BOOL) : TRUE;
  return withSteps({ clause, heapParts, object, steps }, (term) => implies(applies, term));
}

function withSteps(template: Omit<Template, 'facts' | 'holds'>, change: (term: Term) => Term): Template {
  const steps = template.steps.map((step) => ({ ...step, term: change(step.term) }));
  const all = (kind: Step['kind']): Term => and(...steps.filter((step) => step.kind === kind).map((step) => step.term));
  return { ...template, steps, facts: all('fact'), holds: all('conjunct') };
}

/** Other classes can read such state without starting the initializer that establishes the invariant. */
function mayRestOnForeignState(
  { routine }: Translation,
  { isStatic: isOfClass, owner }: TypeClause,
  heapParts: ReadonlySet<HeapPart>,
): boolean {
  if (
    !isOfClass ||
    owner.origin !== 'source' ||
    (owner.form !== 'interface' && isSubclass(routine.owner, owner)) ||
    routine.owner === owner
  )
    return false;
  const isForeign = (field: FieldSymbol): boolean =>
    field.owner.origin === 'source' &&
    (isStatic(field)
      ? field.owner !== owner && field.ordinal === undefined
      : heapParts.has('allocation') && !areRelated(field.owner, owner));
  return [...heapParts].filter(isField).some(isForeign);
}

/** Lists where the text shows that not every routine which must keep an invariant can be checked. */
function noteLimits(
  { notes }: Translation,
  { owner, isStatic: isOfClass }: TypeClause,
  heapParts: ReadonlySet<HeapPart>,
): void {
  if (owner.origin !== 'source') return;
  if (isOfClass && !owner.staticInitializer)
    notes.assumptions.add(`The static invariants of ${owner.name} are trusted, because it has no initializer to check`);
  for (const field of [...heapParts].filter(isField).filter(isOpenToAll))
    notes.assumptions.add(
      `Classes that are not checked are taken to keep the invariants of ${owner.name}, although they can write ${field.name}`,
    );
}

function isOpenToAll(field: FieldSymbol): boolean {
  const { modifiers, owner } = field;
  if (owner.origin !== 'source' || isImmutable(field) || isJmlOnly(field) || !owner.modifiers.has('public'))
    return false;
  return modifiers.has('public') || (modifiers.has('protected') && !owner.modifiers.has('final'));
}

const found = perTranslation(() => new Map<TypeClause, Template>());

/** The invariants that matter to the routine. */
export function templatesOf(translation: Translation, _: Translated): ReadonlyMap<TypeClause, Template> {
  return found(translation);
}

/** Finds the invariants and axioms that bear on what the routine uses, and on what those use in turn. */
export function resolveTypeClauses(translation: Translation, done: Translated): boolean {
  const index = invariantsInForce(translation);
  const templates = found(translation);
  const { writes } = logOf(translation);
  const seeds = new Set([...logOf(translation).seeds, ...subclassesInView(translation)]);
  const withAxioms = axiomsAssumed(translation);
  const before = templates.size + withAxioms.size;
  for (let known = -1; known < templates.size + withAxioms.size;) {
    known = templates.size + withAxioms.size;
    const read = [...translation.heap.variables(done).keys(), ...translation.heap.attributes(done)].filter(isField);
    const written = writes.flatMap(({ heapParts, byLibrary }) =>
      index
        .brokenBy(heapParts)
        .filter(
          (each) => (!byLibrary || each.owner.origin === 'source') && !isOutOfReach(translation, each, heapParts, done),
        ),
    );
    const clauses = [
      ...[...seeds].flatMap(supertypesOf).flatMap(index.declaredIn),
      ...read.flatMap((field) =>
        index
          .reading(field)
          .filter((each) =>
            each.isStatic
              ? field.modifiers.has('static')
              : areRelated(each.owner, field.owner) && each.owner.origin === field.owner.origin,
          ),
      ),
      ...libraryInvariants(translation, read),
      ...written,
      ...(translation.heap.allocates ? index.reading('allocation') : []),
    ];
    // Code outside a module neither assumes nor proves what that hides.
    const isInView = (clause: TypeClause): boolean =>
      !isHidden(clause) || outermost(clause.owner) === outermost(translation.routine.owner);
    for (const clause of clauses)
      if (!templates.has(clause) && isInView(clause)) templates.set(clause, templateOf(translation, clause));
    const classes = [
      ...seeds,
      ...translation.notes.classesUsed,
      ...read.map((each) => each.owner),
      ...[...translation.notes.callees].map((each) => each.owner),
    ];
    for (const symbol of classes.flatMap((each) => [
      ...supertypesOf(each),
      ...(each.enclosingClass ? [each.enclosingClass] : []),
    ])) {
      if (!withAxioms.has(symbol)) assumeAxioms(translation, symbol);
      withAxioms.add(symbol);
    }
  }
  return templates.size + withAxioms.size > before;
}

const axiomsAssumed = perTranslation(() => new Set<ClassSymbol>());

export function closeTemplates(translation: Translation): void {
  const templates = found(translation);
  const premises = closePremises(translation, [...templates.values()]);
  const closed = rewriter((term) => (term.stateful ? premises.get(term) : term));
  if (premises.size > 0) for (const [clause, template] of templates) templates.set(clause, withSteps(template, closed));
}

/** Whether writes to elements leave an invariant alone, because all that it reads are another class's private arrays. */
function isOutOfReach(
  { program, routine, heap, notes }: Translation,
  clause: TypeClause,
  written: readonly HeapPart[],
  done: Translated,
): boolean {
  if (clause.owner.origin !== 'source' || !written.every(isElementKind)) return false;
  // A helper may write them for its caller, and leave the invariant broken.
  if ([...notes.callees].some((callee) => contractOf(callee).isHelper)) return false;
  const fields = privateReadsOf(program)(clause);
  return !!fields?.every(
    (field) => !heap.variables(done).has(field) && outermost(field.owner) !== outermost(routine.owner),
  );
}

/** What the library classes that the routine names say of inherited fields that it reads. */
function libraryInvariants(translation: Translation, read: readonly HeapPart[]): TypeClause[] {
  const readsOne = ({ expression }: TypeClause): boolean => {
    const { heapParts } = footprintsOf(translation.program).ofExpression(expression);
    return read.some((field) => heapParts.has(field));
  };
  return translation.types.mentioned
    .flatMap((type) => (type.kind === 'class' && type.symbol.origin === 'library' ? supertypesOf(type.symbol) : []))
    .flatMap(invariantIndexOf(translation.program).declaredIn)
    .filter(readsOne);
}

function assumeAxioms(translation: Translation, owner: ClassSymbol): void {
  for (const clause of owner.specification.axioms) {
    if (owner.origin === 'source')
      translation.notes.assumptions.add(`The axioms of ${owner.name} are taken to be true`);
    translation.notes.classesUsed.add(owner);
    translation.entry.there(() =>
      translation.out.assume(
        specification(
          { ...baseScope(translation, owner, undefined, emittingSink(translation, false)), inInvariant: true },
          wellFormed(clause).expression,
        ),
      ),
    );
  }
}

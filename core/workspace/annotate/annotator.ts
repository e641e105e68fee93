// Writes contracts into a copy of the text, checks that, and carries what callers then lack up to them.
import { shortTexts } from '../../analysis/guessing/formulas.ts';
import { bodyUsage } from '../../analysis/usage.ts';
import { contractOf } from '../../contracts/contract.ts';
import type { Guess } from '../../contracts/inferred.ts';
import { addTo } from '../../contracts/memo.ts';
import { walkStatement } from '../../contracts/walk.ts';
import { type Edit, editedText } from '../../editing/edits.ts';
import type { Solver } from '../../prover/solver.ts';
import type { Range } from '../../source/source-file.ts';
import { DeclaredField } from '../../types/declare/declared-field.ts';
import { isJmlOnly, isStaticallyBound, outermost } from '../../types/members.ts';
import { routineId } from '../../types/names.ts';
import type { Program } from '../../types/program.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { inferFor } from '../../verify/class-inference.ts';
import type { Prover } from '../../verify/guess-checking.ts';
import { type Examination, examine, keptElements } from '../../verify/proposals.ts';
import type { Analysis } from '../analysis.ts';
import { linesBefore, linesOf } from './plan-text.ts';
import { type Claim, NO_PLAN, type Plan, extended, hasContract, withClaims, wrapsOnPurpose } from './plan.ts';

export interface AnnotationContext {
  readonly original: Analysis;
  /** The same project with other text in some files, which are given by location. */
  revise(texts: ReadonlyMap<string, string>): Analysis;
  readonly solver: Solver;
  readonly signal: AbortSignal;
  /** How many routines may be waiting for the solver. */
  readonly window: number;
  /** Whether annotations may be put in a file, which is given by the name that reports show. */
  isWanted(file: string, text: string): boolean;
  onProgress(done: number, total: number): void;
}

interface Subject {
  readonly routine: RoutineSymbol;
  readonly program: Program;
}

/** Each carries a precondition up by one call. */
const MOST_ROUNDS = 12;

export async function annotate(context: AnnotationContext): Promise<Edit[]> {
  return new Annotator(context).run();
}

class Annotator {
  readonly #context: AnnotationContext;
  readonly #originals: ReadonlyMap<string, Subject>;
  readonly #plans = new Map<string, Plan>();
  /** The plans before the last change, to go back to where that spoilt a routine. */
  #earlier = new Map<string, Plan>();
  readonly #closed = new Set<string>();
  readonly #triedElements = new Set<string>();
  readonly #examined = new Map<string, Subject & Examination>();

  constructor(context: AnnotationContext) {
    this.#context = context;
    this.#originals = this.#subjectsOf(context.original);
  }

  async run(): Promise<Edit[]> {
    let subjects = this.#originals;
    let due = [...subjects.keys()];
    for (let round = 1; due.length > 0; round++) {
      await this.#examineAll(due, subjects);
      const before = new Map(this.#plans);
      for (const id of due) this.#undoIfSpoilt(id);
      // The last rounds only see that what was written is well-formed.
      for (const id of round < MOST_ROUNDS ? due : []) await this.#improve(id, subjects);
      if (round < MOST_ROUNDS) await this.#keepElements(due, subjects);
      const changed = new Set([...this.#plans.keys()].filter((id) => !isSame(this.#plans.get(id), before.get(id))));
      this.#earlier = before;
      if (changed.size > 0) subjects = this.#subjectsOf(this.#revised(this.#contractEdits()));
      due = affectedBy(changed, subjects);
    }
    const invariants = this.#addInferred();
    return [...invariants, ...this.#contractEdits(), ...this.#loopEdits()].filter(({ text }) => text !== '');
  }

  #subjectsOf(analysis: Analysis): Map<string, Subject> {
    return new Map(
      analysis.loader.inputs.flatMap(({ units, implementation }, index) =>
        // Where another file holds the specification, one in the Java file would be ignored.
        units.length === 1 &&
        units[0] === implementation &&
        this.#context.isWanted(implementation.unit.file.path, implementation.unit.file.text)
          ? Array.from(
              analysis.input(index).symbols,
              ([id, routine]) => [id, { routine, program: analysis.programOf(index) }] as const,
            )
          : [],
      ),
    );
  }

  #prover({ program }: Subject): Prover {
    return { program, solver: this.#context.solver, signal: this.#context.signal };
  }

  async #examineAll(ids: readonly string[], subjects: ReadonlyMap<string, Subject>): Promise<void> {
    const waiting = ids.values();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const id of waiting) {
        this.#context.signal.throwIfAborted();
        const subject = subjects.get(id)!;
        this.#examined.set(id, { ...subject, ...(await examine(this.#prover(subject), subject.routine)) });
        this.#context.onProgress(++done, ids.length);
      }
    };
    await Promise.all(Array.from({ length: this.#context.window }, work));
  }

  #undoIfSpoilt(id: string): void {
    const { routine, status } = this.#examined.get(id)!;
    const complaints = (each: RoutineSymbol): number => each.specification.diagnostics.length;
    const isWorse = complaints(routine) > complaints(this.#originals.get(id)!.routine);
    // A caller is ill-formed too where a callee's contract is, and is not to blame.
    const hasSpoiltCallee = calleesOf(routine).some((each) => each.owner.origin === 'source' && complaints(each) > 0);
    if (!isWorse && (status !== 'spoilt' || hasSpoiltCallee)) return;
    if (!this.#plans.has(id) || (this.#closed.has(id) && isSame(this.#plans.get(id), NO_PLAN))) return;
    const earlier = this.#closed.has(id) ? undefined : this.#earlier.get(id);
    this.#plans.set(id, earlier && !isSame(earlier, this.#plans.get(id)) ? earlier : NO_PLAN);
    this.#closed.add(id);
  }

  /** Whether it is written in the source, and its author has given it no contract. */
  #isOpen(id: string): boolean {
    const routine = this.#originals.get(id)?.routine;
    if (!routine?.extent || routine.implicit || routine.form === 'staticInitializer' || isJmlOnly(routine))
      return false;
    return !this.#closed.has(id) && routine.specification.cases.length === 0 && !contractOf(routine).isHelper;
  }

  async #improve(id: string, subjects: ReadonlyMap<string, Subject>): Promise<void> {
    const { routine, obstacles } = this.#examined.get(id)!;
    if (wrapsOnPurpose(routine, obstacles) && this.#isOpen(id)) {
      this.#plans.set(id, { ...(this.#plans.get(id) ?? NO_PLAN), wraps: true });
      return;
    }
    const roots = routine.overridden.filter(({ overridden }) => overridden.length === 0);
    const holder = roots.at(0) ?? routine;
    const holderId = holder === routine ? id : routineId(holder);
    if (obstacles.length === 0 || roots.length > 1 || !this.#isOpen(holderId)) return;
    const old = this.#plans.get(holderId) ?? NO_PLAN;
    const plan = extended(old, routine, holder, obstacles);
    if (!isSame(old, plan)) await this.#adopt(holderId, plan, subjects.get(holderId)!);
  }

  /** It is worth saying that a callee keeps an array without null only where a caller asks for one, or may come to. */
  async #keepElements(ids: readonly string[], subjects: ReadonlyMap<string, Subject>): Promise<void> {
    const speaksOfElements = (claims: readonly Claim[] = []): boolean =>
      claims.some(({ text }) => text.includes('\\nonnullelements'));
    const callers = new Set(
      [...subjects].flatMap(([id, { routine }]) => {
        const plans = [id, ...routine.overridden.map(routineId)].map((each) => this.#plans.get(each));
        const mayNeed = this.#examined
          .get(id)!
          .obstacles.some(({ kind, remedy }) => !remedy && (kind === 'Null' || kind === 'Pre'));
        return mayNeed || plans.some((plan) => speaksOfElements(plan?.proposed)) ? routine : [];
      }),
    );
    const called = new Set<RoutineSymbol>();
    for (const caller of callers)
      for (const callee of calleesOf(caller))
        if (callee.owner.origin === 'source' && called.add(callee)) callers.add(callee);
    for (const [id, subject] of subjects) {
      const { routine } = subject;
      const plan = this.#plans.get(id) ?? NO_PLAN;
      if (!called.has(routine) || !isStaticallyBound(routine) || routine.overridden.length > 0 || !this.#isOpen(id))
        continue;
      if (speaksOfElements(plan.ensures) || (this.#triedElements.has(id) && !ids.includes(id))) continue;
      this.#triedElements.add(id);
      const kept = await keptElements(this.#prover(subject), routine);
      if (kept.length > 0) await this.#adopt(id, { ...plan, ensures: withClaims(plan.ensures, kept) }, subject);
    }
  }

  async #adopt(id: string, plan: Plan, subject: Subject): Promise<void> {
    const isFirst = !hasContract(this.#plans.get(id) ?? NO_PLAN);
    this.#plans.set(id, plan);
    // Nothing is inferred for a routine that has a contract, so what was inferred is written with it.
    if (isFirst)
      this.#write(id, [...(await inferFor(this.#prover(subject), subject.routine)).allFacts, ...this.#facts()]);
  }

  #facts(): Guess[] {
    return [...new Set([...this.#examined.values()].flatMap(({ facts }) => facts))];
  }

  #write(id: string, facts: readonly Guess[]): void {
    const plan = this.#plans.get(id) ?? NO_PLAN;
    const own = (kind: Guess['kind']): Claim[] =>
      facts.filter((each) => each.kind !== 'invariant' && each.kind === kind && routineId(each.routine) === id);
    this.#plans.set(id, {
      ...plan,
      requires: withClaims(plan.requires, own('requires')),
      ensures: withClaims(plan.ensures, own('ensures')),
    });
  }

  /** Adds the inferred contracts that the proofs still use to the plans, and gives the edits for the invariants. */
  #addInferred(): Edit[] {
    const facts = this.#facts();
    const byRoutine = new Map<string, Guess[]>();
    const byClass = new Map<string, Guess[]>();
    for (const fact of facts) {
      if (fact.kind === 'invariant') addTo(byClass, fact.clause.owner.qualifiedName, fact);
      else addTo(byRoutine, routineId(fact.routine), fact);
    }
    for (const [id, own] of byRoutine)
      if (this.#isOpen(id) && !hasContract(this.#plans.get(id) ?? NO_PLAN)) this.#write(id, own);
    const classes = new Set(Array.from(this.#originals.values(), ({ routine }) => routine.owner));
    return [...classes].flatMap((owner) => {
      const texts = shortTexts(withClaims([], byClass.get(owner.qualifiedName) ?? []));
      const place = texts.length > 0 ? firstFieldOf(owner) : undefined;
      return place
        ? linesBefore(
            place,
            texts.map((text) => ({ text: `private invariant ${text};` })),
          )
        : [];
    });
  }

  #contractEdits(): Edit[] {
    return Array.from(this.#plans, ([id, plan]) => {
      const { routine } = this.#originals.get(id)!;
      return linesBefore(routine.extent!, linesOf(plan, routine));
    });
  }

  #loopEdits(): Edit[] {
    return [...this.#examined].flatMap(([id, { routine, loopInvariants }]) => {
      const written = loopsOf(this.#originals.get(id)!.routine);
      return loopsOf(routine).flatMap(({ file, start }, index) => {
        const own = loopInvariants.filter(({ loop }) => loop.file === file && loop.start === start);
        const claims = withClaims(
          [],
          own.map(({ text }) => ({ text, unlessNull: [] })),
        );
        return linesBefore(
          written[index],
          claims.map(({ text }) => ({ text: `loop_invariant ${text};` })),
        );
      });
    });
  }

  #revised(edits: readonly Edit[]): Analysis {
    const { original, revise } = this.#context;
    const files = new Set(edits.map(({ range }) => range.file));
    return revise(
      new Map(Array.from(files, (file) => [original.unitAt(file.path)!.location, editedText(file, edits)])),
    );
  }
}

function isSame(first: Plan | undefined, second: Plan | undefined): boolean {
  return JSON.stringify(first ?? NO_PLAN) === JSON.stringify(second ?? NO_PLAN);
}

function calleesOf(routine: RoutineSymbol): RoutineSymbol[] {
  return routine.hasBody ? bodyUsage(routine).calls.map((site) => site.routine) : [];
}

/** The changed routines, their overrides and callers, and the private routines whose callers may now show more. */
function affectedBy(changed: ReadonlySet<string>, subjects: ReadonlyMap<string, Subject>): string[] {
  if (changed.size === 0) return [];
  const isChanged = (routine: RoutineSymbol): boolean =>
    [routine, ...routine.overridden].some((each) => each.owner.origin === 'source' && changed.has(routineId(each)));
  const below = new Set([...subjects.values()].map(({ routine }) => routine).filter(isChanged));
  for (const caller of below)
    for (const callee of calleesOf(caller))
      if (callee.modifiers.has('private') && outermost(callee.owner) === outermost(caller.owner)) below.add(callee);
  return [...subjects].flatMap(([id, { routine }]) =>
    changed.has(id) || below.has(routine) || calleesOf(routine).some(isChanged) ? id : [],
  );
}

function loopsOf({ body }: RoutineSymbol): Range[] {
  const loops: Range[] = [];
  walkStatement(body?.block, {
    statement: ({ kind, range }) => void ((kind === 'loop' || kind === 'forEach') && loops.push(range)),
  });
  return loops;
}

function firstFieldOf({ fields }: ClassSymbol): Range | undefined {
  const declarations = fields.flatMap((field) =>
    field instanceof DeclaredField && !field.modifiers.has('static') ? field.declarations : [],
  );
  return declarations.find(({ node }) => node.kind === 'field' && !node.inAnnotation)?.node.range;
}

import { contractOf, flattenCases, type Contract } from '../../contracts/contract.ts';
import { bindsRoutine } from '../../contracts/promises.ts';
import type { Range } from '../../source/source-file.ts';
import { isStatic } from '../../types/members.ts';
import { supertypesOf } from '../../types/relations.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import { describeCases } from './cases.ts';
import { bindsObjects, initializedFields } from './classes.ts';
import { clause, meetsNullness, predicate } from './clauses.ts';
import { Slots, type Context, type Moment } from './context.ts';
import { contextOf } from './expressions.ts';
import { node, variable, type Node } from './nodes.ts';
import { lineOf, type Unit } from './unit.ts';

/** A method, constructor, initializer or lambda. */
export interface Subject {
  readonly owner: ClassSymbol;
  /** Its name, or else its start. */
  readonly range: Range;
  readonly extent: Range;
  readonly parameters: readonly VariableSymbol[];
  readonly isConstructor: boolean;
  /** Whether a variable of the code around can be named in it. */
  captures(symbol: VariableSymbol): boolean;
}

/** What is checked of each run of one body. The library's `Routine` reads its description. */
export class Activation {
  readonly slots: Slots;
  readonly entry: Moment;
  readonly #unit: Unit;
  readonly #subject: Subject;
  /** The variables whose values are handed over on entry, with their slots. */
  readonly #arguments: Map<VariableSymbol, number>;
  readonly #caseVariables = new Set<VariableSymbol>();
  /** Why parts of a library's contract cannot be executed. */
  readonly #gaps: string[] = [];
  /** Whether a clause names an argument. If none does, none is handed over. */
  #usesArguments = false;
  #demands: Node[] = [];
  #cases: Node[] = [];
  #results: Node[] = [];
  #constraints: Node[] = [];
  /** The class whose invariants it keeps, and the class whose objects it finishes. */
  #keepsInvariants?: Node;
  #finishes?: Node;

  constructor(unit: Unit, subject: Subject) {
    this.#unit = unit;
    this.#subject = subject;
    this.slots = new Slots(subject.parameters.length);
    this.#arguments = new Map(subject.parameters.map((symbol, slot) => [symbol, slot]));
    this.entry = { captures: [], hasSelf: !subject.isConstructor, variable: (symbol) => this.#onEntry(symbol) };
  }

  get arguments(): VariableSymbol[] {
    return [...this.#arguments.keys()];
  }

  get usesArguments(): boolean {
    return this.#usesArguments || this.slots.usesFresh || this.#demands.length > 0;
  }

  get checksExit(): boolean {
    const lists = [this.#cases, this.#results, this.#constraints];
    return !!this.#keepsInvariants || !!this.#finishes || lists.some((list) => list.length > 0);
  }

  /** Whether anything must happen before the first of its code runs. */
  get checksEntry(): boolean {
    const lists = [this.#demands, this.#cases, this.entry.captures];
    return this.slots.usesFresh || lists.some((list) => list.length > 0);
  }

  #onEntry(symbol: VariableSymbol): Node | undefined {
    if (!this.#arguments.has(symbol) && !this.#caseVariables.has(symbol) && this.#subject.captures(symbol))
      this.#arguments.set(symbol, this.slots.add());
    const slot = this.#caseVariables.has(symbol) ? this.slots.declare(symbol) : this.#arguments.get(symbol);
    this.#usesArguments ||= this.#arguments.has(symbol);
    return slot === undefined ? undefined : variable(slot);
  }

  /** The context of clauses that are written in a class, perhaps on a routine that this one overrides. */
  context(owner: ClassSymbol, declaredIn?: RoutineSymbol): Context {
    const onEntry = (symbol: VariableSymbol): Node | undefined => {
      const position = declaredIn?.parameters.indexOf(symbol) ?? -1;
      this.#usesArguments ||= position >= 0;
      return position >= 0 ? variable(position) : this.#onEntry(symbol);
    };
    const entry = { ...this.entry, variable: onEntry };
    return {
      ...contextOf(this.#unit, this.slots, owner, declaredIn),
      variable: onEntry,
      moment: (label) => (label === undefined || label === 'Pre' ? entry : undefined),
      known: this.#subject.parameters.map((_, slot) => variable(slot)),
      gaps: this.#gaps,
    };
  }

  /** A lambda has the contract of its interface, whose `this` it cannot name. */
  addContract(contract: Contract, { mayStore, hasSelf }: { mayStore: boolean; hasSelf: boolean }): void {
    const { routine, cases, nonNullResult } = contract;
    const { range } = this.#subject;
    const claims = hasSelf ? flattenCases(routine, routine.specification.redundantCases) : [];
    for (const each of [...cases, ...claims].flatMap((one) => one.clauses))
      if (each.kind === 'old') this.#caseVariables.add(each.symbol);
    this.#cases = describeCases({
      contract,
      claims,
      range,
      mayStore,
      contextOf: ({ declaredIn }) => ({ ...this.context(declaredIn.owner, declaredIn), hasSelf }),
    });
    this.#demands = this.#nonNullArguments(contract);
    if (nonNullResult) {
      const { nullness } = nonNullResult;
      const place = (nonNullResult.owner.origin === 'source' && (nullness.written ?? nonNullResult.range)) || range;
      const message = `${routine.name} returns null${nullness.nonNullElements ? ', or an array that holds null' : ''}`;
      const context = this.context(routine.owner);
      this.#results.push(
        clause('NonNullResult', message, place, context, () => meetsNullness(node('result'), nullness)),
      );
    }
    if (this.#gaps.length > 0)
      this.#unit.skip(range, `A part of the library's contract for ${routine.name}`, this.#gaps[0]);
  }

  #nonNullArguments({ routine, cases }: Contract): Node[] {
    return routine.parameters.flatMap((parameter, slot) => {
      const declarations = cases.map(({ declaredIn }) => declaredIn.parameters[slot]);
      const isAsked = declarations.every(({ nullness }) => nullness.nonNull || nullness.nonNullElements);
      const [{ nullness, range }] = declarations;
      const place = nullness.written ?? range;
      // The JVM gives `main` its arguments.
      if (!isAsked || !place || (routine.name === 'main' && isStatic(routine) && !nullness.written)) return [];
      const message = `The argument ${parameter.name} is null${nullness.nonNullElements ? ', or holds null' : ''}`;
      return [
        clause('NonNull', message, place, this.context(routine.owner), () => meetsNullness(variable(slot), nullness)),
      ];
    });
  }

  /** Invariants, constraints, and what a constructor must establish. */
  addClassClauses(routine: RoutineSymbol): void {
    const { owner } = routine;
    const unit = this.#unit;
    const { isConstructor } = this.#subject;
    const ofObject = !isStatic(routine) && bindsObjects(unit, owner);
    if (isConstructor && ofObject) this.#finishes = unit.class(owner);
    if (contractOf(routine).isHelper) return;
    if (ofObject || owner.specification.invariants.some((it) => it.isStatic)) this.#keepsInvariants = unit.class(owner);
    this.#constraints = supertypesOf(owner)
      .filter(({ origin }) => origin === 'source')
      .flatMap(({ specification }) => specification.constraints)
      .filter((constraint) => bindsRoutine(constraint, routine))
      .map((constraint) => predicate('Constraint', 'The constraint', constraint, this.context(constraint.owner)));
    if (!isConstructor) return;
    this.#results.push(
      ...initializedFields(unit, this.slots, owner, false),
      ...owner.specification.initially.map((it) =>
        predicate('Initially', 'The initially clause', it, this.context(owner)),
      ),
    );
  }

  describe(name: string): Node {
    const unit = this.#unit;
    const { range, extent, isConstructor } = this.#subject;
    return node(
      'routine',
      unit.place(range, name),
      lineOf(extent),
      lineOf({ ...extent, start: extent.end - 1 }),
      this.usesArguments || this.slots.count > this.#arguments.size ? this.slots.count : 0,
      [...this.#arguments.values()],
      this.#demands,
      this.#cases,
      this.entry.captures,
      this.#results,
      this.#constraints,
      this.#keepsInvariants,
      isConstructor,
      this.#finishes,
      this.slots.usesFresh,
    );
  }
}

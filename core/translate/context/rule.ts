// The points at which code meets the rules. Code says what happens, and does not know which rules listen.
import type { HeapPart } from '../../analysis/heap-parts.ts';
import type { Definable } from '../../analysis/recursion.ts';
import type { State, Translated } from '../../commands/emitter.ts';
import { and } from '../../logic/connectives.ts';
import { TRUE, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import type { Expression } from '../../types/expressions.ts';
import type { FieldSymbol, RoutineSymbol } from '../../types/symbols.ts';
import type { Activation } from './activation.ts';
import type {
  Allocation,
  Block,
  Call,
  ContractCall,
  Entered,
  Exit,
  Expense,
  Location,
  LoopHead,
  LoopStatement,
  PureCall,
  Read,
  Step,
  Write,
} from './events.ts';
import type { Scope } from './scope.ts';
import type { Translation } from './translation.ts';

/** What a rule does once the callee has run. */
export interface AfterCall {
  /** Before either way out. `changed` holds the heap parts that were forgotten. */
  effects?(changed: readonly HeapPart[]): void;
  outcome?(isNormal: boolean, result?: Term, exception?: Term): void;
}

interface Notices {
  /** The routine under translation is called. Its precondition is not yet assumed. */
  entry(scope: Scope, call: PureCall): void;
  /** Its precondition is assumed, and the object that it constructs exists. */
  bodyBegins(translation: Translation, entered: Entered): void;
  /** Code has worked out the value of an expression. */
  evaluated(activation: Activation, expression: Expression, value: Term): void;
  read(activation: Activation, read: Read): void;
  /** Code or a specification has found this value in a stored field. */
  fieldValue(scope: Scope, field: FieldSymbol, object: Term | undefined, value: Term): void;
  beforeWrite(activation: Activation, write: Write): void;
  /** Follows what the body writes itself. A callee's writes are told by `AfterCall`. */
  afterWrite(activation: Activation, locations: readonly Location[]): void;
  /** Another thread may have written a place since `before`. */
  interference(activation: Activation, location: Location, before: State): void;
  /** Other code is handed these values, other than by a write or a call. */
  escape(activation: Activation, values: readonly (Term | undefined)[]): void;
  allocation(activation: Activation, allocation: Allocation): void;
  expense(activation: Activation, expense: Expense): void;
  /** A lock is taken, with `earlier` the set of those held before. */
  lock(activation: Activation, lock: Term, earlier: Term, range: Range): void;
  /** The operands of a call are evaluated, and its precondition is not yet checked. */
  arguments(activation: Activation, call: Call): void;
  afterInlinedCall(activation: Activation, call: Call): void;
  /** A constructor has returned: after `new`, `this(...)` or `super(...)`. */
  constructed(activation: Activation, constructor: RoutineSymbol, object: Term): void;
  /** A specification calls a pure routine, in a place where it must have a value. */
  specificationCall(scope: Scope, call: PureCall, range: Range): void;

  /** All that can change has been forgotten, ahead of a later call. */
  timePasses(translation: Translation): void;
  loopHead(activation: Activation, head: LoopHead, done: Translated): void;
  exit(translation: Translation, exit: Exit): void;
  /** No rule finds more clauses, and the deferred commands are about to be filled in. */
  finish(translation: Translation, done: Translated): void;
}

/** All the rules as one. */
export interface Rules extends Notices {
  /** Gives the activation for the inside of a block. */
  enter(activation: Activation, block: Block): Activation;
  call(activation: Activation, call: ContractCall): AfterCall;
  /** A step begins. What this returns is run however the step ends. */
  during(activation: Activation, step: Step): (() => void) | undefined;
  /** The body is translated. A rule translates the clauses that bear on what is used so far, and says whether it found new ones. */
  discover(translation: Translation, done: Translated): boolean;
  /** The body of a loop begins, and `head` is the state before its guard. What it returns is called where the iteration ends. */
  iteration(activation: Activation, loop: LoopStatement, head: State): () => void;
  /**
   * Other code than the routine's body is called, such as a lambda that it made. What this returns is called once that
   * is translated.
   */
  laterCall(translation: Translation, call: PureCall, entry: State): () => void;
  /** The condition under which a contract or a representation, which was proved under this rule, holds in a scope. */
  premise(scope: Scope, definition: Definable, receiver: Term | undefined, call?: PureCall): Term;
}

/** One discipline, such as frames or invariants. It names the points that concern it. */
export type Rule = Partial<Rules>;

/** Each point reaches the rules in order. After a call the order is reversed, so a rule's work encloses that of later ones. */
export function combineRules(rules: readonly Rule[]): Rules {
  const tell = <Name extends keyof Notices>(name: Name): Notices[Name] => {
    const listeners = rules.flatMap((rule) => rule[name] ?? []) as ((...args: unknown[]) => void)[];
    return (...args: unknown[]) => listeners.forEach((listener) => listener(...args));
  };
  return {
    entry: tell('entry'),
    bodyBegins: tell('bodyBegins'),
    evaluated: tell('evaluated'),
    read: tell('read'),
    fieldValue: tell('fieldValue'),
    beforeWrite: tell('beforeWrite'),
    afterWrite: tell('afterWrite'),
    interference: tell('interference'),
    escape: tell('escape'),
    allocation: tell('allocation'),
    expense: tell('expense'),
    lock: tell('lock'),
    arguments: tell('arguments'),
    afterInlinedCall: tell('afterInlinedCall'),
    constructed: tell('constructed'),
    specificationCall: tell('specificationCall'),

    timePasses: tell('timePasses'),
    loopHead: tell('loopHead'),
    exit: tell('exit'),
    finish: tell('finish'),
    enter: (activation, block) => rules.reduce((inner, rule) => rule.enter?.(inner, block) ?? inner, activation),
    call(activation, call) {
      const after = rules.flatMap((rule) => rule.call?.(activation, call) ?? []).reverse();
      return {
        effects: (changed) => after.forEach((each) => each.effects?.(changed)),
        outcome: (...args) => after.forEach((each) => each.outcome?.(...args)),
      };
    },
    during(...args) {
      const endings = rules.flatMap((rule) => rule.during?.(...args) ?? []);
      return endings.length > 0 ? inTurn(endings) : undefined;
    },
    iteration: (...args) => inTurn(rules.flatMap((rule) => rule.iteration?.(...args) ?? [])),
    laterCall: (...args) => inTurn(rules.flatMap((rule) => rule.laterCall?.(...args) ?? [])),
    discover: (...args) => rules.filter((rule) => rule.discover?.(...args)).length > 0,
    premise: (...args) => and(...rules.map((rule) => rule.premise?.(...args) ?? TRUE)),
  };
}

function inTurn(steps: readonly (() => void)[]): () => void {
  return () => steps.forEach((step) => step());
}

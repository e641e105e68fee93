// What following the type arguments through a routine finds: what must be proved, and what may then be assumed.
import type { Range } from '../../../source/source-file.ts';
import type { Expression } from '../../../types/expressions.ts';
import { typeText } from '../../../types/names.ts';
import type { VariableSymbol } from '../../../types/symbols.ts';
import { quote } from '../../context/checks.ts';
import { misfits } from './fitting.ts';
import type { Context, Shape } from './shapes.ts';

/** The shape of a value. That of a local says nothing of the value itself, which the solver follows. */
export interface Value extends Shape {
  readonly local?: VariableSymbol;
}

/** Somewhere that a value goes. */
export interface Place extends Value {
  readonly isResult?: boolean;
  readonly isReadOnly?: boolean;
}

/** A value that must not be null. */
export interface Demand {
  readonly value: Value;
  readonly place: Place;
}

/** A conversion that would let null through, whatever the values. */
export interface Fault {
  readonly range: Range;
  readonly message: string;
  readonly strict: Shape;
}

export class Findings {
  readonly demands = new Map<Expression, Demand>();
  /** The expressions whose values are not null. */
  readonly promises = new Set<Expression>();
  /** Collections and maps that a library method is about to use. */
  readonly containers = new Map<Expression, Shape>();
  readonly faults: Fault[] = [];
  /** What is taken on trust, each with the non-null argument that rests on it. */
  readonly trusted = new Map<string, Shape | undefined>();
  /** The shapes of the variables that have no written type. */
  readonly inferred = new Map<VariableSymbol, Shape>();
  readonly assigned: [VariableSymbol, Value][] = [];

  /** Notes that what stands at `range`, or what `what` names, is seen as another type. */
  convert(context: Context, from: Shape, to: Place, range: Range, what?: string): void {
    for (const { kind, strict, isOpen } of misfits(context, from, to, to.isReadOnly)) {
      const [source, target, argument] = [what ?? quote(range), typeText(to.type), typeText(strict.type)];
      if (kind === 'raw') this.trusted.set(`The unchecked conversion to ${argument} is trusted`, undefined);
      else if (isOpen)
        this.trusted.set(`The library is taken to keep null out of the non_null ${argument} in ${target}`, strict);
      else {
        const message =
          kind === 'out'
            ? `${source} may let null through as a non_null ${argument}, when seen as ${target}`
            : `${source} could be given null for a non_null ${argument}, when seen as ${target}`;
        this.faults.push({ range, message, strict });
      }
    }
  }
}

// From a counterexample's state on entry to the steps that build it.
import { fieldsOf } from '../contracts/hierarchy.ts';
import type { HeapObject, Slot } from '../explain/explanation.ts';
import { primitiveOf } from '../types/conversions.ts';
import { isJmlOnly, isStatic, memberType } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { asSuper, isSubclass } from '../types/relations.ts';
import { erasure, rawType } from '../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { ArrayType, Type } from '../types/type.ts';
import { canonicalConstructor, concreteClass, hasSupertype, simplestConstructor } from './classes.ts';
import { CannotRun, NULL, type Step, type Trial, type Value, type Variable } from './steps.ts';
import { numbered, requireShort, valueOfText } from './values.ts';

export interface Heap {
  readonly roots: readonly Slot[];
  readonly objects: readonly HeapObject[];
}

/** A counterexample says only what the failing check depends on. These choices settle the rest. */
export interface Style {
  /** Whether objects start from a constructor, or with their fields at zero. */
  readonly constructs: boolean;
  /** Whether a cell without a value repeats the one before it, or is zero. */
  readonly repeats: boolean;
  readonly areStringsNew: boolean;
}

/** How many objects that the counterexample does not have may lie one behind the other. */
const DEEPEST = 4;

/** Throws `CannotRun`. */
export function trialOf(program: Program, routine: RoutineSymbol, heap: Heap, style: Style): Trial {
  return new Builder(program, heap, style).trial(routine);
}

class Builder {
  readonly #program: Program;
  readonly #heap: Heap;
  readonly #style: Style;
  readonly #built = new Map<number, Value>();
  readonly #names = new Set<string>();
  readonly #steps: Step[] = [];
  /** Objects exist before fields are set, so that they can form a circle; keys are whole before a collection takes them. */
  readonly #fillers: (() => void)[] = [];
  readonly #additions: Step[] = [];
  #samples = 0;

  constructor(program: Program, heap: Heap, style: Style) {
    this.#program = program;
    this.#heap = heap;
    this.#style = style;
  }

  trial(routine: RoutineSymbol): Trial {
    const { owner, parameters } = routine;
    const { roots } = this.#heap;
    const root = (name: string): Slot | undefined => roots.find((slot) => slot.name === name);
    const hasReceiver = routine.form === 'method' && !isStatic(routine);
    const name = owner.name.replace(/^./, (first) => first.toLowerCase());
    const receiver = hasReceiver
      ? this.#value(root('this'), owner.type, name, 0, routine)
      : routine.form === 'constructor'
        ? this.#outerOf(owner, 0)
        : undefined;
    const args = parameters.map((parameter) => this.#value(root(parameter.name), parameter.type, parameter.name, 0));
    for (const slot of roots) this.#setStatic(slot, owner);
    for (const fill of this.#fillers) fill();
    return { steps: [...this.#steps, ...this.#additions.toReversed()], routine, receiver, args };
  }

  /** A final field keeps its own value. */
  #setStatic(slot: Slot, near: ClassSymbol): void {
    const [type, name] = slot.name.split('.');
    const owners = [near, ...this.#program.sourceClasses].filter((each) => each.name === type);
    const field = name === undefined ? undefined : owners.flatMap((each) => each.fieldsNamed(name))[0];
    if (field && !field.modifiers.has('final'))
      this.#set(undefined, field, this.#value(slot, field.type, field.name, 0));
  }

  #set(object: Variable | undefined, field: FieldSymbol, value: Value): void {
    if (!isJmlOnly(field) || (object && field.modifiers.has('ghost')))
      this.#steps.push({ kind: 'set', object, field, value });
  }

  #variable(hint: string, type: Type): Variable {
    let name = hint;
    for (let number = 2; this.#names.has(name); number++) name = `${hint}${number}`;
    this.#names.add(name);
    return { kind: 'variable', name, type };
  }

  /** Without a slot, any value but null will do. */
  #value(slot: Slot | undefined, type: Type, hint: string, depth: number, runs?: RoutineSymbol): Value {
    const enums = (name: string): ClassSymbol[] => this.#program.sourceClasses.filter((each) => each.name === name);
    if (slot && 'text' in slot) return valueOfText(slot.text, type, this.#style.areStringsNew, enums);
    const known = slot && this.#built.get(slot.object);
    if (known) return known;
    const object = slot && this.#heap.objects.find(({ id }) => id === slot.object);
    const value = depth > DEEPEST ? NULL : this.#make(object, type, hint, object ? depth : depth + 1, runs);
    if (object) this.#built.set(object.id, value);
    return value;
  }

  #make(object: HeapObject | undefined, type: Type, hint: string, depth: number, runs?: RoutineSymbol): Value {
    const erased = erasure(type);
    const slots = object?.slots ?? [];
    const primitive = primitiveOf(erased);
    if (primitive) return numbered(primitive.name, erased.kind === 'primitive' ? 1 : ++this.#samples);
    if (erased.kind === 'array') return this.#array(slots, type.kind === 'array' ? type : erased, hint, depth);
    if (erased.kind !== 'class') throw new CannotRun(`A value for ${hint} cannot be built.`);
    const subtype = object?.subtype === undefined ? undefined : this.#program.findClass(object.subtype);
    const wanted = subtype ?? erased.symbol;
    const simple = this.#simple(wanted);
    if (simple) return simple;
    if (wanted.qualifiedName === 'java.util.Optional') return this.#optional(slots, type, hint, depth);
    const of = concreteClass(this.#program, wanted, runs);
    const keepsType = type.kind === 'class' && (of === type.symbol || (of.origin === 'library' && !subtype));
    const target = this.#variable(hint, keepsType ? type : rawType(of));
    return of.origin === 'library'
      ? this.#libraryObject(target, of, slots, depth)
      : this.#object(target, of, slots, depth);
  }

  /** For a type whose values need no steps. */
  #simple(wanted: ClassSymbol): Value | undefined {
    const field = wanted.fields.find(({ ordinal }) => ordinal !== undefined);
    if (field) return { kind: 'constant', field };
    if (['java.lang.String', 'java.lang.CharSequence'].includes(wanted.qualifiedName))
      return { kind: 'string', text: `s${++this.#samples}`, isNew: false };
    return ['java.lang.Number', 'java.lang.Comparable'].includes(wanted.qualifiedName)
      ? numbered('int', ++this.#samples)
      : undefined;
  }

  #array(slots: readonly Slot[], type: ArrayType, hint: string, depth: number): Value {
    const target = this.#variable(hint, type);
    const length = lengthIn(slots, 'length', 'an array');
    this.#steps.push({ kind: 'array', target, element: type.element, length });
    this.#fillers.push(() => {
      const cells = slots
        .filter(({ name }) => name[0] === '[')
        .map((slot) => ({ slot, index: Number(slot.name.slice(1, -1)) }));
      const { repeats } = this.#style;
      if (repeats && cells.length === 0 && length > 0 && type.element.kind !== 'primitive')
        this.#steps.push({
          kind: 'fill',
          array: target,
          from: 0,
          to: length,
          value: this.#value(undefined, type.element, `${hint}0`, depth),
        });
      cells.forEach(({ slot, index }, position) => {
        const to = Math.min(length, repeats ? (cells[position + 1]?.index ?? length) : index + 1);
        const value = this.#value(slot, type.element, `${hint}${index}`, depth);
        if (index < to) this.#steps.push({ kind: 'fill', array: target, from: index, to, value });
      });
    });
    return target;
  }

  #optional(slots: readonly Slot[], type: Type, hint: string, depth: number): Value {
    const [content] = this.#typeArguments(type, 'java.util.Optional');
    const value = slots.length > 0 ? this.#value(slots[0], content, `${hint}Value`, depth) : NULL;
    const target = this.#variable(hint, type);
    this.#steps.push({ kind: 'optional', target, value });
    return target;
  }

  #typeArguments(type: Type, qualifiedName: string): Type[] {
    const of = this.#program.findClass(qualifiedName) as ClassSymbol;
    const written = asSuper(type, of)?.typeArguments ?? [];
    return of.typeParameters.map(({ upperBound }, index) => {
      const argument = written[index];
      return (argument?.kind === 'wildcard' ? (argument.upper ?? argument.lower) : argument) ?? upperBound;
    });
  }

  #libraryObject(target: Variable, of: ClassSymbol, slots: readonly Slot[], depth: number): Value {
    const routine = simplestConstructor(of);
    if (!routine) throw new CannotRun(`An object of the library's class ${of.name} cannot be built.`);
    this.#steps.push({ kind: 'new', target, of, routine, args: [] });
    const family = ['java.util.Map', 'java.util.Collection'].find((name) => hasSupertype(of, name));
    if (!family) return target;
    const types = this.#typeArguments(target.type, family);
    this.#fillers.push(() => {
      const additions = Array.from({ length: lengthIn(slots, 'size()', 'a collection') }, (_, index): Step => {
        const names = types.length === 1 ? [`[${index}]`] : [`key ${index}`, `value ${index}`];
        const values = names.map((name, position) =>
          this.#value(
            slots.find((slot) => slot.name === name),
            types[position],
            `${target.name}${index}`,
            depth,
          ),
        );
        return { kind: 'add', collection: target, values };
      });
      this.#additions.push(...additions.reverse());
    });
    return target;
  }

  /** A counterexample says nothing of an enclosing instance. */
  #outerOf({ hasOuterInstance, enclosingClass }: ClassSymbol, depth: number): Value | undefined {
    return hasOuterInstance && enclosingClass ? this.#value(undefined, enclosingClass.type, 'outer', depth) : undefined;
  }

  #object(target: Variable, of: ClassSymbol, slots: readonly Slot[], depth: number): Value {
    const slotOf = (name: string): Slot | undefined => slots.find((slot) => slot.name === name);
    const typeOf = (field: FieldSymbol): Type => memberType(target.type, field, field.type);
    if (of.form === 'record') {
      const args = of.components.map((field) => this.#value(slotOf(field.name), typeOf(field), field.name, depth + 1));
      this.#steps.push({ kind: 'new', target, of, routine: canonicalConstructor(of), args });
      return target;
    }
    const receiver = this.#outerOf(of, depth);
    // Only a constructor sets the enclosing instance.
    const routine = this.#style.constructs || receiver ? simplestConstructor(of) : undefined;
    const args = (routine?.parameters ?? []).map(({ type, name }) =>
      erasure(type).kind === 'class' && isSubclass(of, (erasure(type) as Type & { kind: 'class' }).symbol)
        ? NULL
        : this.#value(undefined, type, name, depth + 1),
    );
    this.#steps.push({ kind: 'new', target, of, routine, receiver, args });
    this.#fillers.push(() => {
      for (const field of fieldsOf(of).filter((each) => !isStatic(each) && each.owner.origin === 'source')) {
        const slot = slotOf(field.name);
        const isOwed = !routine && field.nullness.nonNull && !isJmlOnly(field);
        if (slot || isOwed) this.#set(target, field, this.#value(slot, typeOf(field), field.name, depth));
      }
    });
    return target;
  }
}

function lengthIn(slots: readonly Slot[], name: string, what: string): number {
  const slot = slots.find((each) => each.name === name);
  return slot && 'text' in slot ? requireShort(Number(slot.text), what) : 0;
}

// A trial as the statements of a Java method.
import { binaryName } from '../runtime/describe/unit.ts';
import { javaString } from '../runtime/rewrite/java-text.ts';
import { isStatic, visibilityOf } from '../types/members.ts';
import { isSameType } from '../types/relations.ts';
import { erasure, mentions } from '../types/substitution.ts';
import type { ClassSymbol, Modifiers, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { asStored, storageOf, withOuter } from './encode.ts';
import type { Step, Trial, Value, Variable } from './steps.ts';

export type Helper = 'allocate' | 'set' | 'invoke' | 'construct' | 'constant';

/** The longest array that is written with its cells in braces. */
const LONGEST_LITERAL = 24;
const RESERVED =
  /^(abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double|else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof|int|interface|java|long|native|new|null|package|private|protected|public|return|short|static|strictfp|super|switch|synchronized|this|throws?|transient|true|try|void|volatile|while)$/;

/** Writes plain Java where the test's package may use a member, and calls a helper that uses reflection where it may not. */
export class JavaWriter {
  readonly helpers = new Set<Helper>();
  /** By simple name. */
  readonly imports = new Map<string, string>();
  readonly #packageName: string;

  constructor(packageName: string) {
    this.#packageName = packageName;
  }

  #isVisible(modifiers: Modifiers, { packageName }: ClassSymbol): boolean {
    const visibility = visibilityOf(modifiers);
    return visibility === 'public' || (visibility !== 'private' && packageName === this.#packageName);
  }

  #canName(type: Type): boolean {
    const isHidden = (symbol: ClassSymbol | undefined): boolean =>
      !!symbol && (!this.#isVisible(symbol.modifiers, symbol) || isHidden(symbol.enclosingClass));
    return !mentions(type, (part) => part.kind === 'class' && isHidden(part.symbol));
  }

  #className(symbol: ClassSymbol): string {
    const { name, qualifiedName, packageName, enclosingClass } = symbol;
    if (enclosingClass) return `${this.#className(enclosingClass)}.${name}`;
    if (!this.imports.has(name))
      this.imports.set(name, ['java.lang', this.#packageName].includes(packageName) ? '' : qualifiedName);
    const isOwn =
      this.imports.get(name) === qualifiedName ||
      (this.imports.get(name) === '' && ['java.lang', this.#packageName].includes(packageName));
    return isOwn ? name : qualifiedName;
  }

  /** Raw where its arguments cannot be written. */
  #typeName(written: Type): string {
    const isPlain =
      this.#canName(written) && !mentions(written, ({ kind }) => !['class', 'array', 'primitive'].includes(kind));
    const type = isPlain ? written : erasure(written);
    if (type.kind === 'array') return `${this.#typeName(type.element)}[]`;
    if (type.kind === 'primitive') return type.name;
    if (type.kind !== 'class' || !this.#canName(type)) return 'Object';
    const args = type.typeArguments.map((each) => this.#typeName(each));
    return `${this.#className(type.symbol)}${args.length > 0 ? `<${args.join(', ')}>` : ''}`;
  }

  #classOf(written: Type): string {
    const type = erasure(written);
    if (this.#canName(type)) return `${this.#typeName(type)}.class`;
    if (type.kind === 'array')
      return `java.lang.reflect.Array.newInstance(${this.#classOf(type.element)}, 0).getClass()`;
    return `Class.forName(${javaString(type.kind === 'class' ? (binaryName(type.symbol) ?? '') : '')})`;
  }

  #helper(name: Helper, ...args: string[]): string {
    this.helpers.add(name);
    return `${name}(${args.join(', ')})`;
  }

  #isNamed(value: Value): boolean {
    return value.kind === 'variable'
      ? this.#canName(erasure(value.type))
      : value.kind !== 'constant' || this.#canName(value.field.owner.type);
  }

  value(value: Value): string {
    switch (value.kind) {
      case 'variable':
        return RESERVED.test(value.name) ? `${value.name}_` : value.name;
      case 'null':
        return 'null';
      case 'string':
        return value.isNew ? `new String(${javaString(value.text)})` : javaString(value.text);
      case 'constant': {
        const { owner, name } = value.field;
        return this.#isNamed(value)
          ? `${this.#className(owner)}.${name}`
          : this.#helper('constant', this.#classOf(owner.type), javaString(name));
      }
      case 'primitive':
        return primitiveLiteral(value);
    }
  }

  /** An argument has its parameter's type wherever another overload could be chosen. */
  #arguments({ owner, name, form, parameters, isVarargs }: RoutineSymbol, args: readonly Value[]): string {
    const isOverloaded =
      (form === 'constructor' ? owner.constructors : owner.methodsNamed(name)).length > 1 || isVarargs;
    const texts = args.map((value, index) => {
      const type = erasure(parameters[index].type);
      const isExact = type.kind === 'primitive' || (value.kind === 'variable' && isSameType(erasure(value.type), type));
      return `${isOverloaded && !isExact ? `(${this.#typeName(type)}) ` : ''}${this.value(value)}`;
    });
    return texts.join(', ');
  }

  call({ routine, receiver, args }: Omit<Trial, 'steps'>): string {
    const { owner, name, form, parameters, modifiers } = routine;
    if (form === 'staticInitializer') return `Class.forName(${javaString(binaryName(owner) ?? '')})`;
    const isDirect =
      this.#isVisible(modifiers, owner) &&
      [owner.type, ...parameters.map(({ type }) => type)].every((type) => this.#canName(erasure(type))) &&
      [...args, ...(receiver ? [receiver] : [])].every((each) => this.#isNamed(each));
    if (isDirect) {
      const target =
        form === 'constructor'
          ? receiver
            ? `${this.value(receiver)}.new ${name}`
            : `new ${this.#className(owner)}`
          : `${receiver ? this.value(receiver) : this.#className(owner)}.${name}`;
      const diamond =
        form === 'constructor' && owner.origin === 'library' && owner.typeParameters.length > 0 ? '<>' : '';
      return `${target}${diamond}(${this.#arguments(routine, args)})`;
    }
    const outer = form === 'constructor' && receiver && owner.enclosingClass ? [owner.enclosingClass] : [];
    const operands = outer.length > 0 ? withOuter({ receiver, args }) : args;
    const types = `new Class<?>[] {${[...outer, ...parameters].map(({ type }) => this.#classOf(type)).join(', ')}}`;
    const values = `new Object[] {${operands.map((each) => this.value(each)).join(', ')}}`;
    if (form === 'constructor') return this.#helper('construct', this.#classOf(owner.type), types, values);
    return this.#helper(
      'invoke',
      this.#classOf(owner.type),
      javaString(name),
      types,
      receiver ? this.value(receiver) : 'null',
      values,
    );
  }

  statements(steps: readonly Step[]): string[] {
    const inLiterals = new Set<Step>();
    return steps.flatMap((step) => {
      if (inLiterals.has(step)) return [];
      if (step.kind !== 'array' || step.element.kind !== 'primitive' || step.length > LONGEST_LITERAL)
        return [`${this.#statement(step)};`];
      const cells = Array<string>(step.length).fill(step.element.name === 'boolean' ? 'false' : '0');
      for (const fill of steps) {
        if (fill.kind !== 'fill' || fill.array !== step.target) continue;
        cells.fill(this.value(fill.value), fill.from, fill.to);
        inLiterals.add(fill);
      }
      return [`${this.#declare(step.target, `{${cells.join(', ')}}`)};`];
    });
  }

  #declare(target: Variable, value: string): string {
    return `${this.#typeName(target.type)} ${this.value(target)} = ${value}`;
  }

  #statement(step: Step): string {
    switch (step.kind) {
      case 'new':
        return this.#declare(
          step.target,
          step.routine
            ? this.call({ ...step, routine: step.routine })
            : this.#helper('allocate', this.#classOf(step.of.type)),
        );
      case 'optional':
        return this.#declare(step.target, `java.util.Optional.ofNullable(${this.value(step.value)})`);
      case 'array': {
        const element = erasure(step.element);
        const made = this.#canName(element)
          ? `new ${this.#typeName(element).replace(/(\[\])*$/, `[${step.length}]$&`)}`
          : `(${this.#typeName(step.target.type)}) java.lang.reflect.Array.newInstance(${this.#classOf(element)}, ${step.length})`;
        return this.#declare(step.target, made);
      }
      case 'set':
        return this.#assignment(step);
      case 'fill': {
        const [array, value] = [this.value(step.array), this.value(step.value)];
        return step.to === step.from + 1
          ? `${array}[${step.from}] = ${value}`
          : `java.util.Arrays.fill(${array}, ${step.from}, ${step.to}, ${value})`;
      }
      case 'add':
        return `${this.value(step.collection)}.${step.values.length === 1 ? 'add' : 'put'}(${step.values.map((each) => this.value(each)).join(', ')})`;
    }
  }

  #assignment({ object, field, value }: Step & { kind: 'set' }): string {
    const { owner, modifiers } = field;
    const { name, isCell } = storageOf(field);
    const text = this.value(asStored(field, value));
    const isOpen = this.#isVisible(modifiers, owner) && !modifiers.has('final') && !isCell && this.#canName(owner.type);
    const isOwn = isStatic(field) || (!!object && isSameType(erasure(object.type), erasure(owner.type)));
    if (isOpen && isOwn && this.#isNamed(value))
      return `${object ? this.value(object) : this.#className(owner)}.${name} = ${text}`;
    return this.#helper(
      'set',
      object ? this.value(object) : 'null',
      this.#classOf(owner.type),
      javaString(name),
      isCell ? `new Object[] {${text}}` : text,
    );
  }
}

function primitiveLiteral({ type, value }: Value & { kind: 'primitive' }): string {
  if (typeof value === 'boolean') return `${value}`;
  if (typeof value === 'bigint') {
    if (type === 'char')
      return value === 39n ? "'\\''" : `'${javaString(String.fromCharCode(Number(value))).slice(1, -1)}'`;
    return type === 'long' ? `${value}L` : type === 'int' ? `${value}` : `(${type}) ${value}`;
  }
  const box = type === 'float' ? 'Float' : 'Double';
  if (!Number.isFinite(value))
    return `${box}.${Number.isNaN(value) ? 'NaN' : value > 0 ? 'POSITIVE_INFINITY' : 'NEGATIVE_INFINITY'}`;
  const text = Object.is(value, -0) ? '-0' : `${value}`;
  return `${/[.e]/.test(text) ? text : `${text}.0`}${type === 'float' ? 'f' : ''}`;
}

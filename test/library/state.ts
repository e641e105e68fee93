import { Hole, charsOf, resolved, same } from './values.ts';

/** One moment in a run of calls: what the JVM showed of each object, and what contracts have said of the rest. */
export class State {
  /** `fixed` holds final fields and functions for the whole run, and `changing` the other fields at this moment. */
  constructor(
    public objects,
    public fixed = new Map(),
    public changing = new Map(),
  ) {}

  next(objects): State {
    return new State(objects, this.fixed, new Map(this.changing));
  }

  /** An immutable object may have been seen only at another moment. */
  object(reference) {
    const found = this.objects[reference] ?? this.fixed.get('seen')?.[reference];
    if (!found) throw new Error(`${reference} is dereferenced`);
    return found;
  }

  remember(objects): void {
    this.fixed.set('seen', Object.assign(this.fixed.get('seen') ?? {}, objects));
  }

  observed(reference, name: string) {
    const object = this.object(reference);
    if (name !== 'entries' || !object.keys) return object[name];
    return new Map(object.keys.map((key, i) => [this.key(key), object.values[i]]));
  }

  cell(name: string, isFixed: boolean) {
    const cells = isFixed ? this.fixed : this.changing;
    if (!cells.has(name)) cells.set(name, new Hole());
    return resolved(cells.get(name));
  }

  /** A type is its name, or its Class object. */
  isSubtype(type: string, parent: string): boolean {
    const name = this.objects[parent]?.name ?? parent;
    const instance = Object.values(this.fixed.get('seen')).find((each) => each.types[0] === type);
    return type === name || !!instance?.types.includes(name) || (name === 'java.lang.Object' && type.includes('.'));
  }

  key(reference) {
    return reference === null ? null : (this.object(reference).canonical ?? reference);
  }

  string(chars) {
    return this.#canonical('java.lang.String', 'chars', typeof chars === 'string' ? charsOf(chars) : chars);
  }

  box(type: string, value) {
    return this.#canonical(type, 'boxed', value);
  }

  #canonical(type: string, field: string, value) {
    const seen = Object.values(this.fixed.get('seen'));
    const found = seen.find((each) => each.types[0] === type && same(each[field], value));
    if (found) return found.canonical;
    const canonical = `@unseen${seen.length}`;
    this.remember({ [canonical]: { types: [type], [field]: value, canonical } });
    return canonical;
  }
}

import { Remembered } from '../types/reads.ts';

/** Remembers a function's result for each symbol, for as long as the symbol lives, with the bodies that it read. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Remembered<Value>>();
  return (key) => {
    let entry = known.get(key);
    if (!entry) known.set(key, (entry = new Remembered()));
    return entry.get(() => compute(key));
  };
}

/** The same for a key that is a text. Make one for each program. */
export function memoTable<Value>(): (key: string, compute: () => Value) => Value {
  const known = new Map<string, Remembered<Value>>();
  return (key, compute) => {
    let entry = known.get(key);
    if (!entry) known.set(key, (entry = new Remembered()));
    return entry.get(compute);
  };
}

/** Adds to the list that a map holds for a key. */
export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

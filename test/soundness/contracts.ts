// Random uses of the classes that the checker knows by contract: those with invariants, and the library's.
import type { Context } from './expressions.ts';

/** `values` are of type int, and `effects` can stand as statements. In each, # is any int, and a capital one of `CHOICES`. */
const USES = {
  invariants: {
    values: 'U.lo; U.hi; mark.at; U.close(); U.widen(); mark.finish(); (U.isOrdered() ? 1 : 0); new Mark(U).finish()',
    effects: `U.lo = K; U.hi = K; U.lo = #; U.lo--; U.hi++; U.lo = U.hi; mark.at = K; mark.at = U.hi; mark.span = U;
      U.close(); U.widen(); mark.finish(); new Mark(U)`,
  },
  boxes: {
    values: `(n + #); (n++); (n == (Integer) # ? 1 : 0); (n.equals(#) ? 1 : 0); (n.equals((long) K) ? 1 : 0); n.compareTo(#);
      (z ? n : #); Integer.compare(#, #); Integer.signum(#); Math.abs(#); Math.max(#, #); Math.floorMod(#, K);
      Math.floorDiv(#, K); Math.addExact(#, #); Math.negateExact(#); Math.toIntExact(l); (Character.isDigit(c) ? 1 : 0)`,
    effects: 'n = #; n = null; n += #; n--; n = z ? n : (Integer) #; n = Integer.valueOf(#); l = Math.abs(l)',
  },
  text: {
    values: `T.length(); sb.length(); (+T.charAt(K)); (+sb.charAt(K)); T.indexOf('a'); T.indexOf(T); T.compareTo(T);
      (T.equals(T) ? 1 : 0); (t == T ? 1 : 0); (T.startsWith(T) ? 1 : 0); Integer.parseInt(T)`,
    effects: `t = T; t += c; t += K; t = T + T; sb.append(T); sb.append(c); sb.append(#); sb.insert(K, 'a'); sb.reverse();
      sb.setLength(K); sb.deleteCharAt(K); sb.setCharAt(K, c)`,
  },
  collections: {
    values: `L.size(); (+L.get(K)); L.indexOf(K); (L.contains(K) ? 1 : 0); (+L.remove(K)); (+L.iterator().next()); map.size();
      (+map.get(K)); (+map.getOrDefault(K, #)); (map.containsKey(K) ? 1 : 0); (map.put(K, #) == null ? 1 : 0)`,
    effects: `L.add(#); L.add(K); L.add(K, #); L.set(K, #); L.remove((Integer) K); L.addAll(L); L.clear(); map.put(K, #);
      map.put(#, #); map.remove(K); map.putIfAbsent(K, #); map.clear()`,
  },
};

const CHOICES: Record<string, string[]> = {
  K: ['0', '0', '1', '1', '2', '(-1)', 'j'],
  U: ['u', 'y', 'mark.span'],
  L: ['list', 'more'],
  T: ['t', 't', '"a"', '"1"', 'sb.toString()', 't.substring(1)', '(t + "a")'],
};

type Writer = () => string;

export function byContract({ random, features }: Context, int: Writer): { values: Writer[]; effects: Writer[] } {
  const fill = (hole: string) => (hole === '#' ? int() : random.pick(CHOICES[hole]));
  const writers = (part: 'values' | 'effects') =>
    (Object.keys(USES) as (keyof typeof USES)[])
      .filter((each) => features.has(each))
      .flatMap((each) => USES[each][part].split(/;\s+/))
      .map((text) => () => text.replace(/#|\b[KLTU]\b/g, fill));
  return { values: writers('values'), effects: writers('effects') };
}

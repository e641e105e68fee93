// What two runs may keep in agreement from round to round, where no clause says.
import { isReadByCode } from '../../../analysis/flow/determinism.ts';
import { isElementKind, isField } from '../../../analysis/heap-parts.ts';
import type { Translated } from '../../../commands/emitter.ts';
import type { Item } from '../../../commands/meetings.ts';
import { walkStatement } from '../../../contracts/walk.ts';
import { select } from '../../../logic/connectives.ts';
import type { Activation } from '../../context/activation.ts';
import type { LoopHead, LoopStatement } from '../../context/events.ts';
import { elementItems, heapItem, valueItem } from './items.ts';

const SCALARS = ['bool', 'int', 'real', 'float', 'ref'];

/** `shared` are the heap parts that the routine's clauses are about, which each object that the loop pairs must agree on. */
export function guessesAt(
  activation: Activation,
  loop: LoopStatement,
  { targets, allocates, point }: LoopHead,
  shared: readonly Item[],
  done: Translated,
): Item[][] {
  const { translation } = activation;
  const { heap, out, exception, isImplicit, site } = translation;
  const heapParts = new Map([...heap.variables(done)].map(([heapPart, each]) => [each, heapPart]));
  const locals = new Set([...targets.keys()].filter((each) => !heapParts.has(each)));
  // An object that the loop uses may be new, and then it is paired only if it is listed.
  walkStatement(loop, {
    expression(each) {
      const local = each.kind === 'variable' ? activation.locals.get(each.symbol) : undefined;
      if (local?.sort.kind === 'ref' && (out.timeOf(local) ?? 0) < point.time) locals.add(local);
    },
  });
  const groups = [...locals]
    .filter((each) => SCALARS.includes(each.sort.kind) && ![exception, isImplicit, site].includes(each))
    .map((each, index) => [valueItem(`local ${index} ${each.name}`, each.name, each)]);
  const whole = new Map((allocates ? shared : []).map((each) => [each.key, each]));
  for (const [target, objects = []] of targets) {
    const heapPart = heapParts.get(target);
    if (!heapPart || !isReadByCode(heapPart)) continue;
    const item = heapItem(translation, heapPart, out.current);
    whole.set(item.key, shared.find(({ key }) => key === item.key) ?? item);
    const known =
      item.holder && activation.self && isField(heapPart) && objects.length === 0 ? [activation.self] : objects;
    known.forEach((object, index) => {
      const key = `${item.key} ${index}`;
      groups.push(
        isElementKind(heapPart)
          ? elementItems(translation, key, object, heapPart, out.current)
          : [valueItem(key, key, select(target, object))],
      );
    });
  }
  return [...groups, ...[...whole.values()].map((each) => [each])];
}

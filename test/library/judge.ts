// Decides whether a contract admits a call that was seen on the JVM.
import { clausesOf, contractOf, frameOf } from '../../core/contracts/contract.ts';
import { rangeText } from '../../core/source/source-file.ts';
import { erasedName } from '../../core/types/names.ts';
import { claim, enter, evaluate } from './evaluate.ts';
import { isOpen, same } from './values.ts';

/**
 * Returns the cases that applied, and the postconditions of which some conjunct is settled by what was seen, so that
 * its opposite would have been refuted. Throws where a case does not admit the call.
 */
export function judge(program, routine, call, before, after): object[] {
  const contract = contractOf(routine);
  const self = routine.form === 'constructor' ? call.result : call.receiver;
  const applying = contract.cases
    .map((one) => ({ one, ...enter({ state: before, old: before, self }, one, call.args) }))
    .filter(({ applies }) => applies === true);
  // A Class object is the type that it stands for.
  const result = routine.name === 'getClass' ? after.object(call.result).name : call.result;
  const tested = applying.map(({ one }) => one);
  after.fixed.set('origins', originsOf([call.receiver, ...call.args], before, after));
  if (applying.length === 0 && !contract.isPure) after.changing.clear();
  for (const { one, scope } of applying) {
    const clauses = frameOf(contract, one);
    if (!clauses) after.changing.clear();
    else
      checkFrame(
        clauses.flatMap((each) => each.locations),
        scope,
        after,
      );
  }
  for (const { one, scope } of applying) {
    if (call.thrown) checkException(one, call.thrown);
    else if (one.behavior === 'exceptional') throw new Error('it returned, but should have thrown');
    else {
      if (contract.nonNullResult && call.result === null) throw new Error('it returned null');
      for (const clause of clausesOf(one, 'ensures')) {
        const { expression } = clause;
        if (isSettled({ ...scope, state: after, result }, expression)) tested.push(clause);
        if (!claim({ ...scope, state: after, result }, expression))
          throw new Error(`${rangeText(expression.range)} is false`);
      }
    }
  }
  for (const object of [call.result, call.receiver]) checkInvariants(program, after, object);
  return tested;
}

function isSettled(scope, expression): boolean {
  if (expression.operator !== '&&') return evaluate(scope, expression) === true;
  return isSettled(scope, expression.left) || isSettled(scope, expression.right);
}

/** For each item of the first array or collection among the operands, where it was before the call. */
function originsOf(operands, before, after): number[] {
  const itemsIn = (state, object) => state.objects[object]?.cells ?? state.objects[object]?.contents;
  const moved = operands.find((each) => itemsIn(before, each));
  const unused = [...(itemsIn(before, moved) ?? [])];
  return (itemsIn(after, moved) ?? []).map((item) => {
    const origin = unused.indexOf(item);
    if (origin >= 0) unused[origin] = undefined;
    return origin;
  });
}

function checkInvariants(program, state, self): void {
  const invariants = state.objects[self]?.types.flatMap(
    (name) => program.findClass(name)?.specification.invariants ?? [],
  );
  for (const { isStatic, expression } of invariants ?? []) {
    if (!isStatic && !claim({ state, old: state, self, variables: new Map() }, expression))
      throw new Error(`the invariant ${rangeText(expression.range)} is false`);
  }
}

function checkException(one, thrown: string[]): void {
  // Such a case holds only under what it says in words, and the routines that rely on it list that as an assumption.
  if (clausesOf(one, 'ensures').some(({ expression }) => rangeText(expression.range).includes('(*'))) return;
  const written = clausesOf(one, 'signals_only');
  const allowed = written.length > 0 ? written[0].types : one.behavior === 'normal' ? [] : one.declaredIn.throws;
  if (!allowed.some((type) => thrown.includes(erasedName(type)))) throw new Error(`it threw ${thrown[0]}`);
}

/** The objects whose versions a collection's or a map's contents depend on. */
function holdersOf(state, object) {
  const names = state.object(object).keys ? ['backingOf'] : ['backingOf', 'mapBehind'];
  return names.map((name) => state.cell(`${name}(${object})`, true)).filter((each) => each !== null);
}

/** Forgets what the frame names, and checks that nothing else was seen to change. */
function checkFrame(locations, scope, after): void {
  const before = scope.state;
  const written = [];
  const cells = [];
  for (const location of locations) {
    const object = evaluate(scope, location.receiver ?? location.array);
    if (location.kind === 'elements') {
      const [from, to] = [location.from, location.to].map((each) => each && evaluate(scope, each));
      cells.push({ object, from: from ?? 0, to: to ?? Infinity });
    } else if (location.kind === 'allFields') {
      for (const name of after.changing.keys()) if (name.startsWith(`${object}.`)) after.changing.delete(name);
    } else written.push(object);
  }
  if (written.some(isOpen)) return after.changing.clear();
  for (const holder of written) after.changing.delete(`${holder}.version`);
  for (const [object, then] of Object.entries(before.objects)) {
    const now = after.objects[object] ?? then;
    then.cells?.forEach((cell, i) => {
      const isNamed = cells.some((each) => each.object === object && each.from <= i && i <= each.to);
      if (!isNamed && !Object.is(cell, now.cells[i])) throw new Error(`it wrote ${object}[${i}]`);
    });
    if (['chars', 'contents', 'keys', 'values'].every((name) => same(then[name], now[name]))) continue;
    const holders = then.chars ? [object] : holdersOf(before, object);
    if (!holders.some((each) => isOpen(each) || written.includes(each))) throw new Error(`it changed ${object}`);
  }
}

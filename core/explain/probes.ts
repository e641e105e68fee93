import { elementKind, isField, type HeapPart } from '../analysis/heap-parts.ts';
import type { Watch } from '../commands/commands.ts';
import type { Background } from '../logic/background.ts';
import { itemAt, sizeOf } from '../logic/collections.ts';
import { NULL, select } from '../logic/connectives.ts';
import { integer } from '../logic/integers.ts';
import { hasQuantifier } from '../logic/rewrite.ts';
import { isOperation, type Term } from '../logic/term.ts';
import type { GuardedRoutine } from '../translate/routines/routine.ts';
import { isStatic } from '../types/members.ts';
import { isSubclass } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import { PRIMITIVES, type Type } from '../types/type.ts';
import type { Condition, PassiveRoutine } from '../vc/passive.ts';
import type { History } from '../vc/path-state.ts';

const DEEPEST = 3;
const MOST_NODES = 150;
const FIRST_CELLS = 4;
const MOST_INDICES = 6;

/** A value in the state on entry, and the parts of it that the failing check may depend on. */
export interface Node extends Watch {
  /** For an array cell, whose name is known only with the model. */
  readonly index?: Term;
  readonly parts: Node[];
  /** For a string: its length and first characters. */
  text?: readonly Term[];
}

/** The terms whose values make up a counterexample. */
export interface Probes {
  readonly terms: readonly Term[];
  readonly roots: readonly Node[];
  readonly condition: Condition;
  /** Objects that have a name of their own, such as enum constants. */
  readonly constants: readonly (readonly [Term, string])[];
}

export function probesFor(
  guarded: GuardedRoutine,
  passive: PassiveRoutine,
  condition: Condition,
  background: Background,
): Probes {
  const { heap, done } = guarded;
  const isRelevant = (term: Term): boolean => background.terms.has(term);
  const maps = new Map<HeapPart, Term>(
    [...heap.variables(done)]
      .map(([heapPart, each]) => [heapPart, passive.onEntry(each)] as const)
      .filter(([, map]) => isRelevant(map)),
  );
  const statics = [...maps].flatMap(([field, term]) =>
    isField(field) && isStatic(field) ? [{ name: `${field.owner.name}.${field.name}`, term, type: field.type }] : [],
  );
  const roots: Node[] = [
    ...guarded.roots.map((each) => ({ ...each, term: passive.onEntry(each.term) })),
    ...statics,
  ].map((each) => ({ ...each, parts: [] }));
  const used = [...background.terms].flatMap((term) =>
    isOperation(term, 'select') && term.args[1].sort.kind === 'int' && term.free.length === 0 ? [term.args[1]] : [],
  );
  const indices = [
    ...new Set([
      ...Array.from({ length: FIRST_CELLS }, (_, i) => integer(i)),
      ...[...new Set(used)]
        .filter((each) => each.kind !== 'literal' || BigInt(each.value) >= FIRST_CELLS)
        .slice(0, MOST_INDICES),
    ]),
  ];

  const partsOf = ({ term, type }: Node): Omit<Node, 'parts'>[] => {
    const erased = erasure(type);
    if (erased.kind === 'array') {
      const rows = maps.get(elementKind(erased));
      const cells = rows
        ? indices.map((index) => ({ name: '', index, term: select(rows, term, index), type: erased.element }))
        : [];
      return [{ name: 'length', term: heap.length(term), type: PRIMITIVES.int }, ...cells];
    }
    const has = (owner: Type & { kind: 'class' }): boolean =>
      erased.kind === 'class' && isSubclass(erased.symbol, owner.symbol);
    const fields = [...maps].flatMap(([field, map]) =>
      isField(field) && !isStatic(field) && has(field.owner.type) ? [{ field, term: select(map, term) }] : [],
    );
    const attributes = heap
      .attributes(done)
      .filter((field) => has(field.owner.type) && field.name === 'boxed')
      .map((field) => ({ field, term: heap.attribute(field, term) }));
    return [...fields, ...attributes].flatMap(({ field, term: value }) => {
      if (value.sort.kind === 'seq' || value.sort.kind === 'set' || value.sort.kind === 'map')
        return [
          {
            name: field.owner.origin === 'library' ? 'size()' : `${field.name}.size()`,
            term: sizeOf(value),
            type: PRIMITIVES.int,
          },
        ];
      return field.owner.origin === 'source' || field.name === 'boxed'
        ? [{ name: field.name, term: value, type: field.type }]
        : [];
    });
  };
  const chars = heap
    .attributes(done)
    .find((field) => field.name === 'chars' && field.owner.qualifiedName === 'java.lang.String');
  const queue = roots.map((node) => ({ node, depth: 0 }));
  for (const { node, depth } of queue) {
    if (node.term.sort.kind !== 'ref' || depth >= DEEPEST || queue.length > MOST_NODES) continue;
    const erased = erasure(node.type);
    const text =
      chars && erased.kind === 'class' && erased.symbol === chars.owner ? heap.attribute(chars, node.term) : undefined;
    if (text)
      node.text = [sizeOf(text), ...Array.from({ length: 2 * FIRST_CELLS }, (_, i) => itemAt(text, integer(i)))];
    node.parts.push(...partsOf(node).map((each) => ({ ...each, parts: [] })));
    queue.push(...node.parts.map((each) => ({ node: each, depth: depth + 1 })));
  }
  const constants = heap.namedConstants().filter(([term]) => isRelevant(term));
  const ofNodes = queue.flatMap(({ node }) => [node.term, ...(node.index ? [node.index] : []), ...(node.text ?? [])]);
  const all = [
    NULL,
    ...ofNodes,
    ...constants.map(([term]) => term),
    ...condition.watches.map((each) => each.term),
    ...historyTerms(condition.history),
  ];
  return { terms: [...new Set(all)].filter(isReadable), roots, condition, constants };
}

function historyTerms(history: History | undefined): Term[] {
  const terms: Term[] = [];
  const steps = new Set([history]);
  for (const step of steps) {
    if (step?.kind === 'step') {
      terms.push(...step.watches.map((each) => each.term));
      steps.add(step.earlier);
    }
    for (const { reached, earlier } of step?.kind === 'join' ? step.branches : []) {
      terms.push(reached);
      steps.add(earlier);
    }
  }
  return terms;
}

/** The solver evaluates no quantifier, and a map has no value that a person could read. */
function isReadable(term: Term): boolean {
  return ['bool', 'int', 'real', 'float', 'ref'].includes(term.sort.kind) && !hasQuantifier(term);
}

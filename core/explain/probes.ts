import { elementKind, isField, type HeapPart } from '../analysis/heap-parts.ts';
import type { Background } from '../logic/background.ts';
import { itemAt, sizeOf } from '../logic/collections.ts';
import { NULL, or, select } from '../logic/connectives.ts';
import { integer } from '../logic/integers.ts';
import { LOCSET } from '../logic/location-sets.ts';
import { hasQuantifier } from '../logic/rewrite.ts';
import { FALSE, isOperation, type Term } from '../logic/term.ts';
import { covers } from '../translate/locations/location.ts';
import { ownerAt } from '../translate/memory/positions.ts';
import type { GuardedRoutine } from '../translate/routines/routine.ts';
import { isStatic, memberType } from '../types/members.ts';
import { isInterface, isObject, isSubclass } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import { PRIMITIVES, type ClassType } from '../types/type.ts';
import type { Condition, PassiveRoutine } from '../vc/passive.ts';
import type { History } from '../vc/path-state.ts';
import { Contents } from './contents.ts';
import { stringText } from './model-values.ts';
import type { Node, Part } from './parts.ts';

const DEEPEST = 3;
const MOST_NODES = 150;
const FIRST_CELLS = 4;
const MOST_INDICES = 6;
const FIRST_CHARACTERS = 24;
const MOST_SUBTYPES = 8;
/** The library's unchanging model fields that are shown, with their names. */
const ATTRIBUTES: Readonly<Record<string, string>> = { boxed: 'boxed', content: 'orElse(null)' };

/** The terms whose values make up a counterexample. */
export interface Probes {
  readonly terms: readonly Term[];
  readonly roots: readonly Node[];
  /** The roots, and all below them. */
  readonly nodes: readonly Node[];
  readonly condition: Condition;
  /** The objects whose owners the query speaks of, each with its owner on entry. */
  readonly owners: readonly (readonly [Term, Term])[];
  /** The objects all of whose parts lie in the frame. */
  readonly framedOwners: readonly Term[];
  /** Objects that have a name of their own, such as enum constants. */
  readonly constants: readonly (readonly [Term, string])[];
}

export function probesFor(
  guarded: GuardedRoutine,
  passive: PassiveRoutine,
  condition: Condition,
  background: Background,
): Probes {
  const { heap, types, done } = guarded;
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

  const contents = new Contents(background.terms, maps.values());
  const mentioned = types.mentioned.filter(
    (type): type is ClassType => type.kind === 'class' && isRelevant(types.constant(type)),
  );
  const subtypesOf = ({ term, type }: Node): Node['subtypes'] => {
    const erased = erasure(type);
    const isBelow = ({ symbol }: ClassType): boolean =>
      erased.kind === 'class' && symbol !== erased.symbol && (isObject(erased) || isSubclass(symbol, erased.symbol));
    // A library's collection is built as the static type says.
    return mentioned
      .filter(
        (each) => isBelow(each) && (each.symbol.origin === 'source' || !isInterface(each.symbol) || isObject(erased)),
      )
      .slice(0, MOST_SUBTYPES)
      .map((each) => ({ type: each, holds: types.instanceOf(term, each) }));
  };
  /** Whether a value has the members of a class: surely, only where a term is true, or never. */
  const membership = (node: Node, owner: ClassSymbol): { only?: Term } | undefined => {
    const erased = erasure(node.type);
    if (erased.kind === 'class' && isSubclass(erased.symbol, owner)) return {};
    const below = node.subtypes?.filter(({ type }) => isSubclass(type.symbol, owner)) ?? [];
    return below.length > 0 ? { only: or(...below.map(({ holds }) => holds)) } : undefined;
  };

  const frame = condition.obligation.kind === 'Modifies' ? guarded.frame() : [];
  const listed = frame.filter(({ ownedBy }) => !ownedBy);
  const inFrame = (heapPart: HeapPart, object: Term, index?: Term): Term | undefined => {
    const holds = passive.onEntry(covers(listed, heapPart, object, index));
    return holds === FALSE ? undefined : holds;
  };

  const partsOf = (node: Node): Part[] => {
    const { term, type } = node;
    const erased = erasure(type);
    if (erased.kind === 'array') {
      const rows = maps.get(elementKind(erased));
      const element = type.kind === 'array' ? type.element : erased.element;
      const cells = rows
        ? indices.map((index) => ({
            name: '',
            index,
            term: select(rows, term, index),
            type: element,
            isAssignable: inFrame(elementKind(erased), term, index),
          }))
        : [];
      return [{ name: 'length', term: heap.length(term), type: PRIMITIVES.int }, ...cells];
    }
    const stored = [...maps].flatMap(([field, map]) => (isField(field) && !isStatic(field) ? [{ field, map }] : []));
    const fixed = heap
      .attributes(done)
      .filter(({ name, owner }) => owner.origin === 'library' && Object.hasOwn(ATTRIBUTES, name));
    const fields = [...stored, ...fixed.map((field) => ({ field, map: undefined }))].flatMap(
      ({ field, map }): Part[] => {
        const member = membership(node, field.owner);
        if (!member) return [];
        const value = map ? select(map, term) : heap.attribute(field, term);
        const isLibrary = field.owner.origin === 'library';
        if (value.sort === LOCSET) return [];
        if (value.sort.kind === 'seq' || value.sort.kind === 'set' || value.sort.kind === 'map')
          return [
            {
              ...member,
              name: isLibrary ? 'size()' : `${field.name}.size()`,
              term: sizeOf(value),
              type: PRIMITIVES.int,
            },
          ];
        if (isLibrary && map) return [];
        const fieldType = member.only ? field.type : memberType(type, field, field.type);
        return [
          {
            ...member,
            name: map ? field.name : ATTRIBUTES[field.name],
            term: value,
            type: fieldType,
            isAssignable: inFrame(field, term),
          },
        ];
      },
    );
    return [...fields, ...(contents.partsOf(term, type) ?? [])];
  };
  const chars = heap
    .attributes(done)
    .find((field) => field.name === 'chars' && field.owner.qualifiedName === 'java.lang.String');
  const queue = roots.map((node) => ({ node, depth: 0 }));
  for (const { node, depth } of queue) {
    if (node.term.sort.kind !== 'ref') continue;
    const isShallow = depth < DEEPEST && queue.length <= MOST_NODES;
    if (isShallow) node.subtypes = subtypesOf(node);
    const text = chars && membership(node, chars.owner) && heap.attribute(chars, node.term);
    if (text)
      node.text = [sizeOf(text), ...Array.from({ length: FIRST_CHARACTERS }, (_, i) => itemAt(text, integer(i)))];
    // The length of an array and the value of a box lead no further.
    const parts = partsOf(node).filter(({ name }) => isShallow || name === 'boxed' || name === 'length');
    node.parts.push(...parts.map((each) => ({ ...each, parts: [] })));
    queue.push(...node.parts.map((each) => ({ node: each, depth: depth + 1 })));
  }
  const constants = [...heap.namedConstants().filter(([term]) => isRelevant(term)), ...literalsIn(background)];
  const nodes = queue.map(({ node }) => node);
  const ofNodes = nodes.flatMap(({ term, index, key, only, isAssignable, text = [], subtypes = [] }) => [
    ...[term, index, key, only, isAssignable].flatMap((each) => each ?? []),
    ...text,
    ...subtypes.map(({ holds }) => holds),
  ]);
  const owners = [...background.terms].flatMap((term) =>
    isOperation(term, 'select') && term.args[0] === maps.get('owners') && term.free.length === 0
      ? [[term.args[1], ownerAt(term)] as const]
      : [],
  );
  const framedOwners = frame.flatMap(({ ownedBy }) => (ownedBy ? [passive.onEntry(ownedBy)] : []));
  const all = [
    NULL,
    ...owners.flat(),
    ...framedOwners,
    ...ofNodes,
    ...constants.map(([term]) => term),
    ...condition.watches.map((each) => each.term),
    ...historyTerms(condition.history),
  ];
  return { terms: [...new Set(all)].filter(isReadable), roots, nodes, condition, constants, owners, framedOwners };
}

/** A string literal is a constant that is named by its text, in JSON. */
function literalsIn({ terms }: Background): [Term, string][] {
  return [...terms].flatMap((term): [Term, string][] => {
    const name =
      term.kind === 'application' && term.args.length === 0 && !term.symbol.definition ? term.symbol.name : '';
    const text: string | undefined = /^".*"$/.test(name) ? JSON.parse(name) : undefined;
    return text === undefined ? [] : [[term, stringText(text)]];
  });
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

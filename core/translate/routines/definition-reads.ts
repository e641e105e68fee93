// What a definition reads, left to right, held against a frame.
import { footprintsOf, hasReadFrame } from '../../analysis/footprints.ts';
import { elementKind, isElementKind, isField, isImmutable } from '../../analysis/heap-parts.ts';
import { invariantIndexOf } from '../../analysis/invariants.ts';
import type { Obligation } from '../../commands/commands.ts';
import { clausesOf, contractOf, returningCases } from '../../contracts/contract.ts';
import { hierarchyOf } from '../../contracts/hierarchy.ts';
import { classesAround, invariantFramesOf, readFramesOf, subjectOf } from '../../contracts/read-frames.ts';
import { NULL, and, equal, implies, not, or } from '../../logic/connectives.ts';
import { between } from '../../logic/integers.ts';
import { INT } from '../../logic/sort.ts';
import { FALSE, TRUE, bound, type Term } from '../../logic/term.ts';
import type { Range } from '../../source/source-file.ts';
import { words } from '../../syntax/lexer/keywords.ts';
import type { Expression, ExpressionOf } from '../../types/expressions.ts';
import { isStatic } from '../../types/members.ts';
import { isLocationSet, isValueClass } from '../../types/relations.ts';
import type { ReadFrame, StoreRef } from '../../types/specifications.ts';
import { erasure } from '../../types/substitution.ts';
import type { ClassSymbol, FieldSymbol } from '../../types/symbols.ts';
import { operandsOf } from '../../types/traverse.ts';
import type { Type } from '../../types/type.ts';
import { quote } from '../context/checks.ts';
import type { Location } from '../context/events.ts';
import { bind, demand, given, scopeWithin, type Scope } from '../context/scope.ts';
import { EVERYTHING, place } from '../locations/location.ts';
import { isSubsetOf } from '../locations/regions.ts';
import { sortOf } from '../memory/sorts.ts';
import { instantiateCases } from '../specifications/cases.ts';
import { definitionOf } from '../specifications/definitions.ts';
import { wholeInvariant } from '../specifications/framed-values.ts';
import { isInEveryObject } from '../specifications/location-sets.ts';
import { rangeOfQuantifier } from '../specifications/quantified.ts';
import { specification } from '../specifications/specifications.ts';
import { locationsOf } from '../specifications/store-refs.ts';

export interface ReadCheck {
  readonly frame: readonly Location[];
  readonly range: Range;
  /** The definition and the frame, in words. */
  readonly subject: string;
  readonly name: string;
  readonly allocationKind: 'Accessible' | 'Boundary';
  /** The frame under check. It may count on itself, since nothing uses it unless its recursion ends. */
  readonly own?: ReadFrame;
}

/** Visits the parts of an expression that are evaluated, each in a scope that knows when. `visit` returns false to skip the inside. */
export function forEachEvaluated(
  scope: Scope,
  expression: Expression | undefined,
  visit: (scope: Scope, part: Expression) => boolean,
): void {
  if (!expression || !visit(scope, expression)) return;
  const inside = (within: Scope, part: Expression | undefined): void => forEachEvaluated(within, part, visit);
  if (expression.kind === 'binary' && ['&&', '||', '==>', '<=='].includes(expression.operator)) {
    const left = valueIn(scope, expression.left);
    inside(scope, expression.left);
    inside(given(scope, ['&&', '==>'].includes(expression.operator) ? left : not(left)), expression.right);
  } else if (expression.kind === 'conditional') {
    const condition = valueIn(scope, expression.condition);
    inside(scope, expression.condition);
    inside(given(scope, condition), expression.whenTrue);
    inside(given(scope, not(condition)), expression.whenFalse);
  } else if (expression.kind === 'quantified') {
    const { inner, typed, range } = rangeOfQuantifier(unchecked(scope), expression);
    const within = given({ ...inner, sink: scope.sink }, typed);
    inside(within, expression.filter);
    inside(given(within, range), expression.body);
  } else if (expression.kind === 'tabulated') {
    const { symbol, from, to, body } = expression;
    const index = bound(symbol.name, INT);
    for (const end of [from, to]) inside(scope, end);
    const within = bind({ ...scope, binders: [...scope.binders, index] }, [symbol], [index]);
    inside(given(within, between(valueIn(scope, from), index, valueIn(scope, to))), body);
  } else if (expression.kind === 'let') {
    inside(scope, expression.value);
    inside(bind(scope, [expression.symbol], [valueIn(scope, expression.value)]), expression.body);
  } else for (const part of operandsOf(expression)) inside(scope, part);
}

function unchecked(scope: Scope): Scope {
  return { ...scope, sink: { ...scope.sink, check: undefined } };
}

export function valueIn(scope: Scope, expression: Expression): Term {
  return specification(unchecked(scope), expression);
}

/** The kinds that look at no state but through their operands. */
const STATELESS =
  words(`constant null variable this length unary binary conditional convert box unbox cast instanceof classLiteral let
  labelled arithmeticMode setOperation informal tabulated`);

export function checkReads(
  outer: Scope,
  definition: Expression,
  limit: ReadCheck,
  path: readonly FieldSymbol[] = [],
): void {
  const { translation } = outer;
  const { program } = translation;
  forEachEvaluated(outer, definition, (scope, part) => {
    const message = `${limit.subject} reads ${quote(part.range)}, which may lie outside ${limit.name}`;
    const obligation = {
      kind: 'Accessible',
      range: limit.range,
      message,
      related: [{ range: part.range, message: 'the read' }],
    } as const;
    const fits = (locations: readonly Location[]): Term => isSubsetOf(translation, locations, limit.frame);
    // What has a frame of its own counts as that, where the premises of its own check hold.
    const framedBy = (frames: readonly ReadFrame[], object: Term, type: Type): void => {
      const inner = (owner: ClassSymbol): Scope => scopeWithin(scope, owner, object);
      for (const frame of frames) translation.notes.axioms.add(subjectOf(frame));
      const usable = frames.filter(
        (frame) => frame === limit.own || !translation.options.distrusted.has(subjectOf(frame)),
      );
      const options = usable.map(({ owner, locations }) =>
        and(
          translation.types.conforms(object, owner.type),
          wholeInvariant(unchecked(scope), object, type),
          fits(locationsOf(inner(owner), locations)),
        ),
      );
      demand(scope, obligation, or(fits([EVERYTHING]), equal(object, NULL), ...options));
    };
    if (part.kind === 'field') {
      const { symbol } = part;
      const object = part.receiver && !isStatic(symbol) ? valueIn(scope, part.receiver) : undefined;
      const representations = hierarchyOf(program).representationsOf(symbol);
      if (object && object.sort.kind !== 'ref') return true;
      if (path.at(-1) === symbol && part.receiver?.kind === 'this' && representations.some(({ suchThat }) => suchThat))
        return true;
      if (object && readFramesOf(program, symbol).length > 0)
        framedBy(readFramesOf(program, symbol), object, part.receiver!.type);
      else if (representations.length > 0 && !path.includes(symbol)) {
        for (const { owner, expression } of representations) {
          const inner = given(
            { ...scopeWithin(scope, owner, object), sink: scope.sink },
            object ? translation.types.conforms(object, owner.type) : TRUE,
          );
          checkReads(inner, expression, limit, [...path, symbol]);
        }
        if (!representations.some(({ owner }) => owner === symbol.owner))
          demand(
            scope,
            obligation,
            or(
              fits([EVERYTHING]),
              ...representations.map(({ owner }) => (object ? translation.types.conforms(object, owner.type) : TRUE)),
            ),
          );
      } else if (!isImmutable(symbol)) {
        const isAbstract =
          symbol.modifiers.has('model') && (symbol.owner.origin === 'source' || representations.length > 0);
        demand(
          scope,
          obligation,
          fits(
            isAbstract
              ? [EVERYTHING]
              : locationsOf(scope, [{ kind: 'field', symbol, receiver: part.receiver, range: part.range }], true),
          ),
        );
      }
    } else if (part.kind === 'element') {
      const array = valueIn(scope, part.array);
      if (array.sort.kind === 'ref')
        demand(scope, obligation, fits([place(elementKind(part.array.type), array, valueIn(scope, part.index))]));
    } else if (part.kind === 'builtin' && part.name === 'invariant_for') {
      const { type } = part.operand;
      const erased = erasure(type);
      const hasOrdinary =
        erased.kind === 'class' &&
        classesAround(program, erased.symbol)
          .flatMap(invariantIndexOf(program).declaredIn)
          .some((each) => !each.isStatic);
      framedBy(hasOrdinary ? [] : invariantFramesOf(program, type), valueIn(scope, part.operand), type);
    } else if (part.kind === 'builtin' && (part.name === 'owner' || part.name === 'consistent')) {
      // No frame lists what changes it.
      demand(scope, obligation, FALSE);
    } else if (part.kind === 'builtin' && part.name === 'nonnullelements')
      demand(scope, obligation, fits([place('Object[]', valueIn(scope, part.operand))]));
    else if (part.kind === 'call') {
      // A definition is substituted, so it reads what its text does.
      const contract = contractOf(part.routine);
      const defined =
        isValueClass(part.routine.owner) || hasReadFrame(hierarchyOf(program), part.routine)
          ? undefined
          : definitionOf(translation, contract);
      if (!defined || clausesOf(defined.one, 'old').length > 0) demand(scope, obligation, callFits(scope, part, fits));
      else {
        const { owner, parameters } = defined.one.declaredIn;
        const inner = {
          ...scopeWithin(scope, owner, part.receiver && valueIn(scope, part.receiver)),
          sink: scope.sink,
        };
        checkReads(
          bind(
            inner,
            parameters,
            part.args.map((each) => valueIn(scope, each)),
          ),
          defined.value,
          limit,
          path,
        );
      }
    } else if (part.kind === 'function') {
      const [link] = part.operands;
      // Only a new object could change `keysExist`, and that from false to true.
      if (part.name === 'keysExist' && limit.own?.field) demand(scope, obligation, FALSE);
      if (part.name === 'reach' && link.kind === 'field') demand(scope, obligation, fits([place(link.symbol)]));
    } else if (part.kind === 'quantified') checkAllocation(scope, part, limit);
    else if (part.kind === 'locations') {
      // The members of a group are found by reading fields.
      const isGroup = (each: StoreRef): boolean =>
        each.kind === 'field' && each.symbol.modifiers.has('model') && !isLocationSet(each.symbol.type);
      if (part.locations.some((each) => each.kind === 'each' || isGroup(each)))
        demand(scope, obligation, fits([EVERYTHING]));
      if (locationsOf(scope, part.locations, true).some(isInEveryObject))
        demand(scope, allocationObligation(limit, part, 'the set'), FALSE);
    } else if (!STATELESS.has(part.kind) && !(part.kind === 'builtin' && ['typeof', 'elemtype'].includes(part.name)))
      demand(scope, obligation, fits([EVERYTHING]));
    return true;
  });
}

function callFits(scope: Scope, call: ExpressionOf<'call'>, fits: (locations: readonly Location[]) => Term): Term {
  const { program, rules } = scope.translation;
  const { routine, direct } = call;
  if (isValueClass(routine.owner) && routine.name !== 'ofArray') return TRUE;
  const parts = [...footprintsOf(program).ofRoutine(routine).heapParts].filter((each) => !isImmutable(each));
  const anywhere = fits(parts.map((each) => (isField(each) || isElementKind(each) ? place(each) : EVERYTHING)));
  const receiver = call.receiver && !isStatic(routine) ? valueIn(scope, call.receiver) : undefined;
  const args = call.args.map((each) => valueIn(scope, each));
  const inner = scopeWithin(scope, routine.owner, receiver);

  if (
    !hasReadFrame(hierarchyOf(program), routine) ||
    contractOf(routine).cases.some((one) => clausesOf(one, 'forall').length > 0)
  )
    return anywhere;
  const framed = instantiateCases(inner, returningCases(contractOf(routine), direct), args).map(
    ({ one, scope: within, applies }) =>
      and(
        applies,
        fits(
          locationsOf(
            within,
            clausesOf(one, 'accessible').flatMap(({ locations }) => locations),
          ),
        ),
      ),
  );
  return or(
    anywhere,
    and(rules.premise(unchecked(scope), routine, receiver, { routine, receiver, args, direct }), or(...framed)),
  );
}

/** A new object must not change the value: the quantifier's range leaves it out, or its body is settled for it. */
function checkAllocation(scope: Scope, expression: ExpressionOf<'quantified'>, limit: ReadCheck): void {
  const { heap, types } = scope.translation;
  const variables = expression.variables.map(({ name, type }) => bound(name, sortOf(type)));
  const objects = variables.filter(({ sort }) => sort.kind === 'ref');
  if (objects.length === 0) return;
  const inner = bind({ ...scope, binders: [...scope.binders, ...variables] }, expression.variables, variables);
  const typed = and(
    ...variables.map((each, index) =>
      each.sort.kind === 'ref' ? types.instanceOf(each, expression.variables[index].type) : TRUE,
    ),
  );
  const inRange = and(
    typed,
    or(...objects.map((each) => not(heap.exists(each)))),
    expression.filter ? valueIn(inner, expression.filter) : TRUE,
  );
  const { quantifier, body } = expression;
  const isSettled =
    quantifier === 'forall' ? valueIn(inner, body) : quantifier === 'exists' ? not(valueIn(inner, body)) : FALSE;
  demand(inner, allocationObligation(limit, expression, 'the quantifier'), implies(inRange, isSettled));
}

function allocationObligation(
  { range, subject, allocationKind }: ReadCheck,
  part: Expression,
  name: string,
): Obligation {
  const message = `${subject} ranges over objects, so that making a new one may change it`;
  return { kind: allocationKind, range, message, related: [{ range: part.range, message: name }] };
}

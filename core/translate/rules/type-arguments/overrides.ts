// A method must fit the type arguments of each method that it comes to implement.
import { displayName } from '../../../contracts/describe.ts';
import { inheritedImplementationsOf } from '../../../contracts/hierarchy.ts';
import type { Range } from '../../../source/source-file.ts';
import { supertypesOf } from '../../../types/relations.ts';
import type { ClassSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import type { Findings } from './findings.ts';
import {
  inheritedView,
  ownParameter,
  ownResult,
  parameterShape,
  resultShape,
  viewOf,
  type MemberView,
} from './members.ts';
import { asSupertype, directSupertypes, shapeOf, type Context, type Shape } from './shapes.ts';

type Seen = readonly [RoutineSymbol, MemberView];

/** Whether the values themselves may be null is settled where the body takes and returns them. */
export function checkOverride(context: Context, routine: RoutineSymbol, findings: Findings): void {
  const view = viewOf(context, routine);
  for (const other of routine.range ? routine.overridden : [])
    compare(context, [routine, view], [other, inheritedView(view, routine, other)], routine.range!, findings);
}

function compare(
  context: Context,
  [provided, own]: Seen,
  [required, seen]: Seen,
  range: Range,
  findings: Findings,
): void {
  const [name, other] = [provided, required].map(displayName);
  const result = ownResult(own, provided, 'read');
  findings.convert(context, result, ownResult(seen, required, 'write'), range, `The result of ${name}`);
  provided.parameters.forEach((_, index) => {
    const [given, taken] = [ownParameter(seen, required, index, 'read'), ownParameter(own, provided, index, 'write')];
    findings.convert(context, given, taken, range, `An argument of ${other}`);
  });
}

/** What a class inherits along one path must fit what it promises along another. */
export function checkInheritance(context: Context, symbol: ClassSymbol, findings: Findings): void {
  const { range } = symbol;
  if (!range) return;
  const self = shapeOf(context, symbol.type, 'read');
  for (const parent of directSupertypes(symbol).slice(1))
    for (const ancestor of supertypesOf(parent.symbol)) {
      const [first, second] = [self, shapeOf(context, parent, 'read')].map((each) =>
        asSupertype(context, each, ancestor),
      );
      if (first && second) findings.convert(context, first, second, range, 'This class');
    }
  for (const { required, provided } of inheritedImplementationsOf(symbol)) {
    const [own, seen] = [provided, required].map((each) => viewOf(context, each, self));
    compare(context, [provided, own], [required, seen], range, findings);
    const message = `${displayName(provided)} implements ${displayName(required)} here, and may let null through as a non_null type argument`;
    const pass = (from: Shape, to: Shape): void => {
      if (to.nullity === 'nonNull' && to.reason !== 'declared' && from.nullity !== 'nonNull')
        findings.faults.push({ range, message, strict: to });
    };
    pass(resultShape(own, provided, 'read'), resultShape(seen, required, 'write'));
    provided.parameters.forEach((_, index) =>
      pass(parameterShape(seen, required, index, 'read'), parameterShape(own, provided, index, 'write')),
    );
  }
}

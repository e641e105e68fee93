import { hierarchyOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { defineQuestion } from '../contracts/questions.ts';
import { mayHaveLambda } from '../syntax/interface-text.ts';
import { outermost } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { isReference } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';

const VALUE_CLASSES =
  /^java\.(lang\.(String|Integer|Long|Short|Byte|Character|Boolean|Float|Double|Class)|math\.Big\w+)$/;
/** Whether a value of this type may have state that a call can change. */
export function isMutable(type: Type): boolean {
  const erased = erasure(type);
  return (
    isReference(erased) &&
    erased.kind !== 'null' &&
    !(erased.kind === 'class' && VALUE_CLASSES.test(erased.symbol.qualifiedName))
  );
}

function isFunctional(symbol: ClassSymbol): boolean {
  if (symbol.form !== 'interface' || symbol.qualifiedName === 'java.lang.Iterable') return false;
  const abstract = symbol.methods.filter(
    (each) => each.modifiers.has('abstract') && !each.modifiers.has('model') && each.name !== 'equals',
  );
  return (
    abstract.length === 1 || (abstract.length === 0 && symbol.interfaces.some((each) => isFunctional(each.symbol)))
  );
}

export function mayBeLambda(type: Type): boolean {
  const erased = erasure(type);
  return erased.kind === 'class' && isFunctional(erased.symbol);
}

export function takesFunction(routine: RoutineSymbol): boolean {
  return routine.parameters.some((each) => each.type.kind === 'class' && mayBeLambda(each.type));
}

/** Whether a library routine may run a function of the user's, and so pass on what that throws. */
export function runsFunctions(routine: RoutineSymbol): boolean {
  const { origin, packageName } = routine.owner;
  return origin === 'library' && (packageName === 'java.util.stream' || takesFunction(routine));
}

const someFileHasLambda = memoize(({ sourceClasses }: Program): boolean =>
  [...new Set(sourceClasses.flatMap(({ range }) => range?.file ?? []))].some(mayHaveLambda),
);

const askLambdas = defineQuestion('lambdas', {
  restsOn: 'anything',
  answer: (program) => [`${someFileHasLambda(program)}`],
});

export const hasLambdas = memoize((program: Program): boolean => {
  askLambdas();
  return someFileHasLambda(program);
});

/** The top-level classes that hold the bodies which a call may run. That of a lambda is not known. */
export function topClassesRunBy(
  program: Program,
  routine: RoutineSymbol,
  isBound: boolean,
): (ClassSymbol | undefined)[] {
  const bodies = [routine, ...(isBound ? [] : hierarchyOf(program).overridersOf(routine))];
  const mayRunLambda =
    !isBound && routine.modifiers.has('abstract') && mayBeLambda(routine.owner.type) && hasLambdas(program);
  return [...bodies.map(({ owner }) => outermost(owner)), ...(mayRunLambda ? [undefined] : [])];
}

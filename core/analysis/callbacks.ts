// The one answer to "which of the program's methods can this call of the library run?".
//
// By default that is every override in the classes that the receiver, the arguments and their contents may belong to.
// A platform method uses a value as its parameter's type allows, and a `callable` clause in a library's contract
// lists all that it calls on arguments and contents.
import { contractOf, frameOf, isPlatform, isUnknown } from '../contracts/contract.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { memoTable, memoize } from '../contracts/memo.ts';
import type { Expression } from '../types/expressions.ts';
import { isStatic, isStaticallyBound } from '../types/members.ts';
import { erasedName, routineId } from '../types/names.ts';
import type { Program } from '../types/program.ts';
import { isClassNamed, isInterface, isObject, supertypesOf } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { CallbackSearch, OBJECT_METHODS, callableOf, isLibraryCode, typesWithin, type Use } from './callback-search.ts';
import { hasLambdas, isMutable, mayBeLambda, takesFunction } from './library.ts';
import type { CallShape } from './usage.ts';

export interface Callback {
  readonly routine: RoutineSymbol;
  /** Whether what it writes lies within the frame of the library's routine, because it inherits a frame from the library. */
  readonly isFramed: boolean;
}

export interface Callbacks {
  readonly overrides: readonly Callback[];
  /** Whether it may run a lambda, of which nothing is known. */
  readonly runsFunction: boolean;
  /** Whether it has no specification and is handed an object of the program, with which it may do anything. */
  readonly isOpen: boolean;
}

export const NO_CALLBACKS: Callbacks = { overrides: [], runsFunction: false, isOpen: false };

export function callsBack({ overrides, runsFunction, isOpen }: Callbacks): boolean {
  return overrides.length > 0 || runsFunction || isOpen;
}

const tableOf = memoize<Program, ReturnType<typeof memoTable<Callbacks>>>(memoTable);

export function callbacksOf(program: Program, site: CallShape): Callbacks {
  const { routine, isBound, receiverType, argumentTypes, argumentExpressions } = site;
  if (!isLibraryCode(routine) || routine.modifiers.has('model') || routine.owner.packageName.startsWith('org.jmlspecs'))
    return NO_CALLBACKS;
  const given = argumentTypes.map((type, index) => typesGiven(argumentExpressions?.[index]) ?? [type]);
  const receiver = isStatic(routine) ? undefined : receiverType;
  const names = [receiver ? [receiver] : [], ...given].map((types) =>
    types.flatMap(typesWithin).map(erasedName).join(),
  );
  return tableOf(program)(`${routineId(routine)} ${isBound} ${names.join(';')}`, () =>
    search(program, routine, isBound, receiver, given),
  );
}

/** For a routine as any call may use it. */
export function callbacksOfAnyCall(program: Program, routine: RoutineSymbol): Callbacks {
  const argumentTypes = routine.parameters.map(({ type }) => type);
  return callbacksOf(program, {
    routine,
    isBound: isStaticallyBound(routine),
    receiverType: routine.owner.type,
    argumentTypes,
  });
}

/** A lambda is of no class of the program, and the array of a variable-arity call holds just what is written. */
function typesGiven(argument: Expression | undefined): Type[] | undefined {
  if (argument?.kind === 'lambda') return [];
  return argument?.kind === 'arrayLiteral' ? argument.elements.map(({ type }) => type) : undefined;
}

function search(
  program: Program,
  routine: RoutineSymbol,
  isBound: boolean,
  receiver: Type | undefined,
  given: readonly Type[][],
): Callbacks {
  const found = new CallbackSearch(program);
  const isSpecified = !isUnknown(contractOf(routine));
  const listed = callableOf(routine);
  const isObjectMethod = routine.overridden
    .concat(routine)
    .some(({ owner, name }) => isObject(owner.type) && OBJECT_METHODS.includes(name));
  // The platform's types say what it does with a value. Another library may cast it to anything.
  const isTyped = isPlatform(routine.owner) || !!routine.implicit;
  const asObject = isObjectMethod ? found.objectMethods(routine.name) : found.objectMethods();
  const usesOf = (declared: readonly Type[]): Use[] => {
    if (listed || !isTyped) return [listed ?? 'any'];
    return [asObject, ...declared.flatMap((type) => (type.kind === 'class' && !isObject(type) ? type.symbol : []))];
  };
  const receivers = receiver ? hierarchyOf(program).sourceClassesWithin(receiver) : [];
  for (const each of receivers) {
    if (routine.form === 'constructor') found.construct(each, routine);
    else if (isBound) found.runInherited(each, routine);
    else found.dispatch(each, routine);
  }
  const object = program.findClass('java.lang.Object')?.type;
  const use = (types: readonly Type[], uses: readonly Use[]): void =>
    types.forEach((type) => uses.forEach((each) => found.use(object && hidesContents(type) ? object : type, each)));
  if (receiver && routine.form === 'method') {
    const contents = typesWithin(receiver).slice(hidesContents(erasure(receiver)) && isObjectMethod ? 0 : 1);
    // A throwable holds its cause and those that it suppressed.
    const isThrowable = isClassNamed(routine.owner.type, 'java.lang.Throwable') && !isObjectMethod;
    use(isThrowable ? [routine.owner.type] : contents, usesOf(typesWithin(routine.owner.type).slice(1)));
  }
  // The `equals` of a class of the program is among the overrides already, and is checked for what it does with its argument.
  const isOwnEquals = isObjectMethod && receiver && isOwnType(receiver) && !found.ranLibraryCode;
  for (const [index, types] of isOwnEquals ? [] : given.entries()) {
    const { type } = routine.parameters[index];
    const mayCast = !isSpecified && isObject(type.kind === 'array' ? type.element : type);
    use(types.flatMap(typesWithin), mayCast ? ['any'] : usesOf(typesWithin(type)));
  }
  const isHanded = given.flat().some((type) => hierarchyOf(program).sourceClassesWithin(type).length > 0);
  // An `Iterable` is seldom a lambda, so it counts as one only in a program that has some.
  const mayIterateLambda =
    [receiver ?? [], ...given].flat().some((type) => isClassNamed(erasure(type), 'java.lang.Iterable')) &&
    hasLambdas(program);
  const mayRunLambda =
    (!isBound && routine.modifiers.has('abstract') && !!receiver && mayBeLambda(receiver)) ||
    takesFunction(routine) ||
    (!isSpecified && given.flat().flatMap(typesWithin).some(isOnlyFunction));
  return {
    overrides: [...found.overrides].map((each) => ({ routine: each, isFramed: inheritsFrame(each) })),
    runsFunction: (mayRunLambda && listed?.length !== 0) || mayIterateLambda,
    isOpen: !isSpecified && (isHanded || (routine.form === 'method' && receivers.length > 0)),
  };
}

/** A container may be seen as an `Object`, or as a marker such as `Serializable`. Its contents may then be anything. */
export function hidesContents(type: Type): boolean {
  if (type.kind !== 'class' || type.symbol.origin !== 'library') return false;
  return (
    isObject(type) ||
    supertypesOf(type.symbol).every((each) => isObject(each.type) || (isInterface(each) && each.methods.length === 0))
  );
}

function isOwnType(type: Type): boolean {
  const erased = erasure(type);
  return erased.kind === 'class' && erased.symbol.origin === 'source';
}

/** `Comparable` has one method too, but the contents of a collection are not written as lambdas for that. */
function isOnlyFunction(type: Type): boolean {
  return mayBeLambda(type) && !isClassNamed(type, 'java.lang.Comparable');
}

function inheritsFrame({ overridden }: RoutineSymbol): boolean {
  return overridden.some((each) => {
    const contract = contractOf(each);
    return each.owner.origin === 'library' && contract.cases.some((one) => !one.isCode && frameOf(contract, one));
  });
}

/**
 * The overrides of its arguments that a library object which this call makes may run later, as a `Thread` runs its task.
 * Those that compare or describe an element are left out: each later call finds them by its type arguments.
 */
export function callbacksKept(program: Program, site: CallShape): RoutineSymbol[] {
  const { routine } = site;
  const makesObject =
    routine.form === 'constructor' || (routine.returnType.kind === 'class' && isMutable(routine.returnType));
  if (!makesObject || !isLibraryCode(routine) || callableOf(routine)) return [];
  const isOfElement = ({ name }: RoutineSymbol): boolean => OBJECT_METHODS.includes(name) || name === 'compareTo';
  return callbacksOf(program, { ...site, receiverType: undefined })
    .overrides.map((each) => each.routine)
    .filter((each) => !isOfElement(each));
}

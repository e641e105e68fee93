import type { Range } from '../../../source/source-file.ts';
import { isReifiable } from '../../conversions.ts';
import type { Expression } from '../../expressions.ts';
import { invocation, type Invoked } from '../../infer/invocation.ts';
import { standalone, type Operand } from '../../infer/operand.ts';
import { candidateOf, selectOverload, type Candidate, type Choice } from '../../infer/overloads.ts';
import { checkPurity } from '../../jml/purity.ts';
import { isAccessible, isJmlOnly } from '../../members.ts';
import { typeText } from '../../names.ts';
import { isInterface, isSubclass } from '../../relations.ts';
import { argumentsOf } from '../../substitution.ts';
import type { ClassSymbol, RoutineSymbol } from '../../symbols.ts';
import type { ClassType, Type } from '../../type.ts';
import { checkUse } from '../context/access.ts';
import { broken, fail, isSpoiled, report, type Env } from '../context/env.ts';
import { takeOwnership } from '../context/ownership-marks.ts';
import { applyArguments, memberTypeName, resolveGenericName, resolveType, unknownName } from '../context/type-names.ts';
import { anonymousCreation } from './anonymous-classes.ts';
import { decide, type Call } from './calls.ts';
import { checkAgainst, checkIndex, checkValue, operandOf } from './expressions.ts';
import { enclosingClasses, instanceFor } from './names.ts';
import type * as Syntax from '../../../syntax/tree.ts';

export interface Creation extends Call {
  readonly type: ClassType;
  readonly isDiamond: boolean;
  readonly outer?: Expression;
  readonly body?: Syntax.TypeDeclaration;
  readonly ownership?: Expression['ownership'];
}

export function creationOperand(node: Syntax.ExpressionOf<'new'>, env: Env): Operand {
  const { range, body } = node;
  const outer = node.outer && checkValue(node.outer, env);
  const isDiamond = node.type.kind === 'named' && node.type.args?.length === 0;
  const ownership = takeOwnership(node.type, env);
  const type = createdType(node.type, outer, isDiamond, env);
  const args = node.args.map((argument) => operandOf(argument, env));
  if (isSpoiled(env, type)) return standalone(broken(range, type));
  if (type.kind !== 'class')
    return standalone(fail(env, node.type.range, `Cannot create an instance of ${typeText(type)}`));
  const { symbol } = type;
  const problem = creationProblem(type, !!body, isDiamond);
  if (problem !== undefined) return standalone(fail(env, node.type.range, problem));
  const name = { text: symbol.name, range: node.type.range };
  const typeArguments = node.typeArgs.map((argument) => resolveType(argument, env));
  return construct({ name, typeArguments, args, range, type, isDiamond, outer, body, ownership }, env);
}

export function creationProblem(
  { symbol, typeArguments }: ClassType,
  hasBody: boolean,
  isDiamond: boolean,
): string | undefined {
  if (symbol.form === 'enum') return `${symbol.name} is an enum, so it cannot be instantiated`;
  if (isDiamond && symbol.typeParameters.length === 0) return `${symbol.name} takes no type arguments`;
  if (typeArguments.some(({ kind }) => kind === 'wildcard'))
    return 'The type after new cannot have a wildcard argument';
  if (hasBody) return symbol.modifiers.has('final') ? `${symbol.name} is final, so it cannot be extended` : undefined;
  if (!symbol.modifiers.has('abstract')) return undefined;
  return `${symbol.name} is ${isInterface(symbol) ? 'an interface' : 'abstract'}, so it cannot be instantiated`;
}

function createdType(node: Syntax.TypeNode, outer: Expression | undefined, isDiamond: boolean, env: Env): Type {
  if (node.kind !== 'named') return resolveType(node, env);
  const found = outer ? memberTypeName(outer.type, node.name, env) : resolveGenericName(node, env);
  if (!found)
    return report(env, node.range, `${outer && typeText(outer.type)} has no inner class named ${node.name.text}`);
  if (found.kind === 'package') return unknownName(found, env, 'type');
  return isDiamond ? found : applyArguments(found, node.args, node.range, env);
}

/** An instance creation whose class is known: after `new`, in a constructor reference, or as an enum constant. */
export function construct(creation: Creation, env: Env): Operand {
  const { type, args, range, body, isDiamond } = creation;
  const choice = chooseConstructor(creation, !!body, env);
  if (!choice) return standalone(broken(range));
  const { routine } = choice.candidate;
  checkPurity(routine, creation.name.range, env);
  const outer = creation.outer ?? outerInstanceOf(type.symbol, range, env);
  if (creation.outer && !type.symbol.hasOuterInstance) report(env, range, `${type.symbol.name} is not an inner class`);
  return invocation(choice, args, range, env, (invoked: Invoked): Expression => {
    if (body) return anonymousCreation({ ...creation, body }, routine, invoked, outer, env);
    return {
      kind: 'new',
      ownership: creation.ownership,
      isDiamond,
      outer,
      routine,
      args: invoked.args,
      throws: invoked.throws,
      type: invoked.type,
      range,
    };
  });
}

/** `forSubclass` opens protected constructors, as `super(...)` and an anonymous class do. */
export function chooseConstructor(creation: Creation, forSubclass: boolean, env: Env): Choice | undefined {
  const { type, name, args } = creation;
  const declaring = isInterface(type.symbol) ? env.world.object.symbol : type.symbol;
  const all = declaring.constructors
    .filter((routine) => env.seesModel || !isJmlOnly(routine))
    .map((routine) => constructorCandidate(routine, creation));
  const isOpen = ({ routine }: Candidate): boolean =>
    (forSubclass && routine.modifiers.has('protected')) || isAccessible(routine, env.owner, env.seesModel, type);
  const choice = decide(
    selectOverload(all.filter(isOpen), args, env.world, !!env.spec),
    () => all,
    creation,
    type,
    env,
  );
  if (!choice) return undefined;
  const { routine } = choice.candidate;
  if (!routine.implicit && routine.owner === type.symbol) env.world.observer?.reference(name.range, routine, type);
  if (!forSubclass || !isOpen(choice.candidate)) checkUse(routine, type, name.range, env);
  return choice;
}

function constructorCandidate(routine: RoutineSymbol, { type, isDiamond, typeArguments }: Creation): Candidate {
  if (!isDiamond) return candidateOf(routine, type, typeArguments);
  const { symbol, outer } = type;
  return {
    routine,
    known: outer ? argumentsOf(outer) : () => undefined,
    isErased: false,
    variables: [...symbol.typeParameters, ...routine.typeParameters],
    result: symbol.type,
  };
}

/** The enclosing instance that an inner class gets where none is written (JLS 15.9.2). */
export function outerInstanceOf(symbol: ClassSymbol, range: Range, env: Env): Expression | undefined {
  const { enclosingClass } = symbol;
  if (!symbol.hasOuterInstance || !enclosingClass) return undefined;
  const around = [...enclosingClasses(env)].filter((enclosing) => isSubclass(enclosing.symbol, enclosingClass));
  // A local class takes the very instance in whose method it is declared.
  const isMember = enclosingClass.memberClasses.includes(symbol);
  const members = around.filter((enclosing) => isMember || enclosing.symbol === enclosingClass);
  const found = members.find(({ instance }) => instance !== 'prologue') ?? members.at(0);
  if (found) return instanceFor(found, `the inner class ${symbol.name}`, range, env);
  return fail(
    env,
    range,
    `${symbol.name} is an inner class, so it needs an enclosing instance of ${enclosingClass.name}`,
  );
}

export function checkArrayCreation(node: Syntax.ExpressionOf<'newArray'>, env: Env): Expression {
  const { range } = node;
  const ownership = takeOwnership(node.type, env);
  const type = resolveType(node.type, env);
  if (node.initializer) return { ...checkAgainst(node.initializer, type, env), range, ownership };
  const dimensions = node.dimensions.map((dimension) => checkIndex(dimension, env));
  if (isSpoiled(env, type)) return broken(range, type);
  if (!isReifiable(type) && !env.seesModel) {
    report(env, range, `Cannot create an array of the generic type ${typeText(type)}`);
  }
  return { kind: 'newArray', dimensions, type, range, ownership };
}

export function checkArrayInitializer(node: Syntax.ExpressionOf<'arrayInitializer'>, type: Type, env: Env): Expression {
  const { range } = node;
  if (isSpoiled(env, type)) return broken(range, type);
  if (type.kind !== 'array') return fail(env, range, `Expected ${typeText(type)}, but found an array initializer`);
  const elements = node.elements.map((element) => checkAgainst(element, type.element, env));
  return { kind: 'arrayLiteral', elements, type, range };
}

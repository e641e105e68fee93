import type * as Syntax from '../../../syntax/tree.ts';
import { NULLABLE } from '../../declare/nullness.ts';
import type { Expression } from '../../expressions.ts';
import { functionTypeOf, type FunctionType } from '../../infer/functional.ts';
import { openVariable } from '../../infer/inference-variable.ts';
import { Inference } from '../../infer/inference.ts';
import { standalone, type Operand } from '../../infer/operand.ts';
import { candidateOf, instanceOf, takesCount, type Instance } from '../../infer/overloads.ts';
import { isAccessible, isJmlOnly, isStatic } from '../../members.ts';
import { typeText } from '../../names.ts';
import { asSuper, capture, isReference, isSubtype } from '../../relations.ts';
import type { Statement } from '../../statements.ts';
import { erasure, isRaw } from '../../substitution.ts';
import type { RoutineSymbol, VariableSymbol } from '../../symbols.ts';
import { PRIMITIVES, type Type } from '../../type.ts';
import { applicable, methodCall, qualifiedSite, type Call, type Site } from './calls.ts';
import { coerce, isCompatible } from '../context/coercion.ts';
import { construct, creationProblem } from './creation.ts';
import { broken, derive, fail, isSpoiled, report, Sink, type Env } from '../context/env.ts';
import { constrainThrown, deferUntilKnown, functionalTarget, lambdaOf, oncePerTypes } from './functional-targets.ts';
import { meaningOf, variableReference } from './names.ts';
import { resolveType, unknownName } from '../context/type-names.ts';

type Node = Syntax.ExpressionOf<'methodReference'>;

/** What stands before `::`, with the routines that the name may mean. */
interface Referent {
  readonly node: Node;
  readonly site: Site;
  readonly typeArguments: readonly Type[];
  readonly isCreation: boolean;
  /** The receiver that is evaluated at once. */
  readonly bound?: { readonly symbol: VariableSymbol; readonly value: Expression };
}

/** The call that the reference makes under one choice of parameter types. */
interface Trial {
  readonly parameters: readonly VariableSymbol[];
  readonly call: Operand;
  readonly env: Env;
}

const variable = (name: string, type: Type): VariableSymbol => ({
  kind: 'variable',
  name,
  modifiers: new Set(),
  type,
  isInferred: true,
  nullness: NULLABLE,
});

export function methodReferenceOperand(node: Node, env: Env): Operand {
  const { range } = node;
  const referent = referentOf(node, env);
  if (!referent) return standalone(broken(range));
  const exact = exactRoutine(referent, env);
  const trialFor = oncePerTypes((types) => tryCall(referent, types, env));

  const constrainCall = (fn: FunctionType, inference: Inference): boolean => {
    const { call, env: tried } = trialFor(fn.parameters.map((type) => inference.current(type)));
    const { expression } = call;
    if (expression?.kind === 'call' || expression?.kind === 'new')
      constrainThrown(expression.throws ?? [], fn, inference);
    return tried.sink.errors === 0 && (fn.result.kind === 'void' || call.constrain(fn.result, inference, 'assignment'));
  };

  const operand: Operand = {
    range,
    isFunctional: true,
    returns: exact && (() => (exact.instance.result.kind === 'primitive' ? 'primitive' : 'reference')),
    describe: () => 'a method reference',
    constrain(formal, inference, phase) {
      const target = inference.current(formal);
      if (target.kind === 'error') return true;
      if (openVariable(target)) return deferUntilKnown(operand, target, inference, phase);
      const fn = functionTypeOf(target, env.world);
      if (!fn || !mayTake(referent, fn.parameters.length)) return false;
      if (exact) return constrainExact(exact.instance, referent, fn, inference);
      if (inference.isProper(target)) return true;
      const outputs = [fn.result, ...fn.throws];
      return inference.defer({ inputs: fn.parameters, outputs, run: () => constrainCall(fn, inference) });
    },
    finish(target, inference) {
      const fn = functionalTarget(target, undefined, range, env);
      if (!fn) return broken(range);
      const { parameters, call, env: tried } = trialFor(fn.parameters);
      let body: Statement;
      if (fn.result.kind === 'void') body = { kind: 'expression', expression: call.finish(), range };
      else {
        const value = call.finish(fn.result, inference);
        // Inference saw another capture of the same result type, so only the classes can be compared.
        const isErased = (exact && inference) || fn.method.typeParameters.length > 0;
        body = { kind: 'return', value: coerce(value, isErased ? erasure(fn.result) : fn.result, tried), range };
      }
      env.sink.absorb(tried.sink);
      return { ...lambdaOf(fn, parameters, body, range), bound: referent.bound };
    },
  };
  return operand;
}

function referentOf(node: Node, env: Env): Referent | undefined {
  const typeArguments = node.typeArgs.map((type) => resolveType(type, env));
  if (node.name.text !== 'new') {
    const site = qualifiedSite(node.target, node.name, env);
    if (!site?.receiver || site.direct) return site && { node, site, typeArguments, isCreation: false };
    const bound = { symbol: variable('receiver', site.receiver.type), value: site.receiver };
    const receiver = variableReference(bound.symbol, site.receiver.range);
    return { node, site: { ...site, receiver }, typeArguments, isCreation: false, bound };
  }
  const meaning = meaningOf(node.target, env);
  if (meaning.kind === 'package') return void unknownName(meaning, env, 'type');
  const type = meaning.kind === 'type' ? meaning.type : report(env, node.target.range, 'Expected a class before ::new');
  if (isSpoiled(env, type)) return undefined;
  if (type.kind === 'array') return { node, site: { type, methods: [] }, typeArguments, isCreation: true };
  const problem =
    type.kind === 'class' ? creationProblem(type, false, false) : `Cannot create an instance of ${typeText(type)}`;
  if (problem !== undefined || type.kind !== 'class') return void report(env, node.target.range, problem ?? '');
  const methods = type.symbol.constructors.filter((routine) => env.seesModel || !isJmlOnly(routine));
  return { node, site: { type, methods }, typeArguments, isCreation: true };
}

const isUnbound = ({ site, isCreation }: Referent): boolean => !site.receiver && !isCreation;

/** JLS 15.12.2.1. */
function mayTake(referent: Referent, count: number): boolean {
  const { site, isCreation } = referent;
  if (site.type.kind === 'array' && isCreation) return count === 1;
  const takes = (routine: RoutineSymbol): boolean =>
    takesCount(routine, isUnbound(referent) && !isStatic(routine) ? count - 1 : count);
  return site.methods.length === 0 || site.methods.some(takes);
}

/** The signature, where the reference has one meaning whatever its target (JLS 15.13). */
function exactRoutine({ site, isCreation, typeArguments }: Referent, env: Env): { instance: Instance } | undefined {
  const { type } = site;
  if (type.kind === 'array' && isCreation) {
    return { instance: { parameters: [PRIMITIVES.int], result: type, throws: [], isUnchecked: false } };
  }
  const routines = site.methods.filter((routine) => isAccessible(routine, env.owner, env.seesModel));
  if (routines.length !== 1 || routines[0].isVarargs || routines[0].name === 'getClass' || type.kind === 'array')
    return undefined;
  if (!site.receiver && !isStatic(routines[0]) && type.kind === 'class' && isRaw(type)) return undefined;
  const candidate = candidateOf(routines[0], capture(type), typeArguments);
  return candidate.variables.length > 0 ? undefined : { instance: instanceOf(candidate, new Inference(env.world)) };
}

/** JLS 18.2.1. */
function constrainExact(instance: Instance, { site }: Referent, fn: FunctionType, inference: Inference): boolean {
  const { world } = inference;
  const given = fn.parameters.map((type) => inference.current(type));
  if (given.length > instance.parameters.length && !isCompatible(given.splice(0, 1)[0], site.type, 'strict', world))
    return false;
  const fits = (type: Type, index: number): boolean => {
    const formal = instance.parameters[index];
    // A variable that is passed for a primitive is its box, unless other bounds have already said more.
    const open = formal.kind === 'primitive' ? openVariable(type) : undefined;
    if (!open) return isCompatible(type, formal, 'loose', world);
    return open.bounds.equal.length + open.bounds.lower.length > 0 || isSubtype(type, world.boxed(formal));
  };
  if (!given.every(fits)) return false;
  constrainThrown(instance.throws, fn, inference);
  if (fn.result.kind === 'void' || fn.method.typeParameters.length > 0) return true;
  return isCompatible(capture(instance.result), inference.current(fn.result), 'assignment', world);
}

function tryCall(referent: Referent, types: readonly Type[], around: Env): Trial {
  const env = derive(around, { sink: new Sink() });
  const { node, site, typeArguments } = referent;
  const { name, range } = node;
  const parameters = types.map((type, index) => variable(`arg${index}`, type));
  const values = parameters.map((parameter) => variableReference(parameter, range));
  const call: Call = { name, typeArguments, args: values.map(standalone), range };
  return {
    parameters,
    env,
    call: referent.isCreation ? creation(site.type, call, env) : method(referent, call, values, env),
  };
}

function creation(type: Type, call: Call, env: Env): Operand {
  const { range, args } = call;
  if (type.kind === 'class') {
    return construct({ ...call, type, isDiamond: type.symbol.typeParameters.length > 0 && isRaw(type) }, env);
  }
  if (args.length !== 1) return standalone(fail(env, range, 'An array constructor takes one size'));
  return standalone({ kind: 'newArray', dimensions: [coerce(args[0].finish(), PRIMITIVES.int, env)], type, range });
}

/** For `T::m`, the first parameter may be the receiver (JLS 15.13.1). */
function method(referent: Referent, call: Call, [first]: readonly Expression[], env: Env): Operand {
  const { site } = referent;
  const mayReceive =
    isUnbound(referent) && first && isReference(first.type) && isSubtype(first.type, erasure(site.type));
  if (!mayReceive) return methodCall(site, call, env);
  const seen = site.type.kind === 'class' && isRaw(site.type) ? asSuper(first.type, site.type.symbol) : undefined;
  const onFirst: Site = { ...site, type: capture(seen ?? site.type), receiver: first };
  const rest: Call = { ...call, args: call.args.slice(1) };
  const statics = applicable(site, call, env).filter(({ candidate }) => isStatic(candidate.routine));
  const instances = applicable(onFirst, rest, env).filter(({ candidate }) => !isStatic(candidate.routine));
  if (statics.length > 0 && instances.length > 0) {
    return standalone(
      fail(
        env,
        call.range,
        `The reference is ambiguous: ${call.name.text} fits both as a static and as an instance method`,
      ),
    );
  }
  const isStaticCall = statics.length > 0 || (site.methods.length > 0 && site.methods.every(isStatic));
  return isStaticCall ? methodCall(site, call, env) : methodCall(onFirst, rest, env);
}

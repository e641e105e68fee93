import { isCompatible, type Phase } from '../check/context/coercion.ts';
import type { World } from '../declare/world.ts';
import { isJmlOnly, isStatic } from '../members.ts';
import {
  areSameTypes,
  asSuper,
  isInterface,
  isSubclass,
  isSubtype,
  isSubtypeUnchecked,
  isValueClass,
  needsUncheckedConversion,
} from '../relations.ts';
import { argumentsOf, erasure, isRaw, pairing, substitute, type Substitution } from '../substitution.ts';
import type { RoutineSymbol, TypeVariableSymbol } from '../symbols.ts';
import type { Type } from '../type.ts';
import { functionTypeOf } from './functional.ts';
import { openVariable } from './inference-variable.ts';
import { Inference } from './inference.ts';
import type { Operand } from './operand.ts';

/** A routine as seen through one receiver type. */
export interface Candidate {
  readonly routine: RoutineSymbol;
  /** The type arguments of the receiver and those written in the call. */
  readonly known: Substitution;
  readonly isErased: boolean;
  /** The type parameters that are left to infer. */
  readonly variables: readonly TypeVariableSymbol[];
  /** In the declaration's own terms. For a constructor, the type that it makes. */
  readonly result: Type;
}

export interface Choice {
  readonly candidate: Candidate;
  readonly phase: Phase;
  /** Whether the last arguments are gathered into an array. */
  readonly spreads: boolean;
}

/** A candidate's signature with inference variables for its type parameters. */
export interface Instance {
  readonly parameters: readonly Type[];
  result: Type;
  readonly throws: readonly Type[];
  /** Whether an argument needed unchecked conversion, which erases the result (JLS 15.12.2.6). */
  isUnchecked: boolean;
}

const NOTHING: Substitution = () => undefined;

export function candidateOf(routine: RoutineSymbol, site: Type, typeArguments: readonly Type[]): Candidate {
  const owner = isStatic(routine) ? undefined : asSuper(site, routine.owner);
  const result = routine.form === 'constructor' ? site : routine.returnType;
  if (owner && isRaw(owner)) return { routine, known: NOTHING, isErased: true, variables: [], result };
  const ofSite = owner ? argumentsOf(owner) : NOTHING;
  const variables = routine.typeParameters;
  if (typeArguments.length === 0 || typeArguments.length !== variables.length) {
    return { routine, known: ofSite, isErased: false, variables, result };
  }
  const written = pairing(variables, typeArguments);
  return {
    routine,
    known: (variable) => written(variable) ?? ofSite(variable),
    isErased: false,
    variables: [],
    result,
  };
}

export function instanceOf(candidate: Candidate, inference: Inference): Instance {
  const { routine, variables, known, isErased } = candidate;
  let substitution = known;
  if (variables.length > 0) {
    const allowsPrimitive = isValueClass(routine.owner);
    const fresh = variables.map((variable) => inference.declare(variable, allowsPrimitive));
    substitution = (variable) => fresh[variables.indexOf(variable)]?.type ?? known(variable);
    for (const [index, variable] of allowsPrimitive ? [] : fresh.entries()) {
      const bound = substitute(variables[index].upperBound, substitution);
      for (const part of bound.kind === 'intersection' ? bound.parts : [bound]) isSubtype(variable.type, part);
    }
  }
  const view = (type: Type): Type => (isErased ? erasure(type) : substitute(type, substitution));
  const throws = routine.throws.map(view);
  for (const variable of throws.map(openVariable)) if (variable) variable.isThrown = true;
  // The type after `new` is already in the caller's terms, unless it has a diamond.
  const isWritten = routine.form === 'constructor' && variables.length <= routine.typeParameters.length;
  const result = isWritten ? candidate.result : view(candidate.result);
  return { parameters: routine.parameters.map(({ type }) => view(type)), result, throws, isUnchecked: false };
}

export function formalAt(parameters: readonly Type[], index: number, spreads: boolean): Type {
  if (!spreads || index < parameters.length - 1) return parameters[index];
  const last = parameters[parameters.length - 1];
  return last.kind === 'array' ? last.element : last;
}

/** Constrains the arguments by the parameters (JLS 18.5.1). */
export function apply(choice: Choice, args: readonly Operand[], inference: Inference): Instance | undefined {
  const instance = instanceOf(choice.candidate, inference);
  for (let index = 0; index < args.length; index++) {
    const formal = formalAt(instance.parameters, index, choice.spreads);
    const { expression } = args[index];
    if (!args[index].constrain(formal, inference, choice.phase)) return undefined;
    if (expression && needsUncheckedConversion(expression.type, formal)) instance.isUnchecked = true;
  }
  return instance;
}

export function takesCount({ parameters, isVarargs }: RoutineSymbol, count: number): boolean {
  return parameters.length === count || (isVarargs && count >= parameters.length - 1);
}

const JAVA_PHASES = [
  { phase: 'strict', spreads: false },
  { phase: 'loose', spreads: false },
  { phase: 'loose', spreads: true },
] as const;

/** In a specification, a `\bigint` may at last be passed for a machine integer. */
const JML_PHASES = [...JAVA_PHASES, { phase: 'mathematical', spreads: false }] as const;

/** The most specific of the applicable candidates (JLS 15.12.2): none, one, or several that are ambiguous. */
export function selectOverload(
  candidates: readonly Candidate[],
  args: readonly Operand[],
  world: World,
  inSpecification: boolean,
): Choice[] {
  for (const { phase, spreads } of inSpecification ? JML_PHASES : JAVA_PHASES) {
    const applicable: Choice[] = [];
    for (const candidate of candidates) {
      const { routine } = candidate;
      const fits = spreads
        ? routine.isVarargs && takesCount(routine, args.length)
        : routine.parameters.length === args.length;
      const choice = { candidate, phase, spreads };
      if (fits && apply(choice, args, new Inference(world))) applicable.push(choice);
    }
    if (applicable.length === 1) return applicable;
    // Of the machine integers, the widest loses least.
    if (applicable.length > 1) return mostSpecific(applicable, args, world, phase === 'mathematical');
  }
  return [];
}

function mostSpecific(all: readonly Choice[], args: readonly Operand[], world: World, reversed: boolean): Choice[] {
  const beats = (a: Choice, b: Choice): boolean => isAsSpecific(reversed ? b : a, reversed ? a : b, args, world);
  const best = all.filter((choice) => all.every((other) => other === choice || beats(choice, other)));
  if (best.length === 0) {
    const unbeaten = all.filter((choice) => !all.some((other) => other !== choice && beats(other, choice)));
    return unbeaten.length > 1 ? unbeaten : [...all];
  }
  if (best.length === 1) return best;
  const erased = best.map((choice) => ownParameters(choice.candidate).map(erasure));
  const isAlike = (types: readonly Type[], index: number): boolean =>
    areSameTypes(types, erased[0]) || best[index].candidate.isErased !== best[0].candidate.isErased;
  if (!erased.every(isAlike)) return best;
  const preferred = best.reduce((a, b) => (isPreferred(b.candidate, a.candidate) ? b : a));
  const { owner } = preferred.candidate.routine;
  const clashes = ({ candidate: { routine } }: Choice): boolean =>
    isStatic(routine) && !isSubclass(owner, routine.owner);
  return best.some(clashes) ? best : [preferred];
}

/** Among routines with one signature: Java's before a model one, the hiding one, the concrete one, the narrowest result. */
function isPreferred(a: Candidate, b: Candidate): boolean {
  if (isJmlOnly(a.routine) !== isJmlOnly(b.routine)) return isJmlOnly(b.routine);
  const isConcrete = ({ routine }: Candidate): boolean =>
    !routine.modifiers.has('abstract') && !isInterface(routine.owner);
  if (isConcrete(a) !== isConcrete(b)) return isConcrete(a);
  if (isSubclass(b.routine.owner, a.routine.owner)) return false;
  if (isSubclass(a.routine.owner, b.routine.owner)) return true;
  const [first, second] = [a, b].map(({ result, known }) => erasure(substitute(result, known)));
  return isSubtype(first, second) && !isSubtype(second, first);
}

function ownParameters({ routine, known, isErased }: Candidate): Type[] {
  return routine.parameters.map(({ type }) => (isErased ? erasure(type) : substitute(type, known)));
}

/** JLS 15.12.2.5 and 18.5.4. */
function isAsSpecific(a: Choice, b: Choice, args: readonly Operand[], world: World): boolean {
  const first = ownParameters(a.candidate);
  const second = instanceOf(b.candidate, new Inference(world)).parameters;
  const count = a.spreads ? Math.max(args.length, first.length, second.length) : args.length;
  for (let index = 0; index < count; index++) {
    const [s, t] = [formalAt(first, index, a.spreads), formalAt(second, index, b.spreads)];
    if (!isAsSpecificFor(args.at(index), s, t, world)) return false;
  }
  return true;
}

function isAsSpecificFor(argument: Operand | undefined, s: Type, t: Type, world: World): boolean {
  if (argument?.returns && s.kind === 'class' && t.kind === 'class') {
    const areRelated = s.symbol !== t.symbol && (isSubclass(s.symbol, t.symbol) || isSubclass(t.symbol, s.symbol));
    const [f, g] = [s, t].map((type) => functionTypeOf(type, world));
    if (f && g && !areRelated && s.symbol !== t.symbol) {
      if (!areSameTypes(f.parameters, g.parameters)) return false;
      if (f.result.kind === 'void' || g.result.kind === 'void') return g.result.kind === 'void';
      const isPrimitive = f.result.kind === 'primitive';
      if (isPrimitive === (g.result.kind === 'primitive')) return isSubtypeUnchecked(f.result, g.result);
      return argument.returns() === (isPrimitive ? 'primitive' : 'reference');
    }
  }
  return isCompatible(s, t, 'strict', world) && !needsUncheckedConversion(s, t);
}

import type { Range } from '../../../source/source-file.ts';
import { didYouMean } from '../../../source/spelling.ts';
import type * as Syntax from '../../../syntax/tree.ts';
import { elementTypeOf } from '../../conversions.ts';
import type { Expression } from '../../expressions.ts';
import { invocation } from '../../infer/invocation.ts';
import { standalone, type Operand } from '../../infer/operand.ts';
import { candidateOf, selectOverload, takesCount, type Candidate, type Choice } from '../../infer/overloads.ts';
import { checkPurity } from '../../jml/purity.ts';
import {
  classesOf,
  isAccessible,
  isInherited,
  isJmlOnly,
  isStatic,
  methodsOf,
  missingSupertypeOf,
} from '../../members.ts';
import { signatureText, typeText } from '../../names.ts';
import { capture, isInterface, isObject, isReference } from '../../relations.ts';
import { erasure } from '../../substitution.ts';
import type { RoutineSymbol } from '../../symbols.ts';
import type { Type } from '../../type.ts';
import { checkUse, jmlOnlyMessage } from '../context/access.ts';
import { broken, derive, fail, isSpoiled, repeat, report, Sink, type Env } from '../context/env.ts';
import { meantInScope, meantMember } from '../context/misspellings.ts';
import { operandOf } from './expressions.ts';
import { enclosingClasses, instanceFor, meaningOf, type Enclosing } from './names.ts';
import { hiddenCause, resolveArgument, unknownName } from '../context/type-names.ts';

/** Where a method is sought, and what it is called on. */
export interface Site {
  readonly type: Type;
  readonly methods: readonly RoutineSymbol[];
  readonly receiver?: Expression;
  /** For a simple name, the class whose instance an instance method gets. */
  readonly enclosing?: Enclosing;
  readonly direct?: boolean;
}

export interface Call {
  readonly name: Syntax.Name;
  readonly typeArguments: readonly Type[];
  readonly args: readonly Operand[];
  readonly range: Range;
}

export function callOperand(node: Syntax.ExpressionOf<'call'>, env: Env): Operand {
  const { name, range } = node;
  const site = node.target ? qualifiedSite(node.target, name, env) : simpleSite(name, env);
  const args = node.args.map((argument) => operandOf(argument, env));
  const typeArguments = node.typeArgs.map((type) => resolveArgument(type, env));
  return site ? methodCall(site, { name, typeArguments, args, range }, env) : standalone(broken(range));
}

/** The methods of a type with this name. Those that it does not inherit count only where it has no other. */
export function methodsIn(type: Type, name: string, env: Env): readonly RoutineSymbol[] {
  const object = env.world.object.symbol;
  const classes = elementTypeOf(type) ? [object] : classesOf(type);
  const seen = classes.map((symbol) =>
    methodsOf(symbol, name, object).filter((method) => env.seesModel || !isJmlOnly(method)),
  );
  const inherited = seen.flatMap((methods, index) =>
    methods.filter((method) => isInherited(method, classes[index], env.seesModel)),
  );
  const found = inherited.length > 0 ? inherited : seen.flat().filter((method) => !isInterface(method.owner));
  return classes.length > 1 ? [...new Set(found)] : found;
}

export function qualifiedSite(target: Syntax.Expression, name: Syntax.Name, env: Env): Site | undefined {
  const meaning = meaningOf(target, env);
  if (meaning.kind === 'package') return void unknownName(meaning, env, 'either');
  const value = meaning.kind === 'value' ? meaning : undefined;
  const type = meaning.kind === 'value' ? meaning.value.type : meaning.type;
  return siteOf(type, name, env, value?.value, value?.direct);
}

export function siteOf(
  written: Type,
  name: Syntax.Name,
  env: Env,
  receiver?: Expression,
  direct?: boolean,
): Site | undefined {
  if (isSpoiled(env, written)) return undefined;
  const type = receiver ? capturedBound(written) : written;
  env.world.observer?.scope(name.range, env, { type, isValue: !!receiver });
  const methods = methodsIn(type, name.text, env);
  if (methods.length > 0 || (name.text === 'clone' && elementTypeOf(type))) return { type, methods, receiver, direct };
  const cause = missingSupertypeOf(type);
  if (cause) return void repeat(env, cause);
  const [hidden] = methodsIn(type, name.text, derive(env, { seesModel: true }));
  const message = isReference(type)
    ? didYouMean(`${typeText(type)} has no method named ${name.text}`, meantMember(name.text, 'method', type, env))
    : `A value of type ${typeText(type)} has no methods`;
  return void report(env, name.range, hidden ? jmlOnlyMessage(hidden) : message);
}

/** The members of a type variable are those of its captured bound. */
function capturedBound(type: Type): Type {
  if (type.kind === 'variable') {
    const bound = capturedBound(type.symbol.upperBound);
    return bound === type.symbol.upperBound ? type : bound;
  }
  if (type.kind !== 'intersection') return capture(type);
  const parts = type.parts.map(capturedBound);
  return parts.some((part, index) => part !== type.parts[index]) ? { kind: 'intersection', parts } : type;
}

export function simpleSite(name: Syntax.Name, env: Env): Site | undefined {
  const { text, range } = name;
  env.world.observer?.scope(range, env);
  let uninherited: Site | undefined;
  for (const enclosing of enclosingClasses(env)) {
    const { symbol } = enclosing;
    const methods = methodsIn(symbol.type, text, env);
    if (methods.length === 0) continue;
    const site = { type: symbol.type, methods, enclosing };
    if (isInherited(methods[0], symbol, env.seesModel)) return site;
    if (env.spec || !isAccessible(methods[0], env.owner, false)) uninherited ??= site;
  }
  const imported = env.file.staticImports(text, env.seesModel).flat();
  const methods = [...new Set(imported.flatMap(({ type }) => methodsIn(type, text, env).filter(isStatic)))];
  if (methods.length > 0) return { type: methods[0].owner.type, methods };
  if (uninherited || hiddenCause(text, 'member', env)) return uninherited;
  const hidden = env.seesModel ? undefined : simpleSite(name, derive(env, { seesModel: true, sink: new Sink() }));
  if (hidden) return void report(env, range, jmlOnlyMessage(hidden.methods[0]));
  return void report(env, range, didYouMean(`Cannot find a method named ${text}`, meantInScope(text, 'method', env)));
}

/** The accessible candidates that apply best. Nothing is reported. */
export function applicable(site: Site, call: Call, env: Env): Choice[] {
  const guarded = site.direct || site.enclosing ? undefined : site.type;
  const candidates = site.methods
    .filter((method) => takesCount(method, call.args.length) && isAccessible(method, env.owner, env.seesModel, guarded))
    .map((method) => candidateOf(method, site.type, call.typeArguments));
  return selectOverload(candidates, call.args, env.world, !!env.spec);
}

export function methodCall(site: Site, call: Call, env: Env): Operand {
  const { name, args, range } = call;
  if (site.receiver && name.text === 'clone' && args.length === 0 && elementTypeOf(site.type)) {
    return standalone({ kind: 'arrayClone', array: site.receiver, type: site.receiver.type, range });
  }
  const all = (): Candidate[] => site.methods.map((method) => candidateOf(method, site.type, call.typeArguments));
  const choice = decide(applicable(site, call, env), all, call, site.type, env);
  if (!choice) return standalone(broken(range));
  const { routine } = choice.candidate;
  env.world.observer?.reference(name.range, routine, routine.returnType);
  checkUse(routine, site.direct || site.enclosing ? undefined : site.type, name.range, env);
  checkPurity(routine, name.range, env);
  const direct = !!site.direct && !isStatic(routine);
  const receiver = receiverOf(site, routine, name.range, env);
  if (receiver?.type.kind === 'error') return standalone(receiver);
  if (direct && routine.modifiers.has('abstract')) {
    report(env, name.range, `${signatureText(routine)} is abstract, so super cannot call it`);
  }
  if (site.receiver && isStatic(routine) && isInterface(routine.owner) && !env.seesModel)
    report(
      env,
      name.range,
      `${name.text} is a static method of an interface, so call it as ${routine.owner.name}.${name.text}`,
    );
  const isGetClass = name.text === 'getClass' && args.length === 0 && isObject(routine.owner.type);
  return invocation(choice, args, range, env, (invoked) => {
    const type = isGetClass
      ? capture(env.world.knownType('java.lang.Class', { kind: 'wildcard', upper: erasure(site.type) }))
      : invoked.type;
    const { throws } = invoked;
    const written = {
      nameRange: name.range,
      typeArguments: call.typeArguments,
      parameterTypes: invoked.parameters,
      range,
    };
    return { kind: 'call', receiver, routine, args: invoked.args, direct, throws, type, ...written };
  });
}

function receiverOf(site: Site, routine: RoutineSymbol, range: Range, env: Env): Expression | undefined {
  if (site.receiver || isStatic(routine)) return site.receiver;
  if (site.enclosing) return instanceFor(site.enclosing, `the method ${signatureText(routine)}`, range, env);
  return fail(env, range, `The method ${signatureText(routine)} is not static, so it needs an object`);
}

/**
 * The one choice, or else an error. Where only access or one argument is at fault, the choice is returned all the same, so
 * that checking it names the exact cause.
 */
export function decide(
  choices: readonly Choice[],
  candidates: () => readonly Candidate[],
  { name, args }: Call,
  site: Type,
  env: Env,
): Choice | undefined {
  if (choices.length === 1) return choices[0];
  if (args.some(({ expression }) => expression?.type.kind === 'error')) return undefined;
  const list = (all: readonly Candidate[]): string[] => all.map(({ routine }) => signatureText(routine));
  if (choices.length > 1) {
    const rivals = list(choices.map(({ candidate }) => candidate));
    return void report(env, name.range, `The call is ambiguous: it fits both ${rivals[0]} and ${rivals[1]}`);
  }
  const all = candidates();
  const [inaccessible] = selectOverload(all, args, env.world, !!env.spec);
  if (inaccessible) return inaccessible;
  const cause = [site, ...args.flatMap(({ expression }) => expression?.type ?? [])]
    .map(missingSupertypeOf)
    .find(Boolean);
  if (cause) return void repeat(env, cause);
  const near = all.filter(({ routine }) => takesCount(routine, args.length));
  if (near.length === 1 && near[0].variables.length === 0 && !near[0].routine.isVarargs) {
    // A constant that an assignment would narrow is no argument, so that case needs the general message.
    const choice: Choice = { candidate: near[0], phase: 'loose', spreads: false };
    if (!args.some(({ expression }) => expression?.kind === 'constant') && args.some((arg) => arg.isFunctional))
      return choice;
  }
  const given = `(${args.map((argument) => argument.describe()).join(', ')})`;
  const offered = list(near.length > 0 ? near : all);
  const known =
    offered.length === 0 ? '' : `; there ${offered.length > 1 ? 'are' : 'is'} ${offered.slice(0, 4).join(', ')}`;
  const what =
    all.length === 0 || all[0].routine.form === 'constructor'
      ? `constructor of ${typeText(erasure(site))}`
      : `method ${name.text}`;
  return void report(env, name.range, `No ${what} takes ${given}${known}${offered.length > 4 ? ' and others' : ''}`);
}

import { methodsIn } from '../types/check/code/calls.ts';
import type { Env } from '../types/check/context/env.ts';
import { elementTypeOf } from '../types/conversions.ts';
import type { Receiver } from '../types/declare/world.ts';
import { classesOf, isAccessible, isJmlOnly, isStatic, memberType, type Member } from '../types/members.ts';
import { declarationText } from '../types/names.ts';
import { supertypesOf } from '../types/relations.ts';
import type { AnySymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import type { Edit } from './edits.ts';

export interface Completion {
  readonly label: string;
  readonly kind: 'variable' | 'field' | 'method' | 'class' | 'package' | 'keyword';
  readonly detail?: string;
  /** The import that the name needs. */
  readonly edits?: readonly Edit[];
}

const KINDS = {
  variable: 'variable',
  field: 'field',
  routine: 'method',
  class: 'class',
  typeVariable: 'class',
} as const;

function completion(symbol: AnySymbol, type?: Type): Completion {
  return { label: symbol.name, kind: KINDS[symbol.kind], detail: declarationText(symbol, type) };
}

/** Nearest first. A name that a nearer one hides is left out. */
export function completionsIn(env: Env, site: Receiver | undefined): Completion[] {
  const all = site ? membersOf(site.type, env, site.isValue ? 'instance' : 'static') : namesInScope(env);
  const seen = new Set<string>();
  return all.filter(({ label, kind, detail }) => {
    const key = kind === 'method' ? `${detail}` : `${kind === 'class'} ${label}`;
    return !seen.has(key) && seen.add(key);
  });
}

function membersOf(type: Type, env: Env, wanted: 'instance' | 'static' | 'all'): Completion[] {
  const classes = [...classesOf(type).flatMap(supertypesOf), env.world.object.symbol];
  const isOffered = (member: Member): boolean =>
    (wanted === 'all' || isStatic(member) === (wanted === 'static')) &&
    (env.seesModel || !isJmlOnly(member)) &&
    isAccessible(member, env.owner, env.seesModel, wanted === 'instance' ? type : undefined);
  const fields = classes.flatMap((symbol) => symbol.fields).filter(isOffered);
  const names = new Set(classes.flatMap((symbol) => symbol.methods.map(({ name }) => name)));
  const methods = [...names].flatMap((name) => methodsIn(type, name, env)).filter(isOffered);
  return [
    ...(elementTypeOf(type) && wanted === 'instance'
      ? [{ label: 'length', kind: 'field', detail: 'int length' } as const]
      : []),
    ...fields.map((field) => completion(field, memberType(type, field, field.type))),
    ...methods.map((method) => completion(method, memberType(type, method, method.returnType))),
    ...(wanted === 'instance'
      ? []
      : classes.flatMap((symbol) => symbol.memberClasses).map((symbol) => completion(symbol))),
  ];
}

function namesInScope(env: Env): Completion[] {
  const found: Completion[] = [];
  let inStatic = false;
  for (let scope = env.scope; scope; scope = scope.parent) {
    if (scope.kind === 'static') inStatic = true;
    else if (scope.kind === 'class') found.push(...membersOf(scope.symbol.type, env, inStatic ? 'static' : 'all'));
    else if ('symbol' in scope && (scope.kind !== 'variable' || env.seesModel || !isJmlOnly(scope.symbol))) {
      found.push({ ...completion(scope.symbol), label: scope.name });
    }
  }
  const { unit, packageName } = env.file;
  const { loader } = env.world;
  for (const { name, isStatic: ofMembers, onDemand, isModel } of unit?.imports ?? []) {
    if (isModel && !env.seesModel) continue;
    const names = name.map(({ text }) => text);
    const owner = ofMembers ? env.world.qualified(onDemand ? names : names.slice(0, -1)) : undefined;
    if (owner)
      found.push(...membersOf(owner.type, env, 'static').filter(({ label }) => onDemand || label === names.at(-1)));
    else if (!onDemand) found.push({ label: names[names.length - 1], kind: 'class', detail: names.join('.') });
  }
  const siblings = loader.inputs
    .filter((sequence) => sequence.packageName === packageName)
    .flatMap((sequence) => env.world.classesOf(sequence))
    .filter((symbol) => env.seesModel || !isJmlOnly(symbol));
  return [...found, ...siblings.map((symbol) => completion(symbol))];
}

// What an unknown name was probably meant to be. Only the syntax of members is read, so that no class is loaded for it.
import { nearestWord } from '../../../source/spelling.ts';
import { words } from '../../../syntax/lexer/keywords.ts';
import type * as Syntax from '../../../syntax/tree.ts';
import { declared } from '../../declare/declared-class.ts';
import { classesOf, outermost } from '../../members.ts';
import { supertypesOf } from '../../relations.ts';
import type { Type } from '../../type.ts';
import type { Env } from './env.ts';

type Kind = 'variable' | 'method' | 'class';

const WITHOUT_BACKSLASH: Readonly<Record<Kind, ReadonlySet<string>>> = {
  variable: words('result nothing everything not_specified same exception'),
  method: words('old pre fresh typeof type elemtype nonnullelements not_modified not_assigned invariant_for reach'),
  class: words('bigint real TYPE'),
};

const COMMON_CLASSES = words('String Object Integer Long Double Boolean Character Math System Exception StringBuilder');
const PRIMITIVE_TYPES = words('boolean double float long char short byte void');

/** For a simple name. */
export function meantInScope(name: string, kind: Kind, env: Env): string | undefined {
  if (env.spec && WITHOUT_BACKSLASH[kind].has(name)) return `\\${name}`;
  const names: string[] = [];
  for (let scope = env.scope; scope; scope = scope.parent) {
    if (scope.kind === 'class') names.push(...memberNames(scope.symbol.type, kind, env));
    else if (kind === 'variable' && (scope.kind === 'variable' || scope.kind === 'exception')) names.push(scope.name);
    else if (kind === 'class' && scope.kind === 'localClass') names.push(scope.name);
  }
  if (kind === 'variable') names.push('true', 'false', 'null', 'this');
  if (kind === 'class') {
    const siblings = env.world.loader.inputs.filter(({ packageName }) => packageName === env.file.packageName);
    const imported = (env.file.unit?.imports ?? []).filter(({ onDemand, isStatic }) => !onDemand && !isStatic);
    const own = [
      ...siblings.map((sequence) => sequence.name),
      ...imported.map((entry) => entry.name.at(-1)?.text ?? ''),
    ];
    names.push(...own, ...COMMON_CLASSES, ...PRIMITIVE_TYPES);
  }
  return nearestOther(name, names);
}

/** For a name after a dot. */
export function meantMember(name: string, kind: Kind, site: Type, env: Env): string | undefined {
  return nearestOther(name, site.kind === 'array' && kind === 'variable' ? ['length'] : memberNames(site, kind, env));
}

function nearestOther(name: string, candidates: readonly string[]): string | undefined {
  return nearestWord(
    name,
    candidates.filter((candidate) => candidate !== name),
  );
}

function memberNames(site: Type, kind: Kind, env: Env): string[] {
  const namesOf = (member: Syntax.Member): string[] => {
    if (member.kind === 'field') return kind === 'variable' ? member.declarators.map(({ name }) => name.text) : [];
    if (member.kind === 'enumConstant') return kind === 'variable' ? [member.name.text] : [];
    if (member.kind === 'type') return kind === 'class' ? [member.name.text] : [];
    return member.kind === 'routine' && member.form === 'method' && kind === 'method' ? [member.name.text] : [];
  };
  return classesOf(site)
    .flatMap(supertypesOf)
    .flatMap((owner) => {
      const isUsable = (member: Syntax.Member): boolean =>
        member.kind !== 'clause' &&
        (env.seesModel || !member.inAnnotation) &&
        (env.seesModel ||
          outermost(owner) === outermost(env.owner) ||
          !member.modifiers.words.some(({ text }) => text === 'private'));
      return declared(owner).parts.flatMap(({ declaration: { components, members } }) => [
        ...(kind === 'class' ? [] : components.map(({ name }) => name.text)),
        ...members.filter(isUsable).flatMap(namesOf),
      ]);
    });
}

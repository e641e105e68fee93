import type { Range } from '../../source/source-file.ts';
import { isAccessible, isLessVisible, visibilityOf, type Member } from '../members.ts';
import { signatureText } from '../names.ts';
import type { VariableSymbol } from '../symbols.ts';
import type { Type } from '../type.ts';
import { advise, report, type Env } from './env.ts';

export function describeMember(member: Member): string {
  if (member.kind === 'field') return `field ${member.name}`;
  return `${member.form === 'constructor' ? 'constructor' : 'method'} ${signatureText(member)}`;
}

export function jmlOnlyMessage(symbol: Member | VariableSymbol): string {
  const word = symbol.modifiers.has('ghost') ? 'ghost' : 'model';
  return `${symbol.name} is declared ${word}, so only JML annotations can use it`;
}

const adjective = (visibility: string): string => (visibility === 'package' ? 'package-private' : visibility);

/** Java's access rules for code. A specification may look further, but draws a caution. */
export function checkUse(member: Member, site: Type | undefined, range: Range, env: Env): void {
  const visibility = visibilityOf(member.modifiers, env.seesModel);
  const remedy = '; declare it spec_public';
  if (!isAccessible(member, env.owner, env.seesModel, site)) {
    const message = `The ${describeMember(member)} is ${adjective(visibility)} in ${member.owner.name}`;
    if (env.seesModel) advise(env, range, message + remedy);
    else report(env, range, message);
    return;
  }
  const audience = env.spec?.visibility;
  if (!audience || !isLessVisible(visibility, audience)) return;
  const message = `A ${adjective(audience)} specification mentions the ${adjective(visibility)} ${describeMember(member)}${remedy}`;
  if (!env.sink.diagnostics.some((earlier) => earlier.message === message)) advise(env, range, message);
}

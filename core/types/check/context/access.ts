import type { Diagnostic } from '../../../source/diagnostic.ts';
import type { Range } from '../../../source/source-file.ts';
import type { DeclaredField } from '../../declare/declared-field.ts';
import { isAccessible, isLessVisible, isStatic, visibilityOf, type Member } from '../../members.ts';
import { signatureText } from '../../names.ts';
import type { FieldSymbol, VariableSymbol } from '../../symbols.ts';
import type { Type } from '../../type.ts';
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
  const mendable = (message: string): Pick<Diagnostic, 'message' | 'remedies'> => ({
    message: `${message}; declare it spec_public`,
    remedies: [{ kind: 'modifier', word: 'spec_public' }],
  });
  if (!isAccessible(member, env.owner, env.seesModel, site)) {
    const message = `The ${describeMember(member)} is ${adjective(visibility)} in ${member.owner.name}`;
    if (env.seesModel) advise(env, range, mendable(message));
    else report(env, range, message);
    return;
  }
  const audience = env.spec?.visibility;
  if (!audience || !isLessVisible(visibility, audience)) return;
  const complaint = mendable(
    `A ${adjective(audience)} specification mentions the ${adjective(visibility)} ${describeMember(member)}`,
  );
  if (!env.sink.diagnostics.some(({ message }) => message === complaint.message)) advise(env, range, complaint);
}

/** The rules on the simple name of a field in code that runs while its class is being set up (JLS 8.3.3, 8.9.2). */
export function checkEarlyUse(field: FieldSymbol, range: Range, env: Env): void {
  const { initializing, owner, routine } = env;
  if (!initializing || field.owner !== owner || env.seesModel) return;
  if (isStatic(field) !== (initializing === 'static')) {
    if (owner.form === 'enum' && isStatic(field) && field.constant === undefined)
      report(env, range, `The static field ${field.name} is not yet set while the constants of ${owner.name} are made`);
    return;
  }
  const [{ declarator, node }] = (field as DeclaredField).declarations;
  const declared = (declarator ?? node).range;
  if (routine?.form !== 'constructor' && declared.file === range.file && range.start < declared.end)
    report(env, range, `${field.name} is used before its declaration is complete`);
}

import { checkInitializers } from '../check/code/bodies.ts';
import { checkInitializerSpecification } from '../jml/routine-specification.ts';
import { isStatic } from '../members.ts';
import { Remembered, noteRead } from '../reads.ts';
import type { RoutineSpecification } from '../specifications.ts';
import type { Body } from '../statements.ts';
import type { RoutineSymbol } from '../symbols.ts';
import { VOID } from '../type.ts';
import type { DeclaredClass } from './declared-class.ts';
import { membersOf } from './member-table.ts';
import { hasWord } from './modifiers.ts';
import { NULLABLE } from './nullness.ts';

const NO_SPECIFICATION: RoutineSpecification = { cases: [], redundantCases: [], diagnostics: [] };

/** What the routines without a declaration have in common. */
export const BARE_ROUTINE = {
  kind: 'routine',
  typeParameters: [],
  parameters: [],
  isVarargs: false,
  returnType: VOID,
  nullness: NULLABLE,
  throws: [],
  isDeclared: true,
  isPure: false,
  hasBody: true,
  overridden: [],
  specification: NO_SPECIFICATION,
} as const;

export function staticInitializerOf(owner: DeclaredClass): RoutineSymbol | undefined {
  const { file } = owner.primary;
  if (file.role !== 'source' || !file.isJava) return undefined;
  const members = owner.parts.flatMap(membersOf);
  const block = members.find((member) => member.kind === 'initializer' && member.isStatic);
  const hasInvariant = members.some(
    (member) =>
      member.kind === 'clause' &&
      member.clause.kind === 'invariant' &&
      ['static', 'final'].some((word) => hasWord(member.clause.modifiers, word)),
  );
  const hasState = owner.fields.some(
    (field) => isStatic(field) && !field.modifiers.has('model') && field.constant === undefined,
  );
  if (!block && !hasInvariant && !hasState) return undefined;
  const body = new Remembered<Body | undefined>();
  const specification = new Remembered<RoutineSpecification>();
  const routine: RoutineSymbol = {
    ...BARE_ROUTINE,
    form: 'staticInitializer',
    name: '<clinit>',
    owner,
    range: owner.range,
    extent: block?.range ?? owner.range,
    modifiers: new Set(['static']),
    get body() {
      noteRead(routine);
      return body.get(() => checkInitializers(owner, true));
    },
    get specification() {
      return specification.get(() => checkInitializerSpecification(owner, true) ?? NO_SPECIFICATION);
    },
  };
  return routine;
}

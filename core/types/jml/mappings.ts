// `mapped_to`, before a class and on its routines.
import { words } from '../../syntax/lexer/keywords.ts';
import { checkAgainst } from '../check/code/expressions.ts';
import { Sink, derive, inSpecification, isSpoiled, report, type Env } from '../check/context/env.ts';
import { resolveType } from '../check/context/type-names.ts';
import { isIntegral } from '../conversions.ts';
import type { DeclaredClass } from '../declare/declared-class.ts';
import { NULLABLE } from '../declare/nullness.ts';
import type { Expression } from '../expressions.ts';
import { isStatic } from '../members.ts';
import { isClassNamed, isLocationSet, isReference, isValueClass, isValueType } from '../relations.ts';
import type { ClassSpecification, Clause } from '../specifications.ts';
import type { VariableSymbol } from '../symbols.ts';
import { operandsOf } from '../traverse.ts';
import { PRIMITIVES, type ClassType, type Type } from '../type.ts';
import type * as Syntax from '../../syntax/tree.ts';

export function mappingOfClass(owner: DeclaredClass, sink: Sink): ClassSpecification['mapping'] {
  const part =
    owner.origin === 'source'
      ? owner.parts.find(({ declaration, file }) => declaration.mappedTo && file.specifies)
      : undefined;
  if (!part) return undefined;
  const env = inSpecification(owner.envOf(part, sink), { clause: 'mapped_to' });
  const { type: node, range } = part.declaration.mappedTo!;
  const type = resolveType(node, env);
  if (isSpoiled(env, type)) return undefined;
  if (!isValueType(type) || isLocationSet(type) || (type as ClassType).typeArguments.length === 0)
    return void report(env, range, 'A class can be mapped to a \\set<T>, a \\seq<T> or a \\map<K, V>');
  if (!owner.modifiers.has('final'))
    return void report(env, range, 'Only a final class can be mapped, since a subclass could mean something else');
  return { type, range };
}

export function checkMappedTerm(
  { expression, range, redundant }: Syntax.Clause & { kind: 'mapped_to' },
  around: Env,
): Clause[] {
  const { routine, owner } = around;
  const mapping = mappingOfClass(owner, new Sink());
  if (!routine || !mapping || !routine.isPure || redundant || around.spec?.inStatementContract) {
    report(around, range, 'mapped_to needs a pure method or constructor of a class that has mapped_to itself');
    return [];
  }
  const isMapped = (type: Type): boolean => type.kind === 'class' && type.symbol === owner;
  const asValue = (name: string): VariableSymbol => ({
    kind: 'variable',
    name,
    type: mapping.type,
    modifiers: new Set(),
    nullness: NULLABLE,
  });
  const self = routine.form === 'method' && !isStatic(routine) ? asValue('this') : undefined;
  const env = derive(around, { spec: { ...around.spec!, self } });
  // A refinement file may name the parameters in its own way.
  const names = new Map<VariableSymbol, string>();
  for (let scope = env.scope; scope; scope = scope.parent)
    if (scope.kind === 'variable') names.set(scope.symbol, scope.name);
  const parameters = routine.parameters.map((each) => {
    const symbol = isMapped(each.type) ? asValue(each.name) : each;
    env.scope = { kind: 'variable', name: names.get(each) ?? each.name, symbol, parent: env.scope };
    return symbol;
  });
  const { returnType, form } = routine;
  const expected =
    form === 'constructor' || isMapped(returnType)
      ? mapping.type
      : isIntegral(returnType)
        ? PRIMITIVES.bigint
        : returnType;
  if (expected.kind === 'void') return (report(env, range, 'mapped_to needs a method that has a result'), []);
  const term = checkAgainst(expression, expected, env);
  checkParts(term, [...(self ? [self] : []), ...parameters], env);
  return [{ kind: 'mapped_to', term, self, parameters, range, redundant }];
}

const OF_VALUES = words(
  'constant null variable unary binary conditional convert box unbox cast element arrayLiteral error',
);

/** A term speaks of values alone, so it means the same in every state. */
function checkParts(part: Expression | undefined, bound: readonly VariableSymbol[], env: Env): void {
  if (!part) return;
  const whole =
    part.kind === 'call' || part.kind === 'field' ? part.receiver : part.kind === 'element' ? part.array : undefined;
  const name = part.kind === 'call' ? part.routine.name : part.kind === 'field' ? part.symbol.name : '';
  const isOfValue =
    part.kind === 'call' ? isValueClass(part.routine.owner) && name !== 'ofArray' : !!whole && isValueType(whole.type);
  const inner = part.kind === 'quantified' ? part.variables : part.kind === 'let' ? [part.symbol] : [];
  const isPlain =
    part.kind === 'variable'
      ? bound.includes(part.symbol)
      : part.kind === 'element' || !OF_VALUES.has(part.kind)
        ? isOfValue || part.kind === 'let' || (inner.length > 0 && inner.every(({ type }) => !isReference(type)))
        : true;
  if (!isPlain)
    return void report(
      env,
      part.range,
      'The term of mapped_to can use only this, the parameters, constants and the operations of values',
    );
  if (['size', 'length'].includes(name) && whole && !isClassNamed(whole.type, 'org.jmlspecs.lang.seq'))
    report(env, part.range, 'A mapped set or map may be infinite, so it has no size');
  for (const operand of operandsOf(part)) checkParts(operand, [...bound, ...inner], env);
}

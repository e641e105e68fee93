import { checkCondition } from '../check/code/expressions.ts';
import { declareLocal, localVariable } from '../check/code/locals.ts';
import { checkStatement, jumpTarget } from '../check/code/statements.ts';
import {
  Sink,
  advise,
  broken,
  derive,
  inSpecification,
  report,
  type Env,
  type SpecContext,
} from '../check/context/env.ts';
import { requireThrowable } from '../check/context/type-bounds.ts';
import { resolveType } from '../check/context/type-names.ts';
import { NO_MODIFIERS } from '../declare/modifiers.ts';
import type { Clause } from '../specifications.ts';
import type { Type } from '../type.ts';
import { checkMeasure, checkNumber } from './expressions.ts';
import { checkFlowClause, checkObservers } from './flow-clauses.ts';
import { checkMappedTerm } from './mappings.ts';
import { checkRoutineReferences } from './routine-references.ts';
import { checkStoreRefs, isWord } from './store-refs.ts';
import type * as Syntax from '../../syntax/tree.ts';

/** What the clauses of one case share. */
export interface CaseContext extends Omit<SpecContext, 'clause'> {
  readonly behavior: Syntax.SpecificationCase['behavior'];
}

/** A `forall` or `old` variable stays in scope for the clauses after it. */
export function checkClauses(nodes: readonly Syntax.Clause[], context: CaseContext, around: Env): Clause[] {
  const env = derive(around);
  return nodes.flatMap((node) => checkClause(node, context, env));
}

function checkClause(node: Syntax.Clause, context: CaseContext, env: Env): Clause[] {
  const { range } = node;
  if (isDropped(node, env)) return [];
  const common = { range, redundant: isClaim(node, env) };
  const { behavior, result, ...shared } = context;
  const before = inSpecification(env, { ...shared, clause: node.kind });
  const after = (more: Partial<SpecContext>): Env =>
    inSpecification(env, { ...shared, clause: node.kind, twoState: true, ...more });
  const unchecked = (): Clause[] => {
    advise(env, range, `${node.kind} is not checked`);
    return [{ ...common, kind: 'unchecked', name: node.kind }];
  };
  const isForbidden =
    behavior === 'normal'
      ? node.kind === 'signals' || node.kind === 'signals_only'
      : behavior === 'exceptional' && node.kind === 'ensures';
  if (isForbidden)
    report(env, range, `${behavior}_behavior cannot have ${node.kind === 'ensures' ? 'an' : 'a'} ${node.kind} clause`);
  if ('expression' in node && isWord(node.expression, 'not_specified')) return [];
  if ('locations' in node && node.locations.every((location) => isWord(location, 'not_specified'))) return [];
  switch (node.kind) {
    case 'forall':
    case 'old':
      return node.declarators.map((declarator): Clause => {
        const { symbol, initializer } = declareLocal(declarator, node.modifiers, before);
        env.scope = before.scope;
        if (node.kind === 'forall' && initializer)
          report(env, initializer.range, 'A forall variable cannot have an initializer');
        if (node.kind === 'old' && !initializer) report(env, declarator.range, 'An old variable needs an initializer');
        return node.kind === 'forall'
          ? { ...common, kind: 'forall', symbol }
          : { ...common, kind: 'old', symbol, value: initializer ?? broken(range) };
      });
    case 'requires':
      if (isWord(node.expression, 'same')) return [{ ...common, kind: 'requiresSame' }];
      return [{ ...common, kind: 'requires', expression: checkCondition(node.expression, before) }];
    case 'diverges':
      return [{ ...common, kind: 'diverges', expression: checkCondition(node.expression, after({})) }];
    case 'ensures':
      return [{ ...common, kind: 'ensures', expression: checkCondition(node.expression, after({ result })) }];
    case 'requires_free':
    case 'ensures_free':
      return [
        {
          ...common,
          kind: node.kind,
          expression: checkCondition(node.expression, node.kind === 'requires_free' ? before : after({ result })),
        },
      ];
    case 'breaks':
    case 'continues':
    case 'returns':
    case 'leaves': {
      if (!context.inStatementContract)
        report(env, range, 'Only the contract of a statement can speak of a jump out of it');
      if (node.kind === 'leaves') return [{ ...common, kind: 'leaves', by: node.by }];
      // A clause may speak of an unlabelled jump that could not be written there.
      const jump = { kind: node.kind === 'breaks' ? 'break' : 'continue', label: node.label, range } as const;
      const target =
        node.kind === 'returns' ? undefined : jumpTarget(jump, node.label ? env : derive(env, { sink: new Sink() }));
      const returned = node.kind === 'returns' && !Array.isArray(env.returns) ? env.returns : undefined;
      return [
        {
          ...common,
          kind: 'jumps',
          by: node.kind,
          target,
          expression: checkCondition(node.expression, after({ result: returned })),
        },
      ];
    }
    case 'when':
      checkCondition(node.expression, after({}));
      return unchecked();
    case 'measured_by': {
      if (node.expression.kind === 'informal') return unchecked();
      const measure = checkMeasure(node.expression, before);
      if (!node.condition) return [{ ...common, kind: 'measured_by', expression: measure }];
      // Where the condition fails there is no measure, so a recursive call from there cannot be shown to end.
      const condition = checkCondition(node.condition, before);
      const { type } = measure;
      const whenFalse = { kind: 'constant', value: -1n, type, range } as const;
      return [
        {
          ...common,
          kind: 'measured_by',
          expression: { kind: 'conditional', condition, whenTrue: measure, whenFalse, type, range },
        },
      ];
    }
    case 'working_space': {
      const expression = checkNumber(node.expression, after({ result }));
      const { type } = expression;
      if (type.kind === 'primitive' && ['float', 'double', 'real'].includes(type.name))
        report(env, expression.range, `working_space needs a whole number of bytes, but found ${type.name}`);
      const condition = node.condition && checkCondition(node.condition, after({ result }));
      return [{ ...common, kind: 'working_space', expression, condition }];
    }
    case 'determines':
      return [{ ...common, ...checkFlowClause(node, range, before, after({ result })) }];
    case 'duration':
      checkNumber(node.expression, after({ result }));
      if (node.condition) checkCondition(node.condition, after({ result }));
      return unchecked();
    case 'signals': {
      const type = exceptionType(node.type, before);
      const inner = after({ exception: type });
      const symbol = node.name && localVariable({ name: node.name, modifiers: NO_MODIFIERS }, type, inner);
      if (symbol) inner.scope = { kind: 'exception', name: symbol.name, symbol, parent: inner.scope };
      return [{ ...common, kind: 'signals', type, expression: checkCondition(node.expression, inner) }];
    }
    case 'signals_only':
      return [{ ...common, kind: 'signals_only', types: node.types.map((type) => exceptionType(type, before)) }];
    case 'assignable':
    case 'accessible':
      return [{ ...common, kind: node.kind, locations: checkStoreRefs(node.locations, after({})) }];
    case 'captures':
    case 'assignable_free':
      checkStoreRefs(node.locations, before);
      return unchecked();
    case 'callable':
      return [
        { ...common, kind: 'callable', routines: node.routines && checkRoutineReferences(node.routines, before) },
      ];
    case 'equivalent_results':
      return [
        {
          ...common,
          kind: 'equivalent_results',
          observers: checkObservers(node.observers, after({ result })),
        },
      ];
    case 'mapped_to':
      return checkMappedTerm(node, before);
    case 'nested':
      return [
        {
          ...common,
          kind: 'nested',
          alternatives: node.alternatives.map((clauses) => checkClauses(clauses, context, env)),
        },
      ];
    case 'model_program': {
      // No proof rests on a model program, so a fault in it spoils nothing.
      const sink = new Sink();
      checkStatement(node.body, derive(env, { sink, seesModel: true, returns: result }));
      env.sink.addAll(sink.diagnostics.map((diagnostic) => ({ ...diagnostic, severity: 'caution' })));
      return unchecked();
    }
    case 'error':
      return [];
  }
}

/** Whether a `_redundantly` clause must follow from the others. The bundled specifications mean the same in every profile. */
export function isClaim({ redundant }: { readonly redundant: boolean }, { world, file }: Env): boolean {
  return redundant && (world.settings.redundantClauses === 'claims' || file.role !== 'source');
}

export function isDropped({ redundant }: { readonly redundant: boolean }, { world }: Env): boolean {
  return redundant && world.settings.redundantClauses === 'dropped';
}

function exceptionType(node: Syntax.TypeNode, env: Env): Type {
  return requireThrowable(resolveType(node, env), node.range, env);
}

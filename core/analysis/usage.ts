import { contractOf } from '../contracts/contract.ts';
import { interfacesAddedBy, interfacesOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { clauseExpressions, walkExpression, walkStatement, type Visitor } from '../contracts/walk.ts';
import type { Expression, ExpressionOf, Pattern } from '../types/expressions.ts';
import { isStatic, isStaticallyBound } from '../types/members.ts';
import { isObject, isReference, supertypesOf } from '../types/relations.ts';
import type { Statement } from '../types/statements.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { elementKind, isOwnerField, type HeapPart } from './heap-parts.ts';

/** What the text of a call shows of the routines that it may run. */
export interface CallShape {
  readonly routine: RoutineSymbol;
  /** Whether the body that runs is known. */
  readonly isBound: boolean;
  /** The static types of the receiver and the arguments. In `super.m()` and `super(...)` the receiver's is that of `this`. */
  readonly receiverType?: Type;
  readonly argumentTypes: readonly Type[];
  /** Absent for a call that the compiler supplies. */
  readonly argumentExpressions?: readonly Expression[];
}

export interface CallSite extends CallShape {
  readonly receiver: 'this' | 'new' | 'other';
  readonly inSpecification: boolean;
}

export function receiverTypeOf({ receiver }: ExpressionOf<'call'>): Type | undefined {
  return receiver?.kind === 'this' ? receiver.of.type : receiver?.type;
}

/** What a piece of text does by itself, without following its calls. */
export interface Usage {
  readonly reads: Set<HeapPart>;
  /** Writes to objects that the text itself allocated are left out. */
  readonly writes: Map<HeapPart, 'this' | 'any'>;
  /** With those writes too. */
  readonly allWrites: Set<HeapPart>;
  readonly calls: CallSite[];
  allocates: boolean;
  throws: boolean;
  /** Whether it has a loop without a variant. */
  mayLoopForever: boolean;
  /** Whether it has a `finally` block or a resource. */
  cleansUp: boolean;
  /** The interfaces that its lambdas implement. */
  readonly lambdaTypes: Set<ClassSymbol>;
  /** Whether `this` is used other than to reach its fields and methods. */
  leaksThis: boolean;
  /** Whether it does more with some object's `owner` than to set it or to compare it. */
  followsOwner: boolean;
  /** Whether it runs or hides code that the lists above miss. */
  isOpaque: boolean;
}

function emptyUsage(): Usage {
  return {
    reads: new Set(),
    writes: new Map(),
    allWrites: new Set(),
    calls: [],
    allocates: false,
    throws: false,
    mayLoopForever: false,
    cleansUp: false,
    lambdaTypes: new Set(),
    leaksThis: false,
    followsOwner: false,
    isOpaque: false,
  };
}

export const bodyUsage = memoize((routine: RoutineSymbol): Usage => {
  const usage = emptyUsage();
  const initialized = routine.form === 'constructor' ? [...interfacesAddedBy(routine.owner), routine.owner] : [];
  const bodies = [routine.body, ...initialized.map((each) => each.instanceInitializer)];
  usage.isOpaque =
    !routine.body || bodies.some((body) => body?.diagnostics.some((each) => each.severity !== 'caution'));
  for (const body of bodies) if (body) walkStatement(body.block, collector(usage, routine, newLocals(body.block)));
  return usage;
});

export function statementUsage(statement: Statement, routine?: RoutineSymbol): Usage {
  const usage = emptyUsage();
  walkStatement(statement, collector(usage, routine, newLocals(statement)));
  return usage;
}

export const contractUsage = memoize((routine: RoutineSymbol): Usage =>
  expressionUsage(contractOf(routine).cases.flatMap((each) => each.clauses.flatMap(clauseExpressions))),
);

export function expressionUsage(expressions: readonly (Expression | undefined)[]): Usage {
  const usage = emptyUsage();
  const visitor = collector(usage, undefined, new Set());
  for (const expression of expressions) walkExpression(expression, visitor, true);
  return usage;
}

export function isAllocation({ kind }: Expression): boolean {
  return kind === 'new' || kind === 'newArray' || kind === 'arrayLiteral' || kind === 'arrayClone';
}

export function assignedVariables(statement: Statement): Set<VariableSymbol> {
  const assigned = new Set<VariableSymbol>();
  walkStatement(statement, {
    expression(each) {
      if ((each.kind === 'assign' || each.kind === 'update') && each.target.kind === 'variable')
        assigned.add(each.target.symbol);
    },
  });
  return assigned;
}

/** The locals that only ever hold the object that was allocated for them. */
function newLocals(body: Statement): Set<VariableSymbol> {
  const locals = new Set<VariableSymbol>();
  walkStatement(body, {
    statement(each) {
      if (each.kind === 'declare' && each.initializer && isAllocation(each.initializer)) locals.add(each.symbol);
    },
  });
  for (const symbol of assignedVariables(body)) locals.delete(symbol);
  return locals;
}

/** The method without parameters that a value of this type has by that name. */
export function methodOf(type: Type, name: string): RoutineSymbol | undefined {
  const bounds = type.kind === 'variable' ? type.symbol.upperBound : type;
  const classes = (bounds.kind === 'intersection' ? bounds.parts : [bounds])
    .map(erasure)
    .flatMap((each) => (each.kind === 'class' ? supertypesOf(each.symbol) : []));
  const found = classes.flatMap((each) =>
    each.methods.filter((method) => method.name === name && method.parameters.length === 0),
  );
  return found.find((method) => !found.some((other) => other.overridden.includes(method)));
}

/** The `toString` that a concatenation calls on an operand. An interface that declares none has that of `Object`. */
export function toStringOf(operand: Type, text: Type): RoutineSymbol | undefined {
  return (
    methodOf(operand, 'toString') ?? methodOf(text, 'toString')?.overridden.find(({ owner }) => isObject(owner.type))
  );
}

function collector(usage: Usage, routine: RoutineSymbol | undefined, fresh: ReadonlySet<VariableSymbol>): Visitor {
  const isSelf = (each: Expression | undefined): boolean =>
    each?.kind === 'this' && (!routine || each.of === routine.owner);
  const isFresh = (each: Expression | undefined): boolean => each?.kind === 'variable' && fresh.has(each.symbol);
  const harmless = new Set<Expression | undefined>();
  const compared = new Set<Expression>();
  const measured = new Set<RoutineSymbol>();
  const write = (heapPart: HeapPart, target: Expression | undefined): void => {
    usage.allWrites.add(heapPart);
    if (!isFresh(target))
      usage.writes.set(heapPart, isSelf(target) && usage.writes.get(heapPart) !== 'any' ? 'this' : 'any');
  };
  const keptByGhost = (value: Expression | undefined): void => {
    if (value && value.type.kind !== 'primitive')
      walkExpression(value, {
        expression(part) {
          usage.leaksThis ||= part.kind === 'this';
          return !(part.kind === 'field' && part.receiver?.kind === 'this');
        },
      });
  };
  const implicitCall = (type: Type, method: RoutineSymbol | undefined): RoutineSymbol | undefined => {
    if (method)
      usage.calls.push({
        routine: method,
        isBound: isStaticallyBound(method),
        receiver: 'other',
        inSpecification: false,
        receiverType: type,
        argumentTypes: [],
      });
    return method;
  };
  const match = (pattern: Pattern): void => {
    if (pattern.kind !== 'record') return;
    usage.isOpaque = true;
    for (const { accessor, pattern: inner } of pattern.components) {
      implicitCall(pattern.type, accessor);
      match(inner);
    }
  };
  const expression = (each: Expression, inSpecification: boolean): void => {
    const call = (
      site: Pick<CallSite, 'routine' | 'isBound' | 'receiver' | 'receiverType'>,
      args: readonly Expression[],
    ): void =>
      void usage.calls.push({
        ...site,
        inSpecification,
        argumentTypes: args.map((arg) => arg.type),
        argumentExpressions: args,
      });
    usage.allocates ||= isAllocation(each) || ['concat', 'box', 'lambda'].includes(each.kind);
    switch (each.kind) {
      case 'this':
        usage.leaksThis ||= !inSpecification && !harmless.has(each);
        break;
      case 'field':
        harmless.add(each.receiver);
        if (each.symbol.constant === undefined) usage.reads.add(each.symbol);
        usage.followsOwner ||= isOwnerField(each.symbol) && !compared.has(each);
        break;
      case 'binary':
        compared.add(each.left).add(each.right);
        break;
      case 'element':
      case 'arrayClone':
        if (erasure(each.array.type).kind === 'array') usage.reads.add(elementKind(each.array.type));
        break;
      case 'assign':
      case 'update':
        compared.add(each.target);
        if (inSpecification && !(each.target.kind === 'field' && isOwnerField(each.target.symbol)))
          keptByGhost(each.value);
        if (each.target.kind === 'field')
          write(each.target.symbol, isStatic(each.target.symbol) ? undefined : each.target.receiver);
        if (each.target.kind === 'element') write(elementKind(each.target.array.type), each.target.array);
        break;
      case 'call':
        call(
          {
            routine: each.routine,
            isBound: each.direct || isStaticallyBound(each.routine),
            receiver: isSelf(each.receiver) ? 'this' : 'other',
            receiverType: receiverTypeOf(each),
          },
          each.args,
        );
        harmless.add(each.receiver);
        break;
      case 'new':
        call({ routine: each.routine, isBound: true, receiver: 'new' }, each.args);
        usage.leaksThis ||= each.routine.owner.hasOuterInstance;
        break;
      case 'concat':
        for (const { type } of each.operands)
          if (erasure(type).kind === 'class' && !implicitCall(type, toStringOf(type, each.type))) usage.isOpaque = true;
        break;
      case 'instanceof':
        match(each.pattern);
        break;
      case 'switch':
        each.cases.flatMap((one) => one.patterns).forEach(match);
        break;
      case 'lambda':
        for (const symbol of interfacesOf(each.type)) usage.lambdaTypes.add(symbol);
        // The body runs later, perhaps in another state, so `this` escapes with it if it is named there.
        walkStatement(each.body, { expression: (inner) => void (usage.leaksThis ||= inner.kind === 'this') });
        break;
      case 'quantified':
        if (each.variables.some((symbol) => isReference(symbol.type))) usage.reads.add('allocation');
        break;
      case 'function':
        if (each.name === 'keysExist') usage.reads.add('allocation');
        break;
      case 'builtin':
        if (each.name === 'nonnullelements') usage.reads.add('Object[]');
        if (each.name === 'owner' || each.name === 'consistent') usage.reads.add('owners');
        if (each.name === 'consistent') usage.reads.add('open');
        if (each.name === 'invariant_for' || each.name === 'reach') usage.reads.add('anything');
        break;
      case 'space':
        // The value is that of the callee's bound, and so reads what its contract does.
        if (each.callee && !measured.has(each.callee.routine)) {
          measured.add(each.callee.routine);
          for (const { clauses } of contractOf(each.callee.routine).cases)
            for (const clause of clauses.filter(({ kind }) => ['requires', 'old', 'working_space'].includes(kind)))
              for (const part of clauseExpressions(clause)) walkExpression(part, { expression }, true);
        }
        break;
      case 'classPredicate':
      case 'framePredicate':
      case 'foreign':
        usage.reads.add('anything');
        break;
    }
  };
  const statement = (each: Statement): void => {
    if (each.kind === 'declare' && each.symbol.modifiers.has('ghost')) keptByGhost(each.initializer);
    usage.cleansUp ||= each.kind === 'try' && (!!each.finalizer || each.resources.length > 0);
    usage.throws ||= each.kind === 'throw' || each.kind === 'javaAssert';
    usage.mayLoopForever ||= each.kind === 'loop' && each.specification.variants.length === 0;
    usage.isOpaque ||= each.kind === 'havoc' || each.kind === 'opaque' || each.kind === 'halt';
    if (each.kind === 'switch') each.cases.flatMap((one) => one.patterns).forEach(match);
    if (each.kind === 'constructorCall')
      usage.calls.push({
        routine: each.routine,
        isBound: true,
        receiver: 'this',
        inSpecification: false,
        receiverType: routine?.owner.type ?? each.routine.owner.type,
        argumentTypes: each.args.map((arg) => arg.type),
        argumentExpressions: each.args,
      });
    if (each.kind !== 'forEach') return;
    if (erasure(each.source.type).kind === 'array') return void usage.reads.add(elementKind(each.source.type));
    const iterator = implicitCall(each.source.type, methodOf(each.source.type, 'iterator'))?.returnType;
    if (!iterator || !['hasNext', 'next'].every((name) => implicitCall(iterator, methodOf(iterator, name))))
      usage.isOpaque = true;
  };
  return { expression, statement };
}

/** What a body does when it runs, which leaves out the bodies of its lambdas. */
export function usageWithoutLambdas(routine: RoutineSymbol): Usage {
  const usage = emptyUsage();
  const { expression, statement } = collector(usage, routine, new Set());
  walkStatement(routine.body?.block, {
    statement,
    expression: (each, inSpecification) => (expression!(each, inSpecification), each.kind !== 'lambda'),
  });
  return usage;
}

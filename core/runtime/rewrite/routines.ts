// Puts the body of a method, constructor, initializer or lambda between the library's `enter` and `exit`.
import { contractOf, isPlatform } from '../../contracts/contract.ts';
import type { Range } from '../../source/source-file.ts';
import type * as Syntax from '../../syntax/tree.ts';
import type { ExpressionOf } from '../../types/expressions.ts';
import { typeText } from '../../types/names.ts';
import { isObject } from '../../types/relations.ts';
import { constructorCallOf, type Statement } from '../../types/statements.ts';
import type { RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import { isExpression, someNode, type Node } from '../../types/traverse.ts';
import { Activation } from '../describe/activation.ts';
import { Body, type Place } from './body.ts';
import { objectArray, writtenParameters, writtenType, writtenTypeParameters } from './java-text.ts';
import { needsLicence } from './stores.ts';

const CALL = 'escj.runtime.Call';

interface Opened {
  readonly body: Body;
  /** Java for the call of `enter`. */
  enter(self: string): string;
}

interface Declaration {
  readonly name: string;
  readonly range: Range;
  readonly extent: Range;
  readonly parameters: readonly VariableSymbol[];
  readonly block: Statement;
  readonly isConstructor?: boolean;
}

function open({ name, block, isConstructor = false, ...rest }: Declaration, place: Place): Opened {
  const { unit, owner, hooks } = place;
  const { extent } = rest;
  const isOutside = ({ range }: VariableSymbol): boolean => range?.file === extent.file && range.end <= extent.start;
  const captures = (symbol: VariableSymbol): boolean => isOutside(symbol) && place.isEffectivelyFinal(symbol);
  const activation = new Activation(unit, { ...rest, owner, isConstructor, captures });
  let site: number | undefined;
  return {
    body: new Body(place, activation, block, extent),
    enter(self) {
      site ??= unit.addSite(() => activation.describe(name));
      return `${hooks}.enter(${site}, ${self}, ${objectArray(activation.usesArguments ? activation.arguments : [])})`;
    },
  };
}

function ending({ call }: Body, place: Place, result = ''): string {
  const thrown = place.fresh('thrown');
  return ` catch (java.lang.Throwable ${thrown}) { ${call}.threw(${thrown}); throw ${thrown}; } finally { ${call}.exit(${result}); }`;
}

const ifNeeded = (body: Body, text: () => string) => (): string => (body.isNeeded ? text() : '');

/** Whether a body, or anything that it may run, can write a location that needs a licence. */
function mayStore(blocks: readonly (Statement | undefined)[], place: Place): boolean {
  const stores = (node: Node): boolean => {
    if (!isExpression(node))
      return node.kind === 'constructorCall'
        ? !isObject(node.routine.owner.type)
        : ['set', 'forEach'].includes(node.kind);
    if (node.kind === 'assign' || node.kind === 'update') return needsLicence(node.target, place);
    return node.kind === 'call' || node.kind === 'new' || node.kind === 'concat';
  };
  return blocks.some((block) => someNode(block, stores));
}

function openRoutine(routine: RoutineSymbol, extent: Range, place: Place): Opened {
  const { owner, parameters, name } = routine;
  const isConstructor = routine.form === 'constructor';
  const block = routine.body?.block ?? { kind: 'block', statements: [], range: extent };
  const title = isConstructor
    ? `the constructor of ${typeText(owner.type)}`
    : `${typeText(owner.type).replace(/<.*/, '')}.${name}`;
  const isImplicit = routine.implicit === 'defaultConstructor' || routine.implicit === 'anonymousConstructor';
  const range = routine.range ?? extent;
  const opened = open(
    { name: title, range, extent, parameters: isImplicit ? [] : parameters, block, isConstructor },
    place,
  );
  const { activation } = opened.body;
  const blocks = [block, isConstructor ? owner.instanceInitializer?.block : undefined];
  // What the compiler supplies has the contract of what it calls, or one that holds by construction.
  if (!routine.implicit)
    activation.addContract(contractOf(routine), { mayStore: mayStore(blocks, place), hasSelf: true });
  activation.addClassClauses(routine);
  return opened;
}

export function rewriteMethod(routine: RoutineSymbol, node: Syntax.RoutineDeclaration, place: Place): void {
  const block = routine.body?.block;
  if (!block || !node.returnType) return;
  const { body, enter } = openRoutine(routine, node.range, place);
  const { returnType } = routine;
  const hasResult = returnType.kind !== 'void' && body.activation.checksExit;
  const first = returnType.kind !== 'primitive' ? 'null' : returnType.name === 'boolean' ? 'false' : '0';
  const result = hasResult ? `${writtenType(node.returnType)} ${body.result} = ${first}; ` : '';
  if (hasResult) body.returning = [`${body.result} = `, ''];
  place.edits.wrap(
    block.range,
    ifNeeded(body, () => `{ ${CALL} ${body.call} = ${enter(place.hasThis ? 'this' : 'null')}; ${result}try `),
    ifNeeded(body, () => `${ending(body, place, hasResult ? body.result : '')} }`),
  );
  place.statement(block, { ...place, body });
}

export function rewriteInitializerBlock(block: Statement, place: Place): void {
  const { range } = block;
  const { body, enter } = open(
    { name: `an initializer of ${place.owner.name}`, range, extent: range, parameters: [], block },
    place,
  );
  place.edits.wrap(
    range,
    ifNeeded(body, () => `{ ${CALL} ${body.call} = ${enter(place.hasThis ? 'this' : 'null')}; try { `),
    ifNeeded(body, () => ` }${ending(body, place)} }`),
  );
  place.statement(block, { ...place, body }, true);
}

/**
 * Nothing can stand before `super(...)`. So where code runs there, or in initializers, and something must be checked or
 * kept first, the constructor enters the call in the arguments of a private twin, which has the written body.
 */
export function rewriteConstructor(routine: RoutineSymbol, node: Syntax.RoutineDeclaration, place: Place): void {
  const { edits, owner } = place;
  const block = routine.body?.block;
  if (block?.kind !== 'block') return;
  const { body, enter } = openRoutine(routine, node.range, place);
  const first = constructorCallOf(routine);
  const isWritten = !!first && first.range.start > block.range.start;
  const isCompact = node.form === 'compactConstructor';
  const runsCode =
    (!!first && !isObject(first.routine.owner.type) && (isWritten || owner.form === 'class')) ||
    !!owner.instanceInitializer;
  const hasTwin = (): boolean => runsCode && body.activation.checksEntry;
  edits.insert(block.range.start, () => (hasTwin() ? twinOf(node, body, enter('null'), place) : ''));
  // The fields of a record must have their values before the exit is checked.
  if (isCompact)
    edits.insert(
      block.range.start,
      ifNeeded(body, () => `(${componentsOf(place).join(', ')}) `),
    );
  body.earliest = isWritten ? first.range.end : block.range.start + 1;
  edits.insert(
    body.earliest,
    ifNeeded(
      body,
      () => ` ${hasTwin() ? `${body.call}.begin(this)` : `${CALL} ${body.call} = ${enter('this')}`}; try { `,
    ),
  );
  const end = (): string =>
    body.isNeeded ? `${isCompact ? componentStores(place) : ''}}${ending(body, place)} }` : '}';
  edits.replace({ start: block.range.end - 1, end: block.range.end }, end);
  place.statement(block, { ...place, body });
}

/** The extra parameters are such that no written call, with its nulls, is likely to fit them. */
function twinOf(node: Syntax.RoutineDeclaration, { call }: Body, entered: string, place: Place): string {
  const values = [entered, "'e'", `(${CALL}) null`, ...node.parameters.map(({ name }) => name.text)];
  const extra = [`${CALL} ${call}`, `char ${place.fresh('unused')}`, `${CALL} ${place.fresh('unused')}`];
  const parameters = [...extra, ...writtenParameters(node.parameters, false)].join(', ');
  const throws = node.throws.length > 0 ? ` throws ${node.throws.map(writtenType).join(', ')}` : '';
  return `{ this(${values.join(', ')}); } private ${writtenTypeParameters(node.typeParameters)}${node.name.text}(${parameters})${throws} `;
}

function componentsOf({ declaration }: Place): string[] {
  return writtenParameters(declaration.components, true);
}

function componentStores({ owner }: Place): string {
  return owner.components.map(({ name }) => `this.${name} = ${name}; `).join('');
}

/** A member that checks the end of a constructor which the compiler supplies. */
export function implicitConstructor(routine: RoutineSymbol, place: Place): string {
  const { owner, declaration } = place;
  const { body, enter } = openRoutine(routine, declaration.range, place);
  if (!body.isNeeded) return '';
  const check = `${enter('this')}.exit();`;
  if (owner.form !== 'record') return `{ ${check} }`;
  return `public ${owner.name}(${componentsOf(place).join(', ')}) { ${componentStores(place)}${check} }`;
}

export function rewriteLambda(lambda: ExpressionOf<'lambda'>, around: Place): void {
  const { implemented, parameters, returnType, range } = lambda;
  const contract = contractOf(implemented);
  // The bundled contracts of functional interfaces serve the prover's callers, and bind no lambda.
  const isBound = !isPlatform(implemented.owner);
  const written = around.syntax.find('lambda', range);
  if (!written) {
    if (isBound && contract.isSpecified)
      around.unit.skip(range, `The contract of ${implemented.name}`, 'a method reference has no body');
    return;
  }
  const place = { ...around, initializing: undefined, loops: [] };
  const { body, enter } = open({ name: 'a lambda', range, extent: range, parameters, block: lambda.body }, place);
  if (isBound) body.activation.addContract(contract, { mayStore: mayStore([lambda.body], place), hasSelf: false });
  const cast = returnType.kind === 'primitive' ? `(${returnType.name}) ` : '';
  const [before, after] = (body.returning = [`${body.call}.returning(${cast}(`, '))']);
  const [start, end] =
    written.body.kind === 'block'
      ? ['', '']
      : returnType.kind === 'void'
        ? ['{ ', '; }']
        : [`{ return ${before}`, `${after}; }`];
  place.edits.wrap(
    written.body.range,
    ifNeeded(
      body,
      () => `{ ${CALL} ${body.call} = ${enter(place.hasThis && body.isUsed ? 'this' : 'null')}; try ${start}`,
    ),
    ifNeeded(body, () => `${end}${ending(body, place)} }`),
  );
  place.statement(lambda.body, { ...place, body });
}

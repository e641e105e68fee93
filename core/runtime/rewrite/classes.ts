// Rewrites the members of one class, and adds those that the checks need.
import { declared } from '../../types/declare/declared-class.ts';
import { DeclaredRoutine } from '../../types/declare/declared-routine.ts';
import { isJmlOnly, isStatic } from '../../types/members.ts';
import { isInterface } from '../../types/relations.ts';
import type { Statement } from '../../types/statements.ts';
import type { ClassSymbol, RoutineSymbol } from '../../types/symbols.ts';
import { bindsObjects, classClauses, initializedFields } from '../describe/classes.ts';
import { Slots, writtenArithmetic } from '../describe/context.ts';
import { contextOf } from '../describe/expressions.ts';
import { node } from '../describe/nodes.ts';
import { markerOf } from '../describe/unit.ts';
import type { Place, Rewriting } from './body.ts';
import { rewriteExpression, rewriteStatement } from './code.ts';
import { ghostStore } from './jml-statements.ts';
import { implicitConstructor, rewriteConstructor, rewriteInitializerBlock, rewriteMethod } from './routines.ts';
import { rewriteInitializer } from './stores.ts';

export function rewriteClass(owner: ClassSymbol, rewriting: Rewriting): void {
  const { unit, edits } = rewriting;
  const { declaration } = declared(owner).primary;
  const placeOf = (
    routine: RoutineSymbol | undefined,
    hasThis: boolean,
    initializing?: Place['initializing'],
  ): Place => {
    const arithmetic = writtenArithmetic('code', owner, routine) ?? unit.program.settings.codeArithmetic;
    const walk = { statement: rewriteStatement, expression: rewriteExpression };
    return { ...rewriting, ...walk, owner, declaration, routine, arithmetic, hasThis, initializing, loops: [] };
  };
  unit.addClass(owner, classClauses(unit, owner));
  for (const each of [owner, ...owner.methods, ...owner.constructors])
    if (each.modifiers.has('code_bigint_math'))
      unit.skip(each.range, 'Overflow', 'the JVM wraps around where code_bigint_math would not');

  const [ofObject, ofClass] = [placeOf(undefined, true, 'instance'), placeOf(undefined, false, 'static')];
  const added: string[] = [];
  announceBirth(ofObject, added);
  rewriteInitializers(owner.instanceInitializer?.block, ofObject, added);
  rewriteInitializers(owner.staticInitializer?.body?.block, ofClass, added);
  for (const routine of [...owner.constructors, ...owner.methods].filter((each) => !isJmlOnly(each))) {
    const written = routine instanceof DeclaredRoutine && !routine.implicit ? routine.implementation?.node : undefined;
    const isConstructor = routine.form === 'constructor';
    const place = placeOf(routine, !isStatic(routine), isConstructor ? 'instance' : undefined);
    if (written) (isConstructor ? rewriteConstructor : rewriteMethod)(routine, written, place);
    else if (isConstructor && routine.implicit) added.push(implicitConstructor(routine, place));
  }
  added.push(...ghostFields(owner), announceInitialized(ofClass));
  edits.insert(declaration.range.end - 1, () => {
    const members = [...added, ...helpers(owner, rewriting)].filter(Boolean).join(' ');
    // The semicolon ends the constants of an enum.
    return members && `; ${members} `;
  });
}

function hasInitializers(owner: ClassSymbol): boolean {
  return !isInterface(owner) && owner.form !== 'record';
}

/** The first initializer of an object tells the library that it is new. */
function announceBirth({ owner, declaration, unit, edits, hooks }: Place, added: string[]): void {
  const isBound = bindsObjects(unit, owner);
  if (!hasInitializers(owner) || (owner.superclass?.symbol.origin === 'source' && !isBound)) return;
  const isJava = (member: (typeof declaration.members)[number]): boolean =>
    member.kind !== 'enumConstant' && member.kind !== 'clause' && !member.inAnnotation;
  const first = owner.form === 'enum' ? declaration.members.find(isJava) : declaration.members.at(0);
  const text = `{ ${hooks}.born(this, ${isBound}); } `;
  if (first) edits.insert(first.range.start, text);
  else added.push(text);
}

function rewriteInitializers(all: Statement | undefined, place: Place, added: string[]): void {
  for (const statement of all?.kind === 'block' ? all.statements : []) {
    if (statement.kind === 'set') initializeGhost(statement, place, added);
    else if (statement.range.file !== place.unit.file) continue;
    else if (statement.kind === 'expression' && statement.expression.kind === 'assign') {
      const { target, value } = statement.expression;
      if (target.kind === 'field' && target.symbol.constant !== undefined) continue;
      rewriteInitializer(target, value, place);
      rewriteExpression(value, place);
    } else if (statement.kind === 'specified' && !place.hasThis) {
      place.unit.skip(statement.range, 'This contract', 'initialization is no call');
      rewriteInitializerBlock(statement.body, place);
    } else rewriteInitializerBlock(statement, place);
  }
}

/** A ghost field that is not set here gets its first value when it is first read. */
function initializeGhost({ expression, range }: Statement & { kind: 'set' }, place: Place, added: string[]): void {
  const { unit, owner, hasThis, hooks, edits } = place;
  const isConstant = expression.kind === 'assign' && expression.value.kind === 'constant';
  if (isConstant || isInterface(owner) || (hasThis && !hasInitializers(owner))) return;
  const slots = new Slots();
  const store = node('set', [], ...ghostStore(expression, range, contextOf(unit, slots, owner), place));
  const site = unit.addSite(() => node('initializer', slots.count, store));
  const text = `${hasThis ? '' : 'static '}{ ${hooks}.initialize(${site}, ${hasThis ? 'this' : 'null'}); } `;
  if (range.file === unit.file && owner.form !== 'enum' && edits.commentAt(range.start))
    edits.insert(range.start, text);
  else added.push(text);
}

/** Transient, so that the serialized form stays as it was. */
function ghostFields(owner: ClassSymbol): string[] {
  return (hasInitializers(owner) ? owner.fields : [])
    .filter((field) => field.modifiers.has('ghost') && !isStatic(field))
    .map(({ name }) => `private transient java.lang.Object escj$${name};`);
}

function announceInitialized({ owner, unit, hooks }: Place): string {
  const slots = new Slots();
  const fields = isInterface(owner) ? [] : initializedFields(unit, slots, owner, true);
  const hasInvariants = !isInterface(owner) && owner.specification.invariants.some((it) => it.isStatic);
  if (!owner.range || (fields.length === 0 && !hasInvariants)) return '';
  const described = node('initialized', unit.class(owner), unit.place(owner.range), slots.count, fields);
  return `static { ${hooks}.initialized(${unit.addSite(() => described)}); }`;
}

/** `javac` drops the field for an enclosing instance that no code uses. */
function helpers(owner: ClassSymbol, { unit }: Rewriting): string[] {
  const outer = owner.hasOuterInstance && unit.readsOuter.has(owner) ? owner.enclosingClass?.name : undefined;
  return [
    unit.marked.has(owner) ? `private void ${markerOf(owner)}() {}` : '',
    outer ? `private java.lang.Object escj$outer() { return ${outer}.this; }` : '',
  ];
}

import { effectsOf } from '../contracts/effects.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { isField, isImmutable } from '../contracts/regions.ts';
import { bodyUsage } from '../contracts/usage.ts';
import { NULL, equal, ite, or, select, store } from '../logic/connectives.ts';
import { BOOL } from '../logic/sort.ts';
import { FALSE, type Term } from '../logic/term.ts';
import { isStatic } from '../types/members.ts';
import type { StatementOf } from '../types/statements.ts';
import type { ClassSymbol, FieldSymbol } from '../types/symbols.ts';
import type { Activation, Construction } from './activation.ts';
import { callRoutine } from './calls.ts';
import { nonNullOperand, operands } from './expressions.ts';
import { arbitraryLike, forgetPlaces } from './havoc.ts';
import { specifiedStatement } from './jml-statements.ts';
import { place } from './locations.ts';
import { defaultValue, sortOf } from './sorts.ts';
import { bodyOf, statement } from './statements.ts';
import { inferred, type Translation } from './translation.ts';
import { assumeFieldsSet, isStored } from './unset-fields.ts';

export function startConstruction(t: Translation, object: Term, of: ClassSymbol): Construction {
  const leaked = t.out.local('leaked', BOOL);
  t.out.assign(leaked, FALSE);
  t.invariants.owe(of, t.out.point);
  return { object, of, leaked };
}

/** Notes that these values are handed to other code, or stored where it can find them. */
export function leak({ t, constructing }: Activation, values: readonly (Term | undefined)[]): void {
  if (!constructing) return;
  const { object, leaked, of } = constructing;
  t.out.assign(
    leaked,
    or(leaked, ...values.map((value) => (value?.sort.kind === 'ref' && value !== NULL ? equal(value, object) : FALSE))),
  );
  // The object may belong to a subclass, whose invariants then count too.
  const mayBeAlias = values.some((value) => value?.sort.kind === 'ref') && bodyUsage(t.routine).leaksThis;
  if (mayBeAlias || values.includes(object))
    for (const each of hierarchyOf(t.program).subclassesOf(of)) t.invariants.seeds.add(each);
}

/** Gives a class's own fields their default values: those of an object, or the static ones. */
export function clearFields(t: Translation, of: ClassSymbol, object: Term | undefined): void {
  t.out.defer(() => {
    for (const field of of.fields) {
      const target = t.heap.variables.get(field);
      if (!target || !isStored(field) || isStatic(field) !== !object) continue;
      const value = defaultValue(sortOf(field.type));
      t.out.assign(target, object ? store(target, object, value) : value);
    }
  });
}

/** An object has no owner until its constructor has ended. */
export function ownerIsNull(t: Translation, object: Term, use: (condition: Term) => void): void {
  t.out.defer(() => {
    const owner = [...t.heap.variables].find(
      ([field]) => isField(field) && field.name === 'owner' && field.owner.qualifiedName === 'java.lang.Object',
    );
    if (owner) use(equal(select(owner[1], object), NULL));
  });
}

/** `this(...)` or `super(...)`, and after the latter the initializers of the class. */
export function constructorCall(a: Activation, call: StatementOf<'constructorCall'>): void {
  const { t } = a;
  const { routine, which, range } = call;
  const { object } = a.constructing!;
  const { owner } = a.routine;
  const [outer, ...args] = operands(a, [call.outer, ...call.args]);
  if (outer && call.outer) {
    nonNullOperand(a, outer, call.outer, call.outer.range);
    t.out.assume(equal(t.heap.outerOf(routine.owner, object), outer));
  }
  if (which === 'super') clearFields(t, owner, object);
  if (routine.owner.qualifiedName === 'java.lang.Object')
    ownerIsNull(t, object, (condition) => t.out.assume(condition));
  else {
    const escapes = routine.hasBody && !inferred(t, effectsOf(t.program).keepsThis(routine));
    if (escapes) leak(a, [object]);
    callRoutine(a, {
      routine,
      receiver: object,
      args: args as Term[],
      direct: true,
      constructs: 'delegated',
      range,
      argumentTypes: call.args.map((each) => each.type),
      argumentRanges: call.args.map((each) => each.range),
      type: routine.returnType,
    });
    // The object is new to that constructor, so an override that it calls may write our fields whatever its frame says.
    if (escapes && which === 'super') forgetFields(t, object, (field) => field.owner === owner);
  }
  const initializer = which === 'super' ? owner.instanceInitializer : undefined;
  const specification = which === 'super' ? owner.specification.initializer : undefined;
  const run = (inner: Activation): void => initializer && statement(inner, bodyOf(initializer));
  if (specification) specifiedStatement(a, specification, range, run);
  else run(a);
}

/** The fields that a delegated constructor sets get arbitrary values, `final` ones too. */
export function forgetFields(t: Translation, object: Term, isSet: (field: FieldSymbol) => boolean): void {
  t.out.defer(() => {
    for (const [field, target] of t.heap.variables) {
      if (field === 'anything') t.out.havoc(target);
      else if (isField(field) && !isStatic(field) && isSet(field)) forgetPlaces(t, target, [place(field, object)]);
    }
  });
}

/** Goes on to when construction has ended: a `final` field that still has its default value may have another by then. */
export function finishConstruction({ t, constructing }: Activation): void {
  const { statics } = t.heap.unfinished;
  const { object, of } = constructing ?? t.heap.unfinished;
  t.out.defer(() => {
    for (const [field, target] of t.heap.variables) {
      if (!isField(field) || !isImmutable(field) || !isStored(field)) continue;
      if (field.owner !== (isStatic(field) ? statics : of)) continue;
      const holder = isStatic(field) ? undefined : object;
      const cell = (map: Term): Term => (holder ? select(map, holder) : map);
      const isUnset = equal(cell(target), defaultValue(sortOf(field.type)));
      const value = ite(isUnset, cell(arbitraryLike(t, target)), cell(target));
      t.out.assign(target, holder ? store(target, holder, value) : value);
    }
  });
  if (object && of) assumeFieldsSet(t, object, of, true);
}

import { isError, type Diagnostic } from '../../source/diagnostic.ts';
import { withoutEchoes } from '../check/code/bodies.ts';
import { checkAgainst, checkCondition, checkValue } from '../check/code/expressions.ts';
import { thisOf } from '../check/code/names.ts';
import { Sink, broken, derive, fail, inSpecification, isSpoiled, report, type Env } from '../check/context/env.ts';
import { checkClassRules } from '../check/declarations/class-rules.ts';
import { checkModifiers } from '../check/declarations/modifier-rules.ts';
import type { ClassPart, DeclaredClass } from '../declare/declared-class.ts';
import { membersOf } from '../declare/member-table.ts';
import type { Expression } from '../expressions.ts';
import { fieldsOf, isStatic, memberType, visibilityOf } from '../members.ts';
import { typeText } from '../names.ts';
import { classRefinementDiagnostics } from '../refinement-rules.ts';
import { isInterface, isLocationSet, isReference } from '../relations.ts';
import type { ClassSpecification, GroupMembership, StoreRef, TypeClause } from '../specifications.ts';
import type { FieldSymbol } from '../symbols.ts';
import { operandsOf } from '../traverse.ts';
import { isClaim, isDropped } from './clauses.ts';
import { checkMeasure } from './expressions.ts';
import { checkHeapLocations, checkSet } from './location-sets.ts';
import { mappingOfClass } from './mappings.ts';
import { checkRoutineReferences } from './routine-references.ts';
import { audienceOf, checkInitializerSpecification } from './routine-specification.ts';
import { checkStoreRefs, isWord } from './store-refs.ts';
import type * as Syntax from '../../syntax/tree.ts';

type Lists = Omit<ClassSpecification, 'diagnostics' | 'initializer' | 'mapping' | 'isExplicit'>;
type OpenLists = { [Key in keyof Lists]: Lists[Key][number][] };

export function checkClassSpecification(owner: DeclaredClass): ClassSpecification {
  const sink = new Sink();
  const lists: OpenLists = {
    invariants: [],
    constraints: [],
    initially: [],
    axioms: [],
    represents: [],
    readable: [],
    writable: [],
    monitors: [],
    memberships: [],
    readFrames: [],
    boundaries: [],
  };
  for (const part of owner.parts) sink.addAll(part.declaration.diagnostics);
  if (owner.origin === 'source') checkClassRules(owner, sink);
  sink.addAll(classRefinementDiagnostics(owner));
  for (const part of owner.parts.toReversed().filter(({ file }) => file.unit)) {
    for (const member of membersOf(part)) {
      if (member.kind === 'field' || member.kind === 'enumConstant') sink.addAll(member.diagnostics);
      if (member.kind === 'clause') sink.addAll(checkTypeClause(member, part, owner, lists));
    }
  }
  const declared = owner.parts.some(({ file }) => file.unit) ? owner.fields : [];
  for (const field of declared.filter(({ modifiers }) => modifiers.has('monitored'))) {
    const { range } = field.declarations[0].name;
    const lock: Expression = isStatic(field)
      ? { kind: 'classLiteral', of: owner.type, type: owner.world.knownType('java.lang.Class'), range }
      : thisOf(owner, range);
    lists.monitors.push({
      field,
      expression: lock,
      owner,
      isStatic: isStatic(field),
      illFormed: false,
      redundant: false,
      range,
    });
  }
  const initializer = owner.origin === 'source' ? checkInitializerSpecification(owner, false) : undefined;
  sink.addAll(initializer?.diagnostics ?? []);
  const isExplicit = owner.world.settings.explicitInvariants || lists.readFrames.some(({ field }) => !field);
  return { ...lists, isExplicit, mapping: mappingOfClass(owner, sink), initializer, diagnostics: sink.diagnostics };
}

function checkTypeClause(
  member: Syntax.ClauseDeclaration,
  part: ClassPart,
  owner: DeclaredClass,
  lists: OpenLists,
): Diagnostic[] {
  const { clause: node, diagnostics } = member;
  const { range } = node;
  const sink = new Sink();
  const words = new Set(node.modifiers.words.map(({ text }) => text));
  const outside = inSpecification(owner.envOf(part, sink), { clause: node.kind });
  if (isDropped(node, outside)) return [];
  const redundant = isClaim(node, outside);
  checkModifiers(node.modifiers, 'clause', undefined, outside);
  const field = 'field' in node ? fieldNamed(node.field, outside) : undefined;
  const isFinal = node.kind === 'invariant' && words.has('final') && readsOnlyStaticFinals(node.expression, outside);
  const staticClause =
    isFinal || words.has('static') || node.kind === 'axiom' || node.kind === 'boundary' || (!!field && isStatic(field));
  const isPublic = isInterface(owner) && !words.has('private') && !words.has('protected');
  const stated = node.kind === 'invariant' || node.kind === 'constraint' || node.kind === 'initially';
  const visibility = stated ? audienceOf(isPublic ? 'public' : visibilityOf(words), owner) : undefined;
  const env = inSpecification(outside, { clause: node.kind, twoState: node.kind === 'constraint', visibility });
  if (staticClause) env.scope = { kind: 'static', parent: env.scope };
  const clause = (expression: Expression): TypeClause => {
    const illFormed = sink.errors > 0 || diagnostics.some(isError);
    return {
      expression,
      owner,
      isStatic: staticClause,
      isPrivate: words.has('private'),
      isFinal,
      illFormed,
      redundant,
      range,
    };
  };
  switch (node.kind) {
    case 'invariant':
    case 'initially':
    case 'axiom':
      lists[({ invariant: 'invariants', initially: 'initially', axiom: 'axioms' } as const)[node.kind]].push(
        clause(checkCondition(node.expression, env)),
      );
      break;
    case 'constraint': {
      const routines = node.routines && checkRoutineReferences(node.routines, outside);
      lists.constraints.push({ ...clause(checkCondition(node.expression, env)), routines, isExcept: node.isExcept });
      break;
    }
    case 'represents': {
      if (!field) break;
      if (!field.modifiers.has('model'))
        report(env, node.field.range, `${field.name} is not a model field, so it cannot be represented`);
      const type = memberType(owner.type, field, field.type);
      const expression = node.suchThat
        ? checkCondition(node.expression, env)
        : isLocationSet(type)
          ? checkSet(node.expression, env)
          : checkAgainst(node.expression, type, env);
      if (field.modifiers.has('model'))
        lists.represents.push({ ...clause(expression), field, suchThat: node.suchThat });
      break;
    }
    case 'readable':
    case 'writable':
      if (field) lists[node.kind].push({ ...clause(checkCondition(node.expression, env)), field });
      break;
    case 'monitors_for':
      if (field) for (const lock of node.locks) lists.monitors.push({ ...clause(checkLock(lock, env)), field });
      break;
    case 'accessible': {
      const subject = isWord(node.subject, 'inv') ? undefined : fieldNamed(node.subject, env);
      if (subject && (!subject.modifiers.has('model') || isStatic(subject)))
        report(
          env,
          node.subject.range,
          `Only \\inv and an instance model field can have a read frame, and ${subject.name} is neither`,
        );
      const [locations, measure] = [
        checkHeapLocations(node.locations, env),
        node.measure && checkMeasure(node.measure, env),
      ];
      if (subject ?? isWord(node.subject, 'inv'))
        lists.readFrames.push({
          owner,
          range,
          field: subject,
          locations,
          measure,
          illFormed: clause(broken(range)).illFormed,
        });
      break;
    }
    case 'boundary': {
      if (owner.enclosingClass)
        report(env, range, 'A boundary can stand only in a top-level class, which it makes a module');
      const locations = checkHeapLocations(node.locations, env);
      lists.boundaries.push({ owner, range, locations, illFormed: clause(broken(range)).illFormed });
      break;
    }
    case 'in':
    case 'maps': {
      const receiver = field && !isStatic(field) ? thisOf(owner, range) : undefined;
      const own: StoreRef[] = field ? [{ kind: 'field', receiver, symbol: field, range }] : [];
      const members = node.kind === 'in' ? own : checkStoreRefs(node.locations, env);
      lists.memberships.push(...node.groups.flatMap((group) => memberships(group, members, outside)));
    }
  }
  return withoutEchoes(diagnostics, sink);
}

function readsOnlyStaticFinals(node: Syntax.Expression, env: Env): boolean {
  const varies = (part: Expression | undefined): boolean =>
    !!part &&
    (part.kind === 'field'
      ? !isStatic(part.symbol) || !part.symbol.modifiers.has('final') || part.symbol.modifiers.has('model')
      : !['constant', 'null', 'length', 'unary', 'binary', 'convert', 'conditional'].includes(part.kind) ||
        operandsOf(part).some(varies));
  return !varies(checkCondition(node, derive(env, { sink: new Sink() })));
}

/** The field that a clause is about. A constant is a field here too. */
function fieldNamed(node: Syntax.Expression, env: Env): FieldSymbol | undefined {
  const own = node.kind === 'name' ? fieldsOf(env.owner, node.name.text, () => true).at(0) : undefined;
  if (own) {
    env.world.observer?.reference(node.range, own, own.type);
    return own;
  }
  const value = checkValue(node, env);
  if (value.kind === 'field') return value.symbol;
  return value.type.kind === 'error' ? undefined : void report(env, node.range, 'Expected the name of a field');
}

function checkLock(node: Syntax.Expression, env: Env): Expression {
  const lock = checkValue(node, env);
  if (isSpoiled(env, lock.type)) return broken(node.range);
  return isReference(lock.type)
    ? lock
    : fail(env, node.range, `Expected an object to lock, but found ${typeText(lock.type)}`);
}

function memberships(node: Syntax.Expression, members: readonly StoreRef[], env: Env): GroupMembership[] {
  const group = fieldNamed(node, env);
  return group ? members.map((member) => ({ owner: env.owner, group, member })) : [];
}

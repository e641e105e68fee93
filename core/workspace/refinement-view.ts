import { describeContract } from '../contracts/describe.ts';
import { listed, parametersText, supertypesText, typeParametersText } from '../editing/class-file-text.ts';
import { qualifiedName } from '../editing/imports.ts';
import type { RefinementSequence } from '../load/loader.ts';
import { type Range, rangeText } from '../source/source-file.ts';
import { outermost } from '../types/members.ts';
import { parameterTypeNames, routineId, typeText } from '../types/names.ts';
import { declarationsOf } from '../types/queries.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Analysis } from './analysis.ts';
import { distinctFindings } from './assemble.ts';
import { unitsOf } from './outline.ts';
import { Positions } from './positions.ts';
import type { Clause, MemberView, RefinementView, SequenceView } from './protocol.ts';

const positions = (): Positions => new Positions();

const OPENS_CASE = /^(also|(also )?\w*behavior)$/;

/** An input's type may be given by its simple name. */
export function findSequence(
  { program, loader }: Analysis,
  name: string,
): { type: ClassSymbol; sequence: RefinementSequence } | undefined {
  const type = program.findClass(name) ?? program.inputClasses.find((input) => input.name === name);
  const top = type && outermost(type);
  const sequence = top && loader.findType(top.packageName, top.name);
  return type && sequence && { type, sequence };
}

export function sequenceView(sequence: RefinementSequence): SequenceView {
  return { type: qualifiedName(sequence), chain: chainOf(sequence) };
}

/** A type's refinement sequence and merged specification. */
export function refinementView(analysis: Analysis, name: string): RefinementView | null {
  const found = findSequence(analysis, name);
  if (!found) return null;
  const { program } = analysis;
  const { type, sequence } = found;

  const types = withMemberClasses(type);
  const diagnostics = [
    ...sequence.diagnostics,
    ...unitsOf(sequence).flatMap(({ unit, origin }) => (origin === 'source' ? program.diagnosticsOf(unit.file) : [])),
    ...types.flatMap((each) => [each, ...routinesOf(each)]).flatMap((owner) => owner.specification.diagnostics),
  ];
  return {
    type: type.qualifiedName,
    chain: chainOf(sequence),
    leftOut: sequence.leftOut,
    members: types.flatMap((each) => [
      typeView(each),
      ...each.fields.map(fieldView),
      ...routinesOf(each).map(routineView),
    ]),
    findings: distinctFindings(diagnostics.map((diagnostic) => positions().finding(diagnostic))),
  };
}

export function contractClauses(routine: RoutineSymbol): Clause[] {
  return describeContract(routine).map(({ range, text, owner }) => ({
    ...clause(range, owner, text),
    ...(OPENS_CASE.test(text) && { opensCase: true }),
  }));
}

function clause(range: Range, owner: ClassSymbol, text = rangeText(range)): Clause {
  return { text, span: positions().span(range), owner: owner.qualifiedName };
}

function chainOf({ units, implementation, binary }: RefinementSequence): RefinementView['chain'] {
  const chain: RefinementView['chain'][number][] = units.map((loaded) => ({
    file: loaded.unit.file.path,
    location: loaded.location,
    role: loaded.origin === 'library' ? 'library' : loaded === implementation ? 'source' : 'specification',
  }));
  if (implementation && !units.includes(implementation)) {
    chain.push({ file: implementation.unit.file.path, location: implementation.location, role: 'implementation' });
  }
  if (binary) chain.push({ file: binary.location, location: binary.location, role: 'binary' });
  return chain;
}

function withMemberClasses(type: ClassSymbol): ClassSymbol[] {
  return [type, ...type.memberClasses.flatMap(withMemberClasses)];
}

function routinesOf({ constructors, methods }: ClassSymbol): RoutineSymbol[] {
  return [...constructors, ...methods];
}

function shared(symbol: ClassSymbol | FieldSymbol | RoutineSymbol): Pick<MemberView, 'modifiers' | 'declarations'> {
  return {
    modifiers: [...symbol.modifiers],
    declarations: declarationsOf(symbol).map((range) => positions().span(range)),
  };
}

function typeView(type: ClassSymbol): MemberView {
  // The set grows while it is read, until it holds every supertype.
  const lineage = new Set([type]);
  for (const { superclass, interfaces } of lineage) {
    for (const parent of [...(superclass ? [superclass] : []), ...interfaces]) lineage.add(parent.symbol);
  }
  const clauses = [...lineage].flatMap((owner) => {
    const { invariants, constraints, represents, initially, axioms, readable, writable, monitors } =
      owner.specification;
    const heritable = [...invariants, ...constraints, ...represents];
    const own = [...heritable, ...initially, ...axioms, ...readable, ...writable, ...monitors];
    const shown = owner === type ? own : heritable.filter(({ isStatic }) => !isStatic);
    return shown.map(({ range }) => clause(range, owner));
  });
  const signature = `${type.form} ${type.name}`;
  const header = signature + typeParametersText(type.typeParameters) + supertypesText(type);
  return { key: type.qualifiedName, kind: 'type', signature, label: type.name, header, ...shared(type), clauses };
}

function fieldView(field: FieldSymbol): MemberView {
  const { owner, name, type } = field;
  const clauses = owner.specification.memberships
    .filter(({ member }) => member.kind === 'field' && member.symbol === field)
    .map(({ member, group }) => clause(member.range, owner, `in ${group.name};`));
  const signature = `${typeText(type)} ${name}`;
  return {
    key: `${owner.qualifiedName}.${name}`,
    kind: 'field',
    signature,
    label: name,
    header: signature,
    ...shared(field),
    clauses,
  };
}

function routineView(routine: RoutineSymbol): MemberView {
  const parameters = routine.parameters.map(({ type, name }) => `${typeText(type)} ${name}`).join(', ');
  const start = `${routine.form === 'method' ? `${typeText(routine.returnType)} ` : ''}${routine.name}`;
  const header = `${typeParametersText(routine.typeParameters)} ${start}(${parametersText(routine)})`.trim();
  return {
    key: routineId(routine),
    kind: 'routine',
    signature: `${start}(${parameters})`,
    label: `${routine.name}(${parameterTypeNames(routine).join(', ')})`,
    header: header + listed('throws', routine.throws),
    ...shared(routine),
    clauses: contractClauses(routine),
  };
}

// Whether a run could touch anything outside its own memory. This reads the code, so it is a precaution and no sandbox.
import { contractOf } from '../contracts/contract.ts';
import { hierarchyOf } from '../contracts/hierarchy.ts';
import { clauseExpressions, walkExpression, walkStatement, type Visitor } from '../contracts/walk.ts';
import { isJmlOnly, outermost } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { supertypesOf } from '../types/relations.ts';
import type { ClassSymbol, RoutineSymbol } from '../types/symbols.ts';
import { storeRefExpressions } from '../types/traverse.ts';
import { hasSupertype } from './classes.ts';

const HARMLESS_PACKAGES =
  /^(java\.(lang|math|text|nio\.charset|time(\.\w+)?|util(\.(function|stream|regex|random|concurrent(\.\w+)?))?)|org\.jmlspecs\..*)$/;

/** The first pattern that matches `package.Class.member` says what that can reach. Nothing means that it is harmless. */
const MEMBERS: readonly (readonly [RegExp, string | undefined])[] = [
  [
    /^java\.lang\.Class\.(get(Simple|Canonical|Type)?Name|is\w+|cast|getComponentType|toString|desiredAssertionStatus)$/,
    undefined,
  ],
  [
    /^java\.lang\.(Class|ClassLoader|Module\w*|StackWalker|reflect\.\w+|invoke\.\w+)\.|^java\.util\.ServiceLoader\./,
    'reflection',
  ],
  [/^java\.lang\.(System\.load|Runtime\.load|foreign\.)/, 'native code'],
  [/^java\.lang\.(Runtime|Process\w*)\./, 'processes'],
  [/^java\.(net|rmi)\.|^javax\.net\./, 'the network'],
  // These streams can be given a file's name, and are otherwise no more harmful than what they are given.
  [/^java\.(io\.Print(Stream|Writer)|util\.Formatter)\.<file>$|^java\.util\.(\w*ResourceBundle)\./, 'files'],
  [
    /^java\.io\.(Print(Stream|Writer)|(String|CharArray|Buffered|InputStream|OutputStream|)(Reader|Writer)|(ByteArray|Buffered|Data|)(In|Out)putStream|Closeable)\./,
    undefined,
  ],
  [/^java\.(io|nio\.(file|channels))\./, 'files'],
];

function hazardOf(routine: RoutineSymbol): string | undefined {
  const { owner, form, name, parameters } = routine;
  if (isJmlOnly(routine)) return undefined;
  if (owner.origin === 'source') {
    const hasSource = routine.hasBody || routine.implicit || routine.modifiers.has('abstract');
    return routine.modifiers.has('native') ? 'native code' : hasSource ? undefined : 'code whose source is not at hand';
  }
  const isPlatform = owner.packageName.startsWith('java.');
  if (isPlatform && hasSupertype(owner, 'java.lang.Throwable')) return undefined;
  const first = parameters[0]?.type;
  const takesName = form === 'constructor' && first?.kind === 'class' && first.symbol.name === 'String';
  const rule = MEMBERS.find(([pattern]) =>
    pattern.test(`${outermost(owner).qualifiedName}.${takesName ? '<file>' : name}`),
  );
  if (rule) return rule[1];
  return HARMLESS_PACKAGES.test(owner.packageName) ? undefined : 'code whose source is not at hand';
}

/** Why these routines, on objects of these classes, must not be run. Specifications run too, so they count. */
export function reasonNotToRun(
  program: Program,
  routines: readonly RoutineSymbol[],
  classes: readonly ClassSymbol[],
): string | undefined {
  const [reached, used, made] = [new Set<RoutineSymbol>(), new Set<ClassSymbol>(), new Set<ClassSymbol>()];
  const visitor: Visitor = {
    expression(part) {
      if (part.kind === 'call' || part.kind === 'new') reached.add(part.routine);
      if (part.kind === 'new') make(part.routine.owner);
      if (part.kind === 'field') use(part.symbol.owner);
    },
    statement(part) {
      if (part.kind === 'constructorCall') reached.add(part.routine);
    },
  };
  const use = (symbol: ClassSymbol): void => {
    for (const each of supertypesOf(symbol).filter((it) => it.origin === 'source' && !used.has(it))) {
      used.add(each);
      if (each.staticInitializer) reached.add(each.staticInitializer);
      const { invariants, constraints, initially, represents, readable, writable, monitors, memberships } =
        each.specification;
      for (const clause of [invariants, constraints, initially, represents, readable, writable, monitors].flat())
        walkExpression(clause.expression, visitor);
      for (const { member } of memberships)
        for (const path of storeRefExpressions(member)) walkExpression(path, visitor);
    }
  };
  // A library, a concatenation or a loop may call whatever overrides a library's method.
  const make = (symbol: ClassSymbol): void => {
    use(symbol);
    for (const each of supertypesOf(symbol).filter((it) => it.origin === 'source' && !made.has(it))) {
      made.add(each);
      walkStatement(each.instanceInitializer?.block, visitor);
      for (const method of each.methods)
        if (method.overridden.some(({ owner }) => owner.origin === 'library')) reached.add(method);
    }
  };
  for (const routine of routines) reached.add(routine);
  for (const symbol of [...classes, ...routines.filter(({ form }) => form === 'constructor').map(({ owner }) => owner)])
    make(symbol);
  for (const routine of reached) {
    const hazard = hazardOf(routine);
    const name = routine.form === 'constructor' ? `new ${routine.owner.name}` : `${routine.owner.name}.${routine.name}`;
    if (hazard) return `It can reach ${hazard}, through ${name}.`;
    if (routine.owner.origin !== 'source') continue;
    use(routine.owner);
    for (const overrider of hierarchyOf(program).overridersOf(routine)) reached.add(overrider);
    walkStatement(routine.body?.block, visitor);
    const cases = contractOf(routine).cases.filter(({ declaredIn }) => declaredIn.owner.origin === 'source');
    const clauses = [
      ...cases.flatMap((one) => [...one.clauses, ...one.redundantClauses]),
      ...routine.specification.redundantCases.flatMap((one) => one.clauses),
    ];
    for (const expression of clauses.flatMap(clauseExpressions)) walkExpression(expression, visitor);
  }
  return undefined;
}

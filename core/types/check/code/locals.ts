import type * as Syntax from '../../../syntax/tree.ts';
import { upwardProjection } from '../../conversions.ts';
import { DeclaredClass, type Placement } from '../../declare/declared-class.ts';
import { hasWord, mergeModifiers } from '../../declare/modifiers.ts';
import { NULLABLE, nullnessOf } from '../../declare/nullness.ts';
import type { Expression } from '../../expressions.ts';
import { isJmlOnly } from '../../members.ts';
import { isClassNamed } from '../../relations.ts';
import type { Statement } from '../../statements.ts';
import type { VariableSymbol } from '../../symbols.ts';
import type { Type } from '../../type.ts';
import { bring, derive, inSpecification, report, type Env } from '../context/env.ts';
import { checkAgainst, checkValue } from './expressions.ts';
import { checkModifiers } from '../declarations/modifier-rules.ts';
import { enclosingClasses } from './names.ts';
import { resolveVariableType } from '../context/type-names.ts';

export interface WrittenVariable {
  readonly name: Syntax.Name;
  readonly modifiers: Syntax.Modifiers;
  readonly type?: Syntax.TypeNode;
}

type OpenVariable = { -readonly [Key in keyof VariableSymbol]: VariableSymbol[Key] };

const NO_WORDS: ReadonlySet<string> = new Set();

export function isVar(node: Syntax.TypeNode): boolean {
  return node.kind === 'named' && node.name.text === 'var' && !node.qualifier && !node.args;
}

/** Makes the symbol of a local, but does not bring it into scope. */
export function localVariable(written: WrittenVariable, type: Type, env: Env): OpenVariable {
  const { name, modifiers } = written;
  const isPlain = modifiers.words.length + modifiers.annotations.length === 0;
  const declarations = [{ modifiers, file: env.file, type: written.type, inBody: true }];
  const symbol: OpenVariable = {
    kind: 'variable',
    name: name.text,
    range: name.range,
    modifiers: isPlain ? NO_WORDS : mergeModifiers(declarations),
    type,
    isInferred: !written.type || isVar(written.type),
    nullness: isPlain && !written.type?.modifiers ? NULLABLE : nullnessOf(type, declarations, 'nullable'),
  };
  if (!isPlain) checkModifiers(modifiers, 'local', type, env);
  if (!env.spec && isDeclared(symbol, env))
    report(env, name.range, `A variable named ${name.text} is already in scope`);
  env.world.observer?.reference(name.range, symbol, type);
  return symbol;
}

function isDeclared(symbol: VariableSymbol, env: Env): boolean {
  for (let scope = env.scope; scope && scope.kind !== 'class'; scope = scope.parent) {
    if (scope.kind === 'variable' && scope.name === symbol.name && !isJmlOnly(scope.symbol)) return symbol.name !== '_';
  }
  return false;
}

/** A variable that is written with its type and has no initializer of its own. It is brought into scope. */
export function declareVariable(
  written: WrittenVariable & { readonly type: Syntax.TypeNode },
  env: Env,
): VariableSymbol {
  const symbol = localVariable(written, resolveVariableType(written.type, env), env);
  bring(env, symbol);
  return symbol;
}

export interface Declared {
  readonly symbol: VariableSymbol;
  readonly initializer?: Expression;
}

/** Checks one declarator, and brings its variable into scope. */
export function declareLocal(declarator: Syntax.Declarator, modifiers: Syntax.Modifiers, env: Env): Declared {
  const written = { ...declarator, modifiers };
  const node = declarator.initializer;
  const isGhost = hasWord(modifiers, 'ghost');
  const inner = (): Env => (isGhost && !env.spec ? inBodySpecification(env, 'ghost') : env);
  let symbol: OpenVariable;
  let initializer: Expression | undefined;
  if (isVar(declarator.type)) {
    initializer = node && checkValue(node, inner());
    const type =
      initializer && initializer.type.kind !== 'null'
        ? upwardProjection(initializer.type)
        : report(env, declarator.name.range, `The type of ${declarator.name.text} cannot be inferred; write it out`);
    bring(env, (symbol = localVariable(written, type, env)));
  } else {
    bring(env, (symbol = localVariable(written, resolveVariableType(declarator.type, inner()), env)));
    initializer = node && checkAgainst(node, symbol.type, inner());
  }
  const mayBeConstant = symbol.type.kind === 'primitive' || isClassNamed(symbol.type, 'java.lang.String');
  if (initializer?.kind === 'constant' && mayBeConstant && symbol.modifiers.has('final'))
    symbol.constant = initializer.value;
  return { symbol, initializer };
}

/** The environment of a JML statement. */
export function inBodySpecification(env: Env, clause: string, inLoop = false): Env {
  let jumps = env.jumps;
  while (jumps && jumps.kind !== 'loop') jumps = jumps.parent;
  return inSpecification(env, { clause, twoState: true, inBody: true, inLoop: inLoop || !!jumps });
}

/** Enters a local or anonymous class, whose members are checked when they are asked for. */
export function localClass(
  declaration: Syntax.TypeDeclaration,
  env: Env,
  anonymous?: Placement['anonymous'],
): DeclaredClass {
  const [innermost] = enclosingClasses(env);
  const local = { env: derive(env), inStaticContext: innermost.instance !== 'available' };
  const symbol = new DeclaredClass([{ declaration, file: env.file.forLocalClass() }], {
    enclosingClass: env.owner,
    local,
    anonymous,
  });
  if (!anonymous) {
    env.scope = { kind: 'localClass', name: symbol.name, symbol, parent: env.scope };
    local.env.scope = env.scope;
  }
  env.sink.localClasses.push(symbol);
  return symbol;
}

export function checkDeclarations(node: Syntax.StatementOf<'variables'>, env: Env): Statement[] {
  return node.declarators.map((declarator) => ({
    kind: 'declare',
    ...declareLocal(declarator, node.modifiers, env),
    range: node.declarators.length > 1 ? declarator.range : node.range,
  }));
}

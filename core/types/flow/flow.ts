import { advise, report, type Env } from '../check/context/env.ts';
import type { DeclaredClass } from '../declare/declared-class.ts';
import type { DeclaredField } from '../declare/declared-field.ts';
import { isJmlOnly, isStatic } from '../members.ts';
import { typeText } from '../names.ts';
import type { Statement } from '../statements.ts';
import type { RoutineSymbol } from '../symbols.ts';
import { Analysis, endOf } from './analysis.ts';
import { join, START, type State } from './state.ts';

export function completesNormally(statement: Statement): boolean {
  return new Analysis(() => undefined).statement(statement, START).alive;
}

function blankFinals(owner: DeclaredClass, areStatic: boolean): DeclaredField[] {
  return owner.fields.filter(
    (field) =>
      field.modifiers.has('final') &&
      isStatic(field) === areStatic &&
      !isJmlOnly(field) &&
      !field.initialized &&
      field.declarations[0].part === owner.primary,
  );
}

function declareAll(fields: readonly DeclaredField[], analysis: Analysis): State {
  return fields.reduce((state, field) => analysis.variables.declareBlank(field, state), START);
}

export function checkRoutineFlow(routine: RoutineSymbol, block: Statement, env: Env): void {
  let isSilent = false;
  const analysis = new Analysis((range, message) => isSilent || report(env, range, message));
  const { variables } = analysis;
  const { owner } = env;
  const fields = routine.form === 'constructor' && !isJmlOnly(routine) ? blankFinals(owner, false) : [];
  let state = declareAll(fields, analysis);
  if (fields.length > 0) {
    // The initializers have their own report. Here they only tell which fields have a value.
    isSilent = true;
    const delegates =
      block.kind === 'block' && block.statements.some((it) => it.kind === 'constructorCall' && it.which === 'this');
    const initializer = owner.instanceInitializer?.block;
    if (delegates) state = fields.reduce((before, field) => variables.write(field, block.range, before), state);
    else if (initializer) state = { ...analysis.statement(initializer, state), alive: true };
    isSilent = false;
  }
  for (const parameter of routine.parameters) variables.declareAssigned(parameter);
  const end = analysis.statement(block, state);
  if (end.alive && routine.returnType.kind !== 'void') {
    // What a model method leaves open is merely unspecified.
    (isJmlOnly(routine) ? advise : report)(
      env,
      endOf(block.range),
      `${routine.name} can end without returning a value of type ${typeText(routine.returnType)}`,
    );
  }
  const atExit = analysis.exits.reduce((joined, exit) => join(joined, exit.state), end);
  for (const field of fields.filter((blank) => !variables.isAssigned(blank, atExit))) {
    const range = routine.implicit ? field.declarations[0].name.range : endOf(block.range);
    variables.complain(field, range, `The final field ${field.name} may be left without a value`);
  }
  variables.checkCaptures();
}

export function checkInitializerFlow(block: Statement, areStatic: boolean, env: Env): void {
  const analysis = new Analysis((range, message) => report(env, range, message));
  const { variables } = analysis;
  const fields = blankFinals(env.owner, areStatic);
  const end = analysis.statement(block, declareAll(fields, analysis));
  for (const field of areStatic ? fields.filter((blank) => !variables.isAssigned(blank, end)) : []) {
    variables.complain(
      field,
      field.declarations[0].name.range,
      `The final field ${field.name} may be left without a value`,
    );
  }
  variables.checkCaptures();
}

// A program as the checker sees it: a class whose methods assert something about what the JVM computed.
import type { Outcome } from './jvm.ts';
import type { Program } from './programs.ts';
import { holds, literal } from './values.ts';

/** Whether the checker must prove the JVM's result. */
export function isDetermined({ isExact, inputs }: Program): boolean {
  return isExact && (inputs === 'literal' || inputs === 'pinned');
}

function method(program: Program, name: string, claim: string): string {
  const { inputs, scalars, references, setUp, shape, body, wraps } = program;
  const takesHeap = inputs === 'pinned' || inputs === 'open';
  const parameters = [
    ...(inputs === 'literal' ? [] : scalars.map(({ name, type }) => `${type} ${name}`)),
    ...(takesHeap ? references : []),
  ];
  const required = [
    ...(takesHeap ? shape : []),
    ...(inputs === 'pinned' ? scalars.map(({ name, type, value }) => holds(name, type, value)) : []),
  ];
  const locals = scalars.map(({ name, type, value }) => `${type} ${name} = ${literal(type, value)};`);
  return [
    required.length > 0 && `//@ requires ${required.join(' && ')};`,
    `${wraps ? '/*@ code_java_math @*/ ' : ''}static void ${name}(${parameters.join(', ')}) {`,
    inputs === 'literal' && locals.join(' '),
    !takesHeap && setUp,
    body,
    `//@ assert ${claim};`,
    '}',
  ]
    .filter(Boolean)
    .join('\n');
}

/** `fails` fails on the JVM: it throws, or it denies the whole final state. `holds` asserts that state. */
export function claimsOf(program: Program, outcome: Outcome): string {
  const state =
    outcome.thrown === undefined &&
    program.observed.map(({ name, type }, at) => holds(name, type, outcome.values[at])).join(' && ');
  const members = [
    method(program, 'fails', state ? `!(${state})` : 'true'),
    ...(state && isDetermined(program) ? [method(program, 'holds', state)] : []),
    ...program.callees,
  ];
  return `class P${program.seed} {\n${members.join('\n')}\n}\n`;
}

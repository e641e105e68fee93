import { Background } from '../logic/background.ts';
import { showTerm } from '../logic/show.ts';
import type { Command, Obligation } from '../translate/commands.ts';
import type { PassiveRoutine } from './passive.ts';

function showObligation({ kind, range }: Obligation): string {
  return `${kind} at line ${range.file.position(range.start).line}`;
}

export function printCommand(command: Command): string {
  return lines(command).join('\n');
}

function lines(command: Command): string[] {
  const nested = (head: string, ...parts: Command[]): string[] => [
    `${head} {`,
    ...parts.flatMap(lines).map((line) => `  ${line}`),
    '}',
  ];
  switch (command.kind) {
    case 'check':
      return [`assert ${showTerm(command.condition)}  // ${showObligation(command.obligation)}`];
    case 'assume':
      return [`assume ${showTerm(command.condition)}`];
    case 'assign':
      return [`${command.variable.name} := ${showTerm(command.value)}`];
    case 'havoc':
      return command.variables.length > 0 ? [`havoc ${command.variables.map((each) => each.name).join(', ')}`] : [];
    case 'sequence':
      return command.commands.flatMap(lines);
    case 'choice':
      return command.branches.flatMap((branch, index) => nested(index === 0 ? 'choose' : 'or', branch));
    case 'block':
      return nested(`${command.label.name}:`, command.body);
    case 'exit':
      return [`exit ${command.label.name}`];
    case 'loop':
      return [
        ...lines(command.checkOnEntry),
        ...nested('loop', command.generalize, command.guard, command.body, command.checkAgain),
      ];
    case 'observe':
    case 'guess':
    case 'end':
    case 'landmark':
      return [];
  }
}

export function printPassive({ conditions, settled, ends }: PassiveRoutine): string {
  const background = new Background();
  const goals = conditions.map(
    ({ fails, obligation }) => `refute ${showTerm(background.include(fails))}  // ${showObligation(obligation)}`,
  );
  const end = `satisfy ${showTerm(background.include(ends))}  // or the routine is vacuous`;
  const given = [...background.facts].map((fact) => `given ${showTerm(fact)}`);
  return [...given, ...goals, end, ...settled.map((each) => `// needs no solver: ${showObligation(each)}`)].join('\n');
}

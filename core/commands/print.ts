import { showTerm } from '../logic/show.ts';
import type { Command, Obligation } from './commands.ts';

export function showObligation({ kind, range }: Obligation): string {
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
    case 'meeting':
    case 'end':
    case 'reachPoint':
      return [];
  }
}

import { SourceFile } from '../../core/source/source-file.ts';
import { parseUnit, syntaxDiagnostics } from '../../core/syntax/parse.ts';

export const SETTINGS = { comments: 'plain', assertIsKeyword: true } as const;

export function parse(text, settings = {}) {
  return parseUnit(new SourceFile('A.java', text), { ...SETTINGS, ...settings });
}

export function messages(text, settings = {}) {
  return syntaxDiagnostics(parse(text, settings)).map(({ severity, message }) => `${severity}: ${message}`);
}

function clean(text) {
  const unit = parse(text);
  const [first] = syntaxDiagnostics(unit);
  if (first) throw new Error(first.message);
  return unit;
}

export function membersOf(text) {
  return clean(`class A {\n${text}\n}`).types[0].members;
}

export function statementsOf(text) {
  return membersOf(`void m() {\n${text}\n}`)[0].body.block.statements;
}

export function javaExpression(text) {
  return membersOf(`Object x = ${text};`)[0].declarators[0].initializer;
}

export function jmlExpression(text) {
  return membersOf(`/*@ invariant ${text}; @*/`)[0].clause.expression;
}

export function textOf({ range }) {
  return range.file.text.slice(range.start, range.end);
}

/** An expression with brackets around each operator, and the kind of any node that is no plain leaf. */
export function shape(node) {
  switch (node.kind) {
    case 'name':
    case 'literal':
      return textOf(node);
    case 'binary':
      return `[${shape(node.left)} ${node.operator} ${shape(node.right)}]`;
    case 'assign':
      return `[${shape(node.target)} ${node.operator ?? ''}= ${shape(node.value)}]`;
    case 'conditional':
      return `[${shape(node.condition)} ? ${shape(node.whenTrue)} : ${shape(node.whenFalse)}]`;
    case 'quantified':
      return `${node.quantifier}[${node.filter ? shape(node.filter) : ''}; ${shape(node.body)}]`;
    default:
      return `${node.kind}<${textOf(node)}>`;
  }
}

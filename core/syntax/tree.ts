// The syntax tree of Java 21 and JML. It is immutable and holds no types or symbols, so one tree serves many checks.
export type * from './tree/declarations.ts';
export type * from './tree/expressions.ts';
export type * from './tree/specifications.ts';
export type * from './tree/statements.ts';
export type * from './tree/types.ts';

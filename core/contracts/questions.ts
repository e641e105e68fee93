// What a routine may ask about the whole program. The cache asks again after an edit, and keeps a result only if the answers are the same.
import type { Program } from '../types/program.ts';
import { noteRead, unrecorded } from '../types/reads.ts';
import type { ClassSymbol } from '../types/symbols.ts';

/** Whoever is given a class in an answer is taken to read all its declarations. */
export type Answer = readonly (ClassSymbol | string)[];

export interface Question {
  /** `declarations` promises that no edit of a body or of a routine's contract changes the answer. */
  readonly restsOn: 'declarations' | 'anything';
  answer(program: Program, key: string): Answer;
}

const QUESTIONS = new Map<string, Question>();

export function questionNamed(name: string): Question | undefined {
  return QUESTIONS.get(name);
}

/** Gives the function that notes the question as asked. Call that inside whatever remembers the answer. */
export function defineQuestion(name: string, question: Question): (key?: string) => void {
  QUESTIONS.set(name, { ...question, answer: (program, key) => unrecorded(() => question.answer(program, key)) });
  return (key = '') => noteRead({ kind: 'answer', question: name, key });
}

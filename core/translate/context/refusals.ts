import { isError, type Diagnostic } from '../../source/diagnostic.ts';
import type { Range } from '../../source/source-file.ts';
import type { TypeClause } from '../../types/specifications.ts';

/** Ends the translation of a routine that uses something we do not model. */
export class Unsupported extends Error {
  readonly range: Range;

  constructor(range: Range, construct: string) {
    super(construct);
    this.range = range;
  }
}

/** Ends the translation of a routine that needs an ill-formed specification. */
export class IllFormed extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super('ill-formed');
    this.diagnostics = diagnostics;
  }
}

export function illFormedAt(range: Range): IllFormed {
  return new IllFormed([
    { severity: 'error', range, message: 'This has an error, so the routines that need it are not checked' },
  ]);
}

export function wellFormed(clause: TypeClause): TypeClause {
  if (!clause.illFormed) return clause;
  const errors = clause.owner.specification.diagnostics.filter(isError);
  throw errors.length > 0 ? new IllFormed(errors) : illFormedAt(clause.range);
}

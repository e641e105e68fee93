import type { Explanation } from '../explain/explanation.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import { type Range, rangeText } from '../source/source-file.ts';
import type { Warning } from '../verify/result.ts';
import type { Excerpt, Execution, Finding, Span } from './results.ts';

/** A generated line may be megabytes long, so an excerpt reaches only this far to each side. */
const EXCERPT_REACH = 200;

/** Turns ranges into lines and columns. */
export class Positions {
  span({ file, start, end }: Range): Span {
    const { line, column } = file.position(start);
    const last = file.position(end);
    return { file: file.path, line, column, endLine: last.line, endColumn: last.column };
  }

  excerpt({ file, start }: Range): Excerpt {
    const { line, column } = file.position(start);
    const from = Math.max(column - 1 - EXCERPT_REACH, 0);
    return { text: file.lineText(line).slice(from, column + EXCERPT_REACH), column: column - from };
  }

  finding({ severity, kind, message, range, path, related = [] }: Diagnostic, routine?: string): Finding {
    return {
      severity,
      ...(kind && { kind }),
      message,
      ...(routine !== undefined && { routine }),
      ...(range ? { ...this.span(range), excerpt: this.excerpt(range) } : path !== undefined && { file: path }),
      related: related.map((note) => ({
        ...this.span(note.range),
        message: note.message,
        excerpt: this.excerpt(note.range),
      })),
      counterexample: [],
      trace: [],
    };
  }

  warning(warning: Warning, routine: string): Finding {
    const { candidate, runs, conjunct } = warning.explanation;
    const execution = ({ values, trace, roots, objects }: Explanation): Execution => ({
      counterexample: values,
      trace: trace.map((step) => ({ ...this.span(step.range), message: step.message, values: step.values })),
      heap: { roots, objects },
    });
    return {
      ...this.finding(warning, routine),
      ...execution(warning.explanation),
      ...(runs && { runs: runs.map(execution) }),
      cause: warning.cause,
      candidate,
      ...(conjunct && { conjunct: { ...this.span(conjunct), text: rangeText(conjunct) } }),
      ...(warning.suggestion !== undefined && { suggestion: warning.suggestion }),
    };
  }
}

/** A failure of the checker itself, which costs only the routine or file that it names. */
export function internalFinding(error: unknown, place: Partial<Finding> = {}): Finding {
  const { message, stack } = error instanceof Error ? error : { message: String(error), stack: undefined };
  const subject = place.routine ?? 'this input';
  return {
    severity: 'error',
    kind: 'Internal',
    message: `The checker failed on ${subject}, through a fault of its own: ${message}`,
    ...place,
    related: [],
    counterexample: [],
    trace: [],
    stack,
  };
}

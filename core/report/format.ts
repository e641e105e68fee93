import type { Options } from '../options/options.ts';
import type { Settings } from '../settings/settings.ts';
import { assembleReport } from '../workspace/assemble.ts';
import type { Finding, Report } from '../workspace/results.ts';
import { jsonText } from './escape.ts';
import { COLORED, type FindingStyle, PLAIN } from './finding-text.ts';
import { htmlReport } from './html.ts';
import { junitReport } from './junit.ts';
import { sarifReport } from './sarif.ts';
import { textReport } from './text.ts';
import { VERSION } from './version.ts';

export interface Presentation {
  readonly options: Options;
  readonly settings: Settings;
  readonly color: boolean;
  /** The text of the files that the report names. Only the HTML report shows it. */
  readonly sources: Readonly<Record<string, string>>;
  /** The findings that the text report leaves out, because they are on the screen already. */
  readonly printed?: ReadonlySet<Finding>;
}

export function findingStyle({ flags }: Options, color: boolean): FindingStyle {
  return { paint: color ? COLORED : PLAIN, whole: flags.has('counterexample') };
}

export function formatReport(report: Report, { options, settings, color, sources, printed }: Presentation): string {
  const { format, flags, profile } = options;
  switch (format) {
    case 'text':
      return textReport(report, {
        ...findingStyle(options, color),
        printed,
        detail: flags.has('quiet') ? 'quiet' : flags.has('verbose') ? 'verbose' : 'normal',
        classic: profile === 'escjava2',
        nullableByDefault: settings.references === 'nullable',
      });
    case 'json':
      return jsonText(report);
    case 'sarif':
      return jsonText(sarifReport(flags.has('omitAccepted') ? withoutAccepted(report) : report, VERSION), 2);
    case 'junit':
      return junitReport(report, flags.has('strict'));
    case 'html':
      return htmlReport(report, sources);
  }
}

function withoutAccepted(report: Report): Report {
  return { ...report, diagnostics: report.diagnostics.filter(({ baselined }) => !baselined) };
}

/** Applies `-noCautions` and `-noSemicolonWarnings`. */
export function withoutSilenced(report: Report, { flags }: Options): Report {
  const shown = report.diagnostics.filter(
    ({ severity, kind }) =>
      severity !== 'caution' ||
      !(flags.has('noCautions') || (kind === 'Semicolon' && flags.has('noSemicolonWarnings'))),
  );
  if (shown.length === report.diagnostics.length) return report;
  return { ...report, ...assembleReport(report.routines, shown, report.summary) };
}

// A test program says what it expects in comments at the ends of its lines:
//
//   // expect: Kind     a warning of this kind has its own or a related position here
//   // allow: Kind      such a warning may appear
//   // verdict: V       the routine named here gets this verdict; `not verified` is `bounded` or `warnings`
//   // error: text      an error here holds this text
//   // caution: text    a caution here holds this text
//   // assumes: text    an assumption of the routine named here holds this text
//   // options: words   arguments for this file
//   // needs: jdk       this line uses what only a JDK supplies, so the file is skipped without one (installed.ts)
//
// Any other warning or error is a fault, and so is any other verdict but `verified`, `warnings` and `no-body`.
// In a file that expects an error, `error` is accepted too.
import { basename } from 'node:path';
import type { Finding, Report } from '../../core/workspace/results.ts';
import { installed, type ProgramName } from './installed.ts';

interface Marker {
  value: string;
  line: number;
}

const MARKER = /\/\/ (expect|allow|verdict|error|caution|assumes|options|needs): (.+?)\s*(?=\/\/ \w+: |$)/g;

export function markers(text: string, word: string): Marker[] {
  return text.split(/\r\n?|\n/).flatMap((content, index) =>
    [...content.matchAll(MARKER)]
      .filter((found) => found[1] === word)
      .flatMap((found) => (word === 'expect' || word === 'allow' ? found[2].split(', ') : found[2]))
      .map((value) => ({ value, line: index + 1 })),
  );
}

export function optionsOf(text: string): string[] {
  return markers(text, 'options').flatMap(({ value }) => value.split(' '));
}

export function hasWhatItNeeds(text: string): boolean {
  return markers(text, 'needs').every(({ value }) => installed(value as ProgramName));
}

/** Every way in which a report departs from the markers of the file named `name`. */
export function faults(text: string, name: string, report: Report): string[] {
  const isAt = (place: { file?: string; line?: number }, line: number) =>
    basename(place.file ?? '') === name && place.line === line;
  const touches = (finding: Finding, line: number) => [finding, ...finding.related].some((place) => isAt(place, line));
  const ofKind = (finding: Finding, { value, line }: Marker) => finding.kind === value && touches(finding, line);
  const says = (finding: Finding, { value, line }: Marker) => finding.message.includes(value) && touches(finding, line);
  const withSeverity = (...severities: string[]) =>
    report.diagnostics.filter(({ severity }) => severities.includes(severity));
  const [warnings, errors, cautions] = [
    withSeverity('warning'),
    withSeverity('error', 'fatal'),
    withSeverity('caution'),
  ];
  const routines = report.routines.filter(({ file }) => basename(file) === name);
  const found: string[] = [];

  for (const [word, findings, meets] of [
    ['expect', warnings, ofKind],
    ['error', errors, says],
    ['caution', cautions, says],
  ] as const) {
    for (const marker of markers(text, word)) {
      if (!findings.some((finding) => meets(finding, marker)))
        found.push(`line ${marker.line}: missed ${word}: ${marker.value}`);
    }
  }
  const tolerated = [...markers(text, 'expect'), ...markers(text, 'allow')];
  for (const warning of warnings.filter((each) => !tolerated.some((marker) => ofKind(each, marker)))) {
    found.push(`line ${warning.line}: false alarm ${warning.kind}: ${warning.message}`);
  }
  const expectedErrors = markers(text, 'error');
  for (const error of errors.filter((each) => !expectedErrors.some((marker) => says(each, marker)))) {
    found.push(`${error.file}, line ${error.line}: ${error.severity}: ${error.stack ?? error.message}`);
  }

  const verdicts = new Map(markers(text, 'verdict').map(({ line, value }) => [line, value]));
  const usual = ['verified', 'warnings', 'no-body', ...(expectedErrors.length > 0 ? ['error'] : [])];
  for (const { id, name: routine, line, verdict } of routines) {
    const wanted = verdicts.get(line);
    if ((wanted === 'not verified' ? ['bounded', 'warnings'] : wanted ? [wanted] : usual).includes(verdict)) continue;
    const causes = cautions.filter((caution) => caution.routine === id).map(({ message }) => ` (${message})`);
    found.push(`line ${line}: ${routine} is ${verdict}${causes.join('')}`);
  }
  for (const line of verdicts.keys()) {
    if (!routines.some((routine) => routine.line === line)) found.push(`line ${line}: no verdict`);
  }
  for (const { value, line } of markers(text, 'assumes')) {
    const assumptions = routines.filter((routine) => routine.line === line).flatMap((routine) => routine.assumptions);
    if (!assumptions.some((assumption) => assumption.includes(value)))
      found.push(`line ${line}: missed assumes: ${value}`);
  }
  if (routines.length + expectedErrors.length === 0) found.push('no routine was checked');
  return found;
}

import type { Location, Log, Notification, ReportingDescriptor, Result, ThreadFlowLocation } from 'sarif';
import { WARNING_KINDS, isWarningKind } from '../source/warning-kinds.ts';
import type { Finding, Report, Span, Step } from '../workspace/results.ts';
import { replayText, valueText } from './finding-text.ts';

const RULES: Readonly<Record<string, string>> = {
  ...WARNING_KINDS,
  Error: 'The Java or its specification is ill-formed, or cannot be read',
  Caution: 'Something may mislead, or was not checked',
  Semicolon: 'A clause lacks its semicolon',
  Internal: 'The checker itself failed',
};
const RULE_IDS = Object.keys(RULES);
const LEVELS = { fatal: 'error', error: 'error', warning: 'warning', caution: 'note' } as const;

/** SARIF 2.1.0. Relative paths start at `%SRCROOT%`, the folder in which the check ran. */
export function sarifReport(report: Report, version: string): Log {
  const rules = RULE_IDS.map(rule);
  // GitHub refuses a whole file for one result without a location.
  const [placed, unplaced] = [true, false].map((has) =>
    report.diagnostics.filter(({ file }) => (file !== undefined) === has),
  );
  const hasBaseline = report.routines.some((routine) => routine.baselined !== undefined);
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ESC Workbench', version, rules } },
        columnKind: 'utf16CodeUnits',
        invocations: [
          {
            executionSuccessful: !report.diagnostics.some((finding) => finding.kind === 'Internal'),
            toolExecutionNotifications: unplaced.map(notification),
          },
        ],
        results: placed.map((finding) => result(finding, hasBaseline)),
        properties: { verdicts: report.summary.verdicts },
      },
    ],
  };
}

function rule(id: string): ReportingDescriptor {
  const short = `${RULES[id]}.`;
  const [more, help] = isWarningKind(id)
    ? [
        'The checker could not prove otherwise from the code and its JML contracts.',
        `Mend the code, or write the contract that rules the counterexample out. "//@ nowarn ${id};" silences this warning on one line. The page of warnings in the manual has an example.`,
      ]
    : ['This is about reading or checking the input, and is not a failed proof.', 'The message names the cause.'];
  return { id, shortDescription: { text: short }, fullDescription: { text: `${short} ${more}` }, help: { text: help } };
}

function notification(finding: Finding): Notification {
  return { level: LEVELS[finding.severity], message: message(finding.message) };
}

function result(finding: Finding, hasBaseline: boolean): Result {
  const ruleId = finding.kind ?? (finding.severity === 'caution' ? 'Caution' : 'Error');
  const values = finding.counterexample.map(valueText).join(', ');
  const sentences = [
    finding.message,
    values && `${finding.candidate ? 'Candidate counterexample' : 'Counterexample'}: ${values}`,
    finding.replay && replayText(finding.replay),
    finding.suggestion && `Suggestion: ${finding.suggestion}`,
  ];
  const here: Location = {
    ...location(finding),
    logicalLocations: finding.routine ? [{ fullyQualifiedName: finding.routine, kind: 'member' }] : undefined,
  };
  const isWarning = finding.severity === 'warning';
  const flow = [...finding.trace.map(flowStep), { location: location(finding, finding.message) }];
  return {
    ruleId,
    ruleIndex: RULE_IDS.indexOf(ruleId),
    level: LEVELS[finding.severity],
    message: message(sentences.filter(Boolean).join('\n')),
    locations: [here],
    relatedLocations: finding.related.map((related, id) => ({ id, ...location(related, related.message) })),
    codeFlows: isWarning ? [{ threadFlows: [{ locations: flow }] }] : undefined,
    partialFingerprints: finding.fingerprint ? { 'escj/v1': finding.fingerprint } : undefined,
    baselineState: hasBaseline && isWarning ? (finding.baselined ? 'unchanged' : 'new') : undefined,
    properties: finding.cause && { cause: finding.cause },
    suppressions: finding.baselined ? [{ kind: 'external', justification: 'In the baseline' }] : undefined,
  };
}

function flowStep(step: Step): ThreadFlowLocation {
  return { location: location(step, [step.message, ...step.values.map(valueText)].filter(Boolean).join('; ')) };
}

function location({ file = '', line, column, endLine, endColumn }: Partial<Span>, text?: string): Location {
  const uri = fileUri(file);
  return {
    physicalLocation: {
      artifactLocation: { uri, uriBaseId: uri.startsWith('file:') ? undefined : '%SRCROOT%' },
      region: line === undefined ? undefined : { startLine: line, startColumn: column, endLine, endColumn },
    },
    message: text ? message(text) : undefined,
  };
}

/** Viewers read `[text](target)` as a link, and Java's `a[i]` must not become part of one. */
function message(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

/** Takes the paths of every system, since a report may be merged on another. */
export function fileUri(path: string): string {
  const encoded = path.split(/[\\/]/).map(encodeURIComponent).join('/');
  if (/^[A-Za-z]:[\\/]/.test(path)) return `file:///${encoded.replace('%3A', ':')}`;
  if (encoded.startsWith('//')) return `file:${encoded}`;
  return encoded.startsWith('/') ? `file://${encoded}` : encoded;
}

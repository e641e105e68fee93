import type { Diagnostic } from '../../source/diagnostic.ts';
import type { CompilationUnit, Member } from '../tree.ts';

/** Every syntax error and caution of a unit, once each, in textual order. */
export function syntaxDiagnostics(unit: CompilationUnit): Diagnostic[] {
  const all = new Set([...unit.diagnostics, ...unit.types.flatMap(syntaxDiagnosticsOfType)]);
  return [...all].sort((a, b) => (a.range?.start ?? 0) - (b.range?.start ?? 0));
}

export function syntaxDiagnosticsOfType(member: Member): readonly Diagnostic[] {
  switch (member.kind) {
    case 'type':
      return [...member.diagnostics, ...member.members.flatMap(syntaxDiagnosticsOfType)];
    case 'enumConstant':
      return [...member.diagnostics, ...(member.body ? syntaxDiagnosticsOfType(member.body) : [])];
    case 'routine':
    case 'initializer':
      return [...member.diagnostics, ...(member.body?.diagnostics ?? [])];
    case 'field':
    case 'clause':
      return member.diagnostics;
  }
}

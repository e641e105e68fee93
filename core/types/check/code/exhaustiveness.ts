import { isCastable } from '../../conversions.ts';
import type { Pattern } from '../../expressions.ts';
import { memberType } from '../../members.ts';
import { isSubtype } from '../../relations.ts';
import type { SwitchCase } from '../../statements.ts';
import { erasure, rawType } from '../../substitution.ts';
import type { FieldSymbol } from '../../symbols.ts';
import type { Type } from '../../type.ts';

/** One label, as patterns for a sequence of values. An absent entry matches anything. */
type Row = readonly (Pattern | FieldSymbol | undefined)[];

/** JLS 14.11.1.1. */
export function isExhaustive(selector: Type, cases: readonly SwitchCase[]): boolean {
  const hasFault = cases.some(({ constants, patterns }) =>
    [...constants, ...patterns].some(({ type }) => type.kind === 'error'),
  );
  if (hasFault || cases.some(({ isDefault }) => isDefault)) return true;
  const rows = cases
    .filter(({ guard }) => !guard || (guard.kind === 'constant' && guard.value === true))
    .flatMap(({ constants, patterns }) => [
      ...patterns,
      ...constants.flatMap((label) => (label.kind === 'field' ? label.symbol : [])),
    ])
    .map((entry) => [entry]);
  return covers([selector], rows);
}

function covers(types: readonly Type[], rows: readonly Row[]): boolean {
  if (rows.length === 0) return types[0]?.kind === 'error';
  if (types.length === 0) return true;
  const [type, ...rest] = types;
  if (type.kind === 'variable') return covers([type.symbol.upperBound, ...rest], rows);
  if (type.kind === 'intersection') return type.parts.some((part) => covers([part, ...rest], rows));
  const isTotal = ([first]: Row): boolean =>
    !first || (first.kind === 'type' && isSubtype(erasure(type), erasure(first.type)));
  const tails = (matching: readonly Row[]): Row[] => matching.map((row) => row.slice(1));
  if (covers(rest, tails(rows.filter(isTotal))) && rows.some(isTotal)) return true;
  if (type.kind !== 'class' || rows.every(isTotal)) return type.kind === 'error';
  const { symbol } = type;
  if (symbol.form === 'enum') {
    const constants = symbol.fields.filter(({ ordinal }) => ordinal !== undefined);
    return constants.every((constant) =>
      covers(rest, tails(rows.filter((row) => row[0] === constant || isTotal(row)))),
    );
  }
  if (symbol.form === 'record') {
    const opened = rows.flatMap((row): Row[] => {
      const [first, ...others] = row;
      if (isTotal(row)) return [[...symbol.components.map(() => undefined), ...others]];
      const matches = first?.kind === 'record' && first.type.kind === 'class' && first.type.symbol === symbol;
      return matches ? [[...first.components.map(({ pattern }) => pattern), ...others]] : [];
    });
    const site = rows
      .map(([first]) => (first?.kind === 'record' ? first.type : type))
      .find((seen) => seen !== type && isSubtype(erasure(seen), erasure(type)));
    return covers([...symbol.components.map((field) => memberType(site ?? type, field, field.type)), ...rest], opened);
  }
  if (!symbol.permitted || !symbol.modifiers.has('abstract')) return false;
  return symbol.permitted
    .filter((subclass) => isCastable(type, subclass.type))
    .every((subclass) => covers([rawType(subclass), ...rest], rows));
}

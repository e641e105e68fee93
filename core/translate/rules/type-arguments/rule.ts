import { NULL, and, implies, nonNull, not } from '../../../logic/connectives.ts';
import { contains, keysOf } from '../../../logic/collections.ts';
import { FALSE, TRUE, type Term } from '../../../logic/term.ts';
import type { Range } from '../../../source/source-file.ts';
import { typeText } from '../../../types/names.ts';
import { scopeOf, type Activation } from '../../context/activation.ts';
import { check, quote } from '../../context/checks.ts';
import type { Rule } from '../../context/rule.ts';
import type { Translation } from '../../context/translation.ts';
import { fieldValue } from '../../specifications/fields.ts';
import type { Findings } from './findings.ts';
import { findingsIn } from './generic-code.ts';
import { passesValuesOn } from './library.ts';
import { asSupertype, isLibrary, type Context, type Generic, type Shape } from './shapes.ts';

/**
 * Nullness on type arguments, and the unchecked conversions that could get round any type argument. What comes out of a
 * `C<non_null X>` is not null, because nothing null goes in, it is never seen as a plain `C<X>`, and `C` makes no null.
 */
export const typeArguments: Rule = {
  entry({ translation }, { routine }) {
    const { owner } = routine;
    const isFirst = translation.program.routinesOf(owner).find(({ form }) => form !== 'staticInitializer') === routine;
    for (const of of isFirst ? [routine, owner] : [routine]) report(translation, of);
  },

  afterInlinedCall: ({ translation }, { routine }) => void findingsOf(translation, routine),

  evaluated(activation, expression, value) {
    if (value.sort.kind !== 'ref') return;
    const { translation } = activation;
    const { promises, demands, containers } = findingsIn(translation.program)(activation.routine);
    const { range } = expression;
    if (promises.has(expression)) translation.out.assume(nonNull(value));
    const container = containers.get(expression);
    if (container) translation.out.assume(implies(nonNull(value), holdsNoNull(activation, container, value, range)));
    const place = demands.get(expression)?.place;
    if (!place) return;
    const what = value === NULL ? 'Null stands' : `${quote(range)} may be null`;
    const message = `${what} where a type argument asks for a non_null ${typeText(place.type)}`;
    const kind = place.isResult ? 'NonNullResult' : 'NonNull';
    check(translation, { kind, range, message, related: relatedTo(place) }, nonNull(value));
  },
};

/** Notes what the findings rest on. */
function findingsOf(translation: Translation, of: Generic): Findings {
  const findings = findingsIn(translation.program)(of);

  for (const each of findings.trusted.keys()) translation.notes.assumptions.add(each);
  return findings;
}

function report(translation: Translation, of: Generic): void {
  for (const { range, message, strict } of findingsOf(translation, of).faults)
    check(translation, { kind: 'NonNull', range, message, related: relatedTo(strict) }, FALSE, { assumed: false });
}

function relatedTo({ written }: Shape): { range: Range; message: string }[] {
  return written ? [{ range: written, message: 'the non_null type argument' }] : [];
}

/** Going up through a source class would take its trial, and leaving the fact out is safe. */
const LIBRARY_ONLY: Context = { makesNoNull: (_, of) => isLibrary(of) && passesValuesOn(of) };

/** The same, in the terms of the bundled specifications. */
function holdsNoNull(activation: Activation, shape: Shape, object: Term, range: Range): Term {
  const { program, heap } = activation.translation;
  const fact = (className: string, index: number, name: string, says: (value: Term) => Term): Term => {
    const symbol = program.findClass(className);
    const argument = symbol && asSupertype(LIBRARY_ONLY, shape, symbol)?.args?.get(symbol.typeParameters[index]);
    const field = argument?.read.nullity === 'nonNull' ? heap.platformField(className, name) : undefined;
    return field ? says(fieldValue(scopeOf(activation, false), field, object, range)) : TRUE;
  };
  return and(
    fact('java.util.Collection', 0, 'containsNull', not),
    fact('java.util.Collection', 0, 'members', (members) => not(contains(members, NULL))),
    fact('java.util.Map', 0, 'entries', (entries) => not(contains(keysOf(entries), NULL))),
    fact('java.util.Map', 1, 'containsNullValue', not),
  );
}

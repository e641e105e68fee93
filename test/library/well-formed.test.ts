import { expect, test } from 'vitest';
import { contractOf } from '../../core/contracts/contract.ts';
import { erasedName } from '../../core/types/names.ts';
import { isSubclass } from '../../core/types/relations.ts';
import { createVerifier } from '../../core/verify/verifier.ts';
import { installed } from '../support/installed.ts';
import { pool } from '../support/project.ts';
import { bundled, signatureOf } from './support.ts';

const { program, classes, routines } = bundled();
const ofJdk = routines.filter(
  ({ owner, modifiers }) => owner.packageName.startsWith('java.') && !modifiers.has('model'),
);

function diagnosticsOf(library) {
  return [
    ...library.classes.flatMap((each) => [
      ...each.specification.diagnostics,
      ...each.fields.flatMap(({ type }) => type.cause ?? []),
    ]),
    ...library.routines.flatMap((each) => each.specification.diagnostics),
  ].map(({ range, message }) => `${range?.file.path}:${range?.file.position(range.start).line}: ${message}`);
}

test.runIf(installed('jdk'))('the specifications draw no error or caution with a JDK', () => {
  expect(diagnosticsOf({ classes, routines })).toEqual([]);
});

test('they stand alone without one, and give the same signatures', () => {
  const alone = bundled({ environment: {} });
  expect(alone.program.findClass('java.util.BitSet')).toBeUndefined();
  expect(diagnosticsOf(alone).filter((each) => !each.includes('"also"'))).toEqual([]);
  const described = (each) =>
    `${each.modifiers.has('static') ? 'static ' : ''}${erasedName(each.returnType)} ${signatureOf(each)}`;
  expect(alone.routines.map(described).sort()).toEqual(routines.map(described).sort());
});

test.runIf(installed('jdk'))('each specified method is one that the JDK declares or inherits', () => {
  const isReal = (routine) => routine.declarations.some(({ part }) => part.file.role === 'binary');
  expect(ofJdk.filter((each) => ![each, ...each.overridden].some(isReal)).map(signatureOf)).toEqual([]);
});

test("no unchecked exception of the JDK's throws clauses leaks into a normal case", () => {
  const runtime = program.findClass('java.lang.RuntimeException');
  const leaks = ({ behavior, declaredIn }) =>
    behavior === 'lightweight' &&
    declaredIn.throws.some((type) => type.kind === 'class' && isSubclass(type.symbol, runtime));
  expect(ofJdk.filter((each) => contractOf(each).cases.some(leaks)).map(signatureOf)).toEqual([]);
});

// The solver cannot construct a result for these: it would need induction, rounding, a sequence or a fact about an
// uninterpreted function. The conformance test shows results that satisfy them.
const WITHOUT_WITNESS = [
  'Arrays.binarySearch',
  'Collection.backingOf',
  'Collection.contentsAt',
  'Iterator.hasNext',
  'JMLKeys.ofAll',
  'JMLKeys.position',
  'JMLOrder.permutes',
  'List.lastIndexOf',
  'Map.backingOf',
  'Map.entriesAt',
  'Map.keysAt',
  'Math.ceil',
  'Math.floor',
  'Math.round',
  'Math.sqrt',
  'String.compareTo',
  'String.indexOf',
  'String.lastIndexOf',
];
const lacksWitness = ({ owner, name }) => WITHOUT_WITNESS.includes(`${owner.name}.${name}`);

async function faultsOf(library, isChosen) {
  const verifier = createVerifier(library.program, pool);
  const faults = [];
  const waiting = library.routines.filter((each) => each.specification.cases.length > 0 && isChosen(each));
  const work = async () => {
    for (let routine; (routine = waiting.pop());) {
      const { verdict, warnings, diagnostics } = await verifier.verify(routine);
      const messages = [...warnings, ...diagnostics].map((each) => each.message);
      if (verdict !== 'no-body') faults.push(`${signatureOf(routine)} is ${verdict}: ${messages.join('; ')}`);
    }
  };
  await Promise.all([work(), work()]);
  return faults;
}

test('each contract is defined, consistent and admits a call', { timeout: 300_000 }, async () => {
  expect(await faultsOf({ program, routines }, (each) => !lacksWitness(each))).toEqual([]);
  expect(await faultsOf(bundled({}, { checkConsistency: false }), lacksWitness)).toEqual([]);
});

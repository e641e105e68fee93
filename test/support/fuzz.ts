import fc from 'fast-check';

/** Settings for a seeded property. `FUZZ_RUNS` makes a long run of it, and `FUZZ_SEED` picks other cases. */
export function runs(usual: number) {
  return { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? usual) };
}

export function patched(bytes: Uint8Array, patch: (copy: Buffer) => unknown): Buffer {
  const copy = Buffer.from(bytes);
  patch(copy);
  return copy;
}

/** Copies with a few bytes changed. */
export function damagedBytes(bytes: Uint8Array) {
  return fc
    .array(fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 4 })
    .map((changes) => patched(bytes, (copy) => changes.forEach(([at, value]) => (copy[at] = value))));
}

/** Copies with a few stretches of words and signs dropped, or replaced by one from elsewhere in the text. */
export function damagedText(text: string, piece = /\w+|\s+|[^]/g) {
  const pieces = text.match(piece);
  const index = fc.noBias(fc.nat(pieces.length - 1));
  const edit = fc.tuple(index, fc.nat(6), fc.option(index, { freq: 2 }));
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    const changed = [...pieces];
    for (const [at, length, from] of edits) changed.splice(at, length, from === null ? '' : pieces[from]);
    return changed.join('');
  });
}

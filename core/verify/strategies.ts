import type { Attempt, Needs } from './queries.ts';

/** Even comparisons of floating-point numbers are taken apart into bits. */
const FLOAT_EFFORT = 6;

function attempt(
  encoding: Attempt['encoding'],
  strategy: Attempt['strategy'],
  effort: number,
  isolated = true,
): Attempt {
  return { encoding, strategy, effort, isolated };
}

/** The cheap attempt that settles most routines, with all their checks in one query. */
export function firstAttempt({ theories, floats, quantifiers }: Needs): Attempt {
  return attempt(
    theories.size > 0 ? 'abstract' : 'integers',
    floats ? (quantifiers ? 'triggers' : 'bits') : 'quick',
    theories.has('floats') ? FLOAT_EFFORT : 1,
    false,
  );
}

/** What to try for one check, in order. */
export function attemptsFor({ theories, quantifiers, indices, lemmas, floats, unbounded }: Needs): Attempt[] {
  const isNonlinear = theories.has('nonlinear');
  const wantsBits = theories.has('bits') || theories.has('floats');
  const options: (Attempt | false)[] = [
    theories.size > 0 &&
      attempt('abstract', floats && !quantifiers ? 'bits' : 'triggers', theories.has('floats') ? FLOAT_EFFORT : 1),
    theories.has('floats')
      ? attempt('narrow', quantifiers ? 'models' : 'bits', FLOAT_EFFORT)
      : isNonlinear && attempt('narrow', quantifiers ? 'models' : 'triggers', 1),
    ...(unbounded ? (['openBits', 'narrowBits'] as const) : (['bits'] as const)).map(
      (encoding) => wantsBits && attempt(encoding, quantifiers ? 'triggers' : 'bits', theories.has('floats') ? 60 : 10),
    ),
    attempt('integers', floats && !quantifiers ? 'bits' : 'triggers', 3),
    indices && !lemmas && attempt('indices', 'triggers', 2),
    isNonlinear && attempt('integers', 'nonlinear', 3),
    quantifiers && attempt('integers', 'models', 1),
    isNonlinear && !wantsBits && !quantifiers && attempt('bits', 'bits', 10),
  ];
  return options.filter((each) => each !== false);
}

/** A model of a query without lemmas need not be one of the routine. */
export function lemmaAttempts({ lemmas }: Needs): Attempt[] {
  return lemmas ? [attempt('lemmas', 'triggers', 2)] : [];
}

/** The last resort, where nothing has given either a proof or a model. */
export function lastAttempts({ theories, quantifiers }: Needs): Attempt[] {
  return [
    attempt('integers', theories.has('nonlinear') && !quantifiers ? 'nonlinear' : 'triggers', 15),
    ...(quantifiers ? [attempt('integers', 'models', 8)] : []),
  ];
}

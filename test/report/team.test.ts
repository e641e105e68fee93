// Baselines and shards.
import { describe, expect, test } from 'vitest';
import { project } from '../support/project.ts';
import { BANK, FAULTY, GOOD } from '../support/samples.ts';

describe('a baseline', () => {
  const WITH = '--baseline known.json .';
  const VACUOUS = 'class Void { /*@ requires false; @*/ void never() {} }';

  test('accepts old warnings however they move, and no new one', async () => {
    const { check, run, edit, read } = project({ 'Faulty.java': FAULTY, 'Void.java': VACUOUS });
    expect((await check(`--update-baseline ${WITH}`)).status).toBe(0);
    expect(JSON.parse(read('known.json'))).toMatchObject({
      version: 1,
      warnings: [{ kind: 'Post' }],
      verdicts: [{ verdict: 'vacuous' }],
    });
    edit('Faulty.java', 'public class Faulty {', '// Moved.\n\npublic class Faulty {\nint field;');
    edit('Faulty.java', 'return b;', 'return\n b ;');
    const accepted = await run(`--no-cache ${WITH}`);
    expect([accepted.status, accepted.out.includes('Warning:')]).toEqual([0, false]);
    edit('Faulty.java', 'b > 0', 'b >= 0');
    const report = await check(WITH);
    expect(report.status).toBe(4);
    expect(report.diagnostics.filter(({ baselined }) => baselined === false)).toMatchObject([{ kind: 'ZeroDiv' }]);
  });

  test('does not accept a second copy of an old warning', async () => {
    const { check, edit } = project({ 'Faulty.java': FAULTY });
    await check(`--update-baseline ${WITH}`);
    edit('Faulty.java', 'if (a > b) {', 'if (a > 1000) return b;\nif (a > b) {');
    expect((await check(WITH)).status).toBe(4);
  });

  test('keeps what a partial update did not see, and drops what a full one finds mended', async () => {
    const { check, edit, read } = project({ 'Faulty.java': FAULTY });
    await check(`--update-baseline ${WITH}`);
    edit('Faulty.java', 'return b;', 'return a;');
    await check(`--update-baseline -routine half ${WITH}`);
    expect(JSON.parse(read('known.json')).warnings).toHaveLength(1);
    await check(`--update-baseline ${WITH}`);
    expect(JSON.parse(read('known.json')).warnings).toHaveLength(0);
  });

  test.each([
    ['{', 'is not JSON'],
    ['{"version":1,"warnings":3}', 'ill-formed at "warnings"'],
    ['{"version":2}', 'newer release'],
  ])('that reads %s is an error, and is left as it is', async (text, message) => {
    const { check, read } = project({ 'Good.java': GOOD, 'known.json': text });
    const report = await check(`--update-baseline ${WITH}`);
    expect(report).toMatchObject({ status: 2, diagnostics: [{ message: expect.stringContaining(message) }] });
    expect([report.routines.length, read('known.json')]).toEqual([2, text]);
  });
});

describe('shards', () => {
  const FILES = {
    ...BANK,
    'Faulty.java': FAULTY,
    'Wrong.java': 'import absent.Thing; class Wrong { Thing a() { return null; } Thing b() { return null; } }',
  };
  const timeless = ({ routines, diagnostics, summary, status }) => ({
    routines: routines.map((routine) => ({ ...routine, milliseconds: 0 })),
    diagnostics,
    summary: { ...summary, milliseconds: 0, solverQueries: 0 },
    status,
  });

  test('are even, and merge into the report and the cache of a single run', async () => {
    const { run, check, read } = project(FILES);
    for (const shard of [1, 2, 3])
      await run(`--shard ${shard}/3 --cache ${shard}.db --format json --output ${shard}.json .`);
    const sizes = [1, 2, 3].map((shard) => JSON.parse(read(`${shard}.json`)).routines.length);
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThan(2);
    const { out, status } = await run('merge 3.json 1.db 1.json 2.db 2.json 3.db --cache all.db --format json');
    expect(timeless({ ...JSON.parse(out), status })).toEqual(timeless(await check('.')));
    expect((await check('--cache all.db .')).summary.solverQueries).toBe(0);
    expect((await run('merge 1.json 2.json 3.json --format html')).out).toContain('int rest = balance - amount;');
  });

  test.each([
    ['1.json', 'shard 2/2 is missing'],
    ['1.json 2.json 1.json', 'more than once'],
    ['1.json other.json', 'not shards of one run'],
    ['1.json 2.json Good.java', 'Good.java is not JSON'],
    ['1.json 2.json absent.json', 'absent.json cannot be read'],
  ])('cannot pass as "merge %s"', async (files, message) => {
    const { run } = project({ 'Good.java': GOOD });
    const shard = (words) => run(`--no-cache --format json ${words} .`);
    await Promise.all(
      ['1/2 --output 1.json', '2/2 --output 2.json', '2/2 -nowarn All --output other.json'].map((words) =>
        shard(`--shard ${words}`),
      ),
    );
    expect(await run(`merge ${files}`)).toMatchObject({ status: 2, out: expect.stringContaining(message) });
  });
});

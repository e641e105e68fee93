// Long chains take short cuts, which must lose no fault. `npm run bench:chains` times them at full length.
import { expect, test } from 'vitest';
import { CHAINS } from '../support/chains.ts';
import { project, verdicts } from '../support/project.ts';

test.each(Object.keys(CHAINS))('a chain of %s is proved, and its broken twin is not', async (name) => {
  const length = name === 'calls on a builder' ? 4 : 70;
  const [sound, broken] = [CHAINS[name](length), CHAINS[name](length, true).replace(' m(', ' twin(')];
  const report = await project({ 'A.java': `class A { ${sound} ${broken} }` }).check('A.java');
  expect(verdicts(report)).toMatchObject({ m: 'verified', twin: 'warnings' });
});

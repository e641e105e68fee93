import { expect, onTestFinished, test, vi } from 'vitest';
import { configure } from '../../core/workspace/configuration.ts';
import { watchProject } from '../../core/workspace/watcher.ts';
import { project } from '../support/project.ts';

test('only sources and their folders are watched, and other files beside them are still reported', async () => {
  const many = (name) => Array.from({ length: 40 }, (_, n) => [name(n), '']);
  const { folder, write, path } = project({
    'src/a/build/A.java': '',
    ...Object.fromEntries([...many((n) => `target/p${n}/G.java`), ...many((n) => `src/note${n}.txt`)]),
  });
  const changed = new Set();
  const configuration = await configure({ directory: folder, words: ['.'], environment: {} });
  const watcher = await watchProject(configuration, (paths) => paths.forEach((each) => changed.add(each)));
  onTestFinished(() => watcher.close());
  expect(watcher.count()).toBeLessThan(8);

  const reported = ['src/a/build/A.java', 'src/note1.txt', 'src/B.class'];
  for (const name of ['target/p1/G.java', ...reported]) write(name, 'changed');
  await vi.waitFor(() => expect([...changed].sort()).toEqual(reported.map(path).sort()), { timeout: 30_000 });
});

// How quickly the IDE answers:  npm run bench:ide
// Times are taken inside the page, and end once the frame that shows the result has been drawn.
import type { Page } from '@playwright/test';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '../e2e/ide.ts';
import { manyRoutines } from '../e2e/samples.ts';

const EDITS = 20;

declare const probe: { keys: number[]; pauseEnded?: number; afterFrame(): Promise<number> };

async function installProbe(page: Page) {
  await page.addInitScript(() => {
    const afterFrame = () =>
      new Promise((drawn) => requestAnimationFrame(() => setTimeout(() => drawn(performance.now()))));
    Object.assign(globalThis, { probe: { keys: [], afterFrame } });
    addEventListener('keydown', async ({ timeStamp }) => probe.keys.push((await probe.afterFrame()) - timeStamp), true);
    const { send } = WebSocket.prototype;
    WebSocket.prototype.send = function (message) {
      if (/"method":"(cancel|check)"/.test(String(message))) probe.pauseEnded ??= performance.now();
      send.call(this, message);
    };
  });
}

function report(what: string, times: number[]) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => Math.round(sorted[Math.floor(share * (sorted.length - 1))]);
  console.log(
    `${what}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms (${times.length} samples, load ${loadavg()[0].toFixed(1)})`,
  );
}

const takeKeys = (page: Page) => page.evaluate(() => probe.afterFrame().then(() => probe.keys.splice(0)));

test('1,000 routines: typing during a full check, and the time to a new verdict', async ({ ide, page }) => {
  await installProbe(page);
  ide.write(manyRoutines(1000));
  await ide.launch(join(ide.folder, 'p0/C0.java'));
  await expect(page.getByRole('contentinfo')).toContainText(/[1-9]\d* of 1,000/);
  await ide.replaceLine(2, '// ');
  await takeKeys(page);
  await page.keyboard.type('the quick brown fox jumps over the lazy dog', { delay: 50 });
  await expect(ide.checker).toHaveText('Checking…', { timeout: 1000 });
  report('From a key to its frame, during a full check', await takeKeys(page));
  await expect(page.getByRole('contentinfo')).toContainText(/1,000\s+Checked in/);

  const times: Record<string, number[]> = { Verified: [], Warnings: [] };
  for (let edit = 0; edit < 2 * EDITS; edit++) {
    // Each text is new, so that the solver is really asked.
    const [sign, verdict] = edit % 2 === 0 ? ['-', 'Warnings'] : ['+', 'Verified'];
    await page.evaluate(() => (probe.pauseEnded = undefined));
    await ide.replaceLine(8, `        return larger ${sign} ${5000 + edit};`);
    const time = page.evaluate(async (wanted) => {
      const isShown = () => document.querySelector<HTMLElement>('.cm-verdict')?.title.startsWith(wanted);
      await new Promise((shown) => {
        const observer = new MutationObserver(() => isShown() && shown(observer.disconnect()));
        observer.observe(document.body, { childList: true, subtree: true });
        if (isShown()) shown(observer.disconnect());
      });
      return (await probe.afterFrame()) - probe.pauseEnded!;
    }, verdict);
    times[verdict].push(await time);
    await expect(ide.checker).toContainText(/Checked in .* with [1-9]/);
  }
  report('From the end of the pause to a proof', times.Verified);
  report('From the end of the pause to a warning with its counterexample', times.Warnings);
});

test('10,000 routines: moving about in the tree, and filtering it', async ({ ide, page }) => {
  await installProbe(page);
  ide.write({ ...manyRoutines(10_000), '../.config/esc-workbench/settings.json': '{"version":1,"checkWhen":"asked"}' });
  await ide.launch(ide.folder);
  await expect(page.getByRole('contentinfo')).toContainText(/10,000\s+Ready/);
  await ide.press('Mod+Shift+Y');
  await takeKeys(page);
  for (let round = 0; round < 10; round++) {
    for (const key of ['End', 'PageUp', 'Home', 'ArrowLeft', 'ArrowRight'])
      await page.keyboard.press(key, { delay: 60 });
  }
  report('From a key to its frame, in the tree', await takeKeys(page));
  await page.getByLabel('Filter by name').focus();
  for (let round = 0; round < 5; round++) {
    for (const key of [...'c12.m', ...Array(5).fill('Backspace')]) await page.keyboard.press(key, { delay: 100 });
  }
  report('From a key to its frame, in the filter', await takeKeys(page));
});

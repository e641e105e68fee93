import AxeBuilder from '@axe-core/playwright';
import { installed } from '../support/installed.ts';
import { expect, test } from './ide.ts';

test.skip(!installed('jdk'));
const BUILT = { timeout: 90_000 };

test('the example tells a fault from a weak invariant, and keeps the fault as a test', async ({ ide }) => {
  test.slow();
  await ide.open('checks', 'Playlist.java');
  await ide.goTo(31);
  await ide.button('Run this counterexample').click();
  await expect(ide.results).toContainText('Not confirmed.', BUILT);
  await expect(ide.results).toContainText('the invariant of the loop at line 30');

  // The fault now lies below the weak invariant, and still comes first once it is confirmed.
  await ide.replaceLine(20, 'for (int i = 1; i < seconds.length; i++) {');
  await ide.replaceLine(31, 'return sum / (seconds.length - 1);');
  await expect(ide.results).not.toContainText('Not confirmed.');
  await ide.expectStatus('longest()', 'Verified');
  await ide.replaceLine(20, 'for (int i = 2; i < seconds.length; i++) {');
  await expect(ide.problems.first()).toContainText('loop invariant');
  await ide.problems.filter({ hasText: 'ZeroDiv' }).click();
  await ide.palette('>Run This Counterexample');
  await expect(ide.results).toContainText('Confirmed by a run. It threw ArithmeticException.', BUILT);
  await expect(ide.problems.first()).toContainText(/divisor.*confirmed/s);

  await ide.button('Save as test').click();
  await ide.dialog.getByRole('button', { name: 'Save' }).click();
  await expect(ide.activeTab).toContainText('PlaylistTotalZeroDivTest.java');
  expect(ide.read('test/PlaylistTotalZeroDivTest.java')).toContain('check(() -> playlist.total());');
});

test('main runs with checks, its violations lead to their lines, and it can be stopped', async ({ ide, page }) => {
  test.slow();
  await ide.open('checks', 'Playlist.java');
  await ide.replaceLine(36, 'System.out.println("<b>é</b> " + album.longest()); for (;;) ;');
  await ide.palette('>Run Main with Checks');
  await expect(ide.panel).toContainText('is being built and run');
  await ide.button('Stop').click();
  await expect(ide.panel).toContainText('Playlist.java was stopped', BUILT);

  await ide.replaceLine(36, 'System.out.println("<b>é</b> " + album.longest());');
  await ide.button('Run again').click();
  await expect(ide.panel).toContainText('ended with status 0, with 1 violation.', BUILT);
  await expect(ide.panel.locator('pre')).toHaveText('<b>é</b> 240');
  await expect(ide.panel.getByRole('listitem')).toContainText('seconds = [185, 240, 421]');
  expect((await new AxeBuilder({ page }).include('#panel').analyze()).violations).toEqual([]);
  await ide.panel.getByRole('button', { name: 'Playlist.java:23' }).click();
  await ide.expectCursor(23);
  await ide.panel.getByRole('button', { name: 'Playlist.java:15' }).click();
  await ide.expectCursor(15, 9);
});

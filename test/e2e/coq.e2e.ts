import { installed } from '../support/installed.ts';
import { expect, test } from './ide.ts';

const FILES = {
  'escj.json': '{}',
  'A.java': 'class A {\n    //@ requires x > 0; ensures x / 2 < x; ensures x != 7;\n    static void f(int x) { }\n}\n',
};

test('an open check is exported to Coq, and a proof shows once the user has asked for proofs', async ({
  ide,
  page,
}) => {
  test.skip(!installed('coqc'));
  await ide.open(FILES, 'A.java');
  await ide.goTo(3, 17);
  await ide.button('Export to Coq').click();
  await expect(ide.activeTab).toContainText('A_f_int.v', { timeout: 60_000 });
  await expect(ide.editor).toContainText('Admitted.');

  await ide.press('Mod+,');
  await page.getByRole('tab', { name: 'All projects' }).click();
  await page.getByLabel('Proofs in Coq').selectOption('Check them');
  await ide.openFile('A.java');
  await ide.goTo(3, 17);
  await expect(ide.results.getByText('proved in Coq').first()).toBeVisible({ timeout: 60_000 });
  await ide.expectStatus('f(int)', 'Warnings');
});

import { expect, test } from './ide.ts';

const NAME = 'AnAccountWithARemarkablyLongName';
const SOURCE = `class ${NAME} {
    int outstandingBalance;
    Object task = new Object() {};

    //@ requires anotherCustomerAccount != null;
    //@ ensures \\result >= 0;
    int differenceBetweenBalances(${NAME} anotherCustomerAccount) {
        return anotherCustomerAccount.outstandingBalance;
    }
}
`;

test('at any width the panes stay apart, and values, names and line numbers stay whole', async ({ ide, page }) => {
  await ide.open({ [`${NAME}.java`]: SOURCE }, `${NAME}.java`);
  await expect(ide.row('constructor()')).toBeVisible();
  await ide.press('F8');
  for (const width of [1280, 990, 760, 600]) {
    await page.setViewportSize({ width, height: 720 });
    await ide.expectValuesInSight();
    const boxes = await page
      .locator('nav, [data-part], header > *, footer > *')
      .evaluateAll((parts) =>
        parts.map((part) => part.getBoundingClientRect().toJSON()).filter((box) => box.width > 0),
      );
    const overlap = (a, b) =>
      a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
    expect(
      boxes.filter((a) => a.right > width + 1 || boxes.some((b) => a !== b && overlap(a, b))),
      `${width}`,
    ).toEqual([]);
    const top = async (locator) => (await locator.boundingBox()).y;
    const number = ide.view.locator('.cm-lineNumbers').getByText('9', { exact: true });
    await expect
      .poll(async () => (await top(number)) - (await top(ide.editor.locator('.cm-line').nth(8))))
      .toBeCloseTo(0, 0);
    await expect(ide.problems.getByText(':8')).toBeInViewport({ ratio: 1 });
    const broken = await ide.results.evaluate((results) => {
      const texts = document.createTreeWalker(results, NodeFilter.SHOW_TEXT);
      const words: string[] = [];
      for (let text = texts.nextNode(); text; text = texts.nextNode()) {
        for (const { 0: word, index } of text.textContent!.matchAll(/\w+/g)) {
          const range = new Range();
          range.setStart(text, index);
          range.setEnd(text, index + word.length);
          if (range.getClientRects().length > 1) words.push(word);
        }
      }
      return words;
    });
    expect(broken, `${width}`).toEqual([]);
  }
});

test('Help opens from the welcome view, and closes to it', async ({ ide, page }) => {
  await ide.launch();
  await page.getByRole('menuitem', { name: 'Help', exact: true }).click();
  await ide.menuItem('Verdicts and Warnings').click();
  await ide.button('Post').click();
  await expect(ide.view.getByRole('heading')).toHaveText('Post warnings');
  await ide.activeTab.click({ button: 'right' });
  await ide.menuItem('Close All').click();
  await expect(page.getByRole('region', { name: 'Examples' })).toBeVisible();
});

// The application as a user meets it: a real host, workspace and solver, with a home folder of the test's own.
import { type Page, test as base, expect } from '@playwright/test';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { installed } from '../support/installed.ts';
import { ROOT, startHost } from './programs.ts';

export { expect };

export const MAX = `public class Max {
    //@ ensures \\result >= a && \\result >= b;
    public static int max(int a, int b) {
        return a > b ? a : b;
    }
}
`;

export class Ide {
  readonly home = realpathSync(mkdtempSync(join(tmpdir(), 'escj-ide-')));
  readonly folder = join(this.home, 'project');
  readonly page: Page;
  host: Awaited<ReturnType<typeof startHost>> | undefined;

  constructor(page: Page) {
    this.page = page;
  }

  write(files: Record<string, string | Uint8Array>) {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), contents);
    }
  }

  read(name: string) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** Stops any earlier host, as a crash would. */
  async launch(...words: string[]) {
    await this.host?.kill();
    this.host = await startHost(this.home, words);
    await this.page.goto(this.host.address);
  }

  /** Opens a project of these files, or a copy of an example, at one file, and waits for its first check. */
  async open(files: Record<string, string | Uint8Array> | string, file: string) {
    if (typeof files === 'string') cpSync(join(ROOT, 'resources/examples', files), this.folder, { recursive: true });
    else this.write({ 'escj.json': '{}', ...files });
    await this.launch(join(this.folder, file));
    await expect(this.checker).toContainText('Checked in');
    await expect(this.editor).toBeFocused();
  }

  get checker() {
    return this.page.getByRole('status', { name: 'Checker' });
  }

  /** The content of the active tab. */
  get view() {
    return this.page.locator('[role=tabpanel]:not([inert])');
  }

  get editor() {
    return this.view.getByRole('textbox', { name: /^Text of/ });
  }

  get results() {
    return this.page.getByRole('complementary', { name: 'Results' });
  }

  get problems() {
    return this.page.getByRole('listbox', { name: 'Problems' }).getByRole('option');
  }

  get panel() {
    return this.page.getByRole('region', { name: 'Panel' });
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get activeTab() {
    return this.page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab', { selected: true });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Of the menu that is open. */
  menuItem(name: string) {
    return this.page.getByRole('menu').getByRole('menuitem', { name });
  }

  row(label: string) {
    return this.page.getByRole('treeitem').filter({ has: this.page.getByText(label, { exact: true }) });
  }

  line(text: string) {
    return this.editor.locator('.cm-line', { hasText: text });
  }

  async expectStatus(label: string, status: string) {
    await expect(this.row(label).getByRole('img')).toHaveAccessibleName(status);
  }

  async expectCursor(line: number, column?: number) {
    await expect(this.page.getByRole('contentinfo')).toContainText(`Line ${line}, column ${column ?? ''}`);
  }

  /** No value of a counterexample lies beyond the editor's right edge. */
  async expectValuesInSight() {
    const overhang = () =>
      this.view.evaluate((view) => {
        const rights = [...view.querySelectorAll('.cm-values')].map((values) => values.getBoundingClientRect().right);
        return rights.length > 0 ? Math.max(...rights) - view.getBoundingClientRect().right : Infinity;
      });
    await expect.poll(overhang).toBeLessThan(0);
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key.replace('Mod', 'ControlOrMeta'));
  }

  /** Takes the palette's best match for a query. */
  async palette(query: string) {
    await this.press('F1');
    await this.dialog.getByRole('combobox').fill(query);
    await expect(this.dialog.getByRole('option').first()).toBeVisible();
    await this.press('Enter');
  }

  async openFile(name: string) {
    await this.palette(name);
    await expect(this.activeTab).toContainText(name);
    await expect(this.editor).toBeFocused();
  }

  async goTo(line: number, column = 1) {
    await this.palette(`:${line}:${column}`);
    await this.expectCursor(line, column);
    await expect(this.editor).toBeFocused();
  }

  async replaceLine(line: number, text: string) {
    await this.goTo(line);
    await this.press('Shift+End');
    await this.page.keyboard.insertText(text);
  }

  async answer(text: string) {
    await this.dialog.getByRole('textbox').fill(text);
    await this.press('Enter');
  }
}

export const test = base.extend<{ needsChromium: void; ide: Ide }>({
  // An automatic fixture runs before the browser is launched.
  needsChromium: [
    async ({ browserName }, use, testInfo) => {
      testInfo.skip(!installed(browserName as 'chromium'));
      await use();
    },
    { auto: true },
  ],
  ide: async ({ page }, use) => {
    const ide = new Ide(page);
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    page.on(
      'console',
      (message) => /CodeMirror|svelte\.dev|^Refused/.test(message.text()) && faults.push(message.text()),
    );
    // The browser's own editing tries style attributes, and the editor does without them.
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
        if (/-elem$|-src$/.test(effectiveDirective)) console.error(`Refused by ${effectiveDirective}`);
      }),
    );
    page.on('dialog', (dialog) => void dialog.accept());
    await use(ide);
    await ide.host?.kill();
    rmSync(ide.home, { recursive: true, force: true });
    expect(faults).toEqual([]);
  },
});

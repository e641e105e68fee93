// The language server in a real Neovim, with the settings that the manual gives, through the editor's own commands.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../build/bundle.mjs';
import { quoted } from '../desktop/checkout.ts';
import { DIST, processes } from '../support/built.ts';
import { installed, programPath } from '../support/installed.ts';
import { ENVIRONMENT, project } from '../support/project.ts';
import { BANK, FAULTY } from '../support/samples.ts';

const soon = (ask) => expect.poll(ask, { timeout: 60_000, interval: 100 });

function neovim(files) {
  const [recent, older] = Array.from(
    readFileSync(join(ROOT, 'docs/editors.md'), 'utf8').matchAll(/```lua\n([^]*?)```/g),
    ([, code]) => code,
  );
  const isOlder = /^NVIM v0\.(\d|1[01])\./.test(
    spawnSync(programPath('nvim'), ['--version'], { encoding: 'utf8' }).stdout,
  );
  const home = project({
    'init.lua': isOlder ? older : recent,
    'bin/escj': `#!/bin/sh\nexec ${quoted(process.execPath)} ${quoted(join(DIST, 'escj.js'))} "$@" --jobs 1\n`,
  });
  chmodSync(home.path('bin/escj'), 0o755);
  const work = project({ 'escj.json': '{}', ...files });
  const words = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    home.path('init.lua'),
    '-S',
    join(ROOT, 'test/lsp/remote.lua'),
  ];
  const env = {
    ...ENVIRONMENT,
    HOME: home.folder,
    PATH: home.path('bin') + delimiter + process.env.PATH,
    LC_ALL: 'C.UTF-8',
  };
  const child = spawn(programPath('nvim'), words, { cwd: work.folder, env, stdio: ['pipe', 'pipe', 'ignore'] });
  const ended = once(child, 'exit');
  onTestFinished(async () => void (child.kill(), await ended));
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const lua = async (code) => {
    child.stdin.write(`${JSON.stringify(code)}\n`);
    const { ok, result } = JSON.parse((await answers.next()).value);
    if (!ok) throw new Error(result);
    return result;
  };
  const command = (text) => lua(`vim.cmd([==[${text}]==])`);
  const lenses = () =>
    lua(`return vim.tbl_map(function(entry) return (entry.lens or entry).command.title end, vim.lsp.codelens.get(0))`);
  return {
    ...work,
    child,
    lua,
    command,
    lenses,
    seek: (text) => lua(`vim.fn.cursor(1, 1); assert(vim.fn.search([==[\\V${text}]==], 'c') > 0)`),
    text: (name = '%') => lua(`return table.concat(vim.fn.getbufline('${name}', 1, '$'), '\\n')`),
    diagnostics: () =>
      lua(
        'return vim.tbl_map(function(d) return { line = d.lnum + 1, column = d.col + 1, code = d.code, message = d.message } end, vim.diagnostic.get(0))',
      ),
    async open(file) {
      await command(`edit ${file}`);
      await soon(async () => (await lenses()).join()).toMatch(/^(?!.*Checking)./);
    },
  };
}

describe.runIf(process.platform !== 'win32' && installed('nvim'))('in Neovim', () => {
  test.runIf(installed('ps'))(
    'a warning and the verdicts follow unsaved text, and the server ends with the editor',
    async () => {
      const editor = neovim({ 'Faulty.java': FAULTY.replace('            return b;', '/* é𝄞 */ return b;') });
      await editor.open('Faulty.java');
      expect(await editor.lenses()).toEqual([expect.stringMatching(/warnings?: Post/), 'Verified']);
      // Neovim counts bytes.
      await soon(editor.diagnostics).toEqual([
        {
          line: 5,
          column: 14,
          code: 'Post',
          message: expect.stringMatching(/postcondition[^]*Counterexample:\n +a = .*\n +b = /),
        },
      ]);
      await soon(() => editor.lua('return Progress')).toEqual(
        expect.arrayContaining([
          expect.objectContaining({ kind: 'report', percentage: 100, message: '3 of 3 routines' }),
          { kind: 'end' },
        ]),
      );

      await editor.command('5s/return b/return a/');
      await soon(editor.diagnostics).toEqual([]);
      await soon(editor.lenses).toEqual(['Verified', 'Verified']);
      expect(editor.read('Faulty.java')).not.toContain('return a;');

      const server = processes().find(({ parent }) => parent === editor.child.pid);
      editor.child.stdin.write(`${JSON.stringify('vim.cmd("qall!")')}\n`);
      await soon(() => processes().some(({ id }) => id === server.id)).toBe(false);
    },
  );

  test('hover, definition, references and completion cross files, Java and JML', async () => {
    const editor = neovim(BANK);
    await editor.open('bank/Bank.java');
    await editor.seek('withdraw(5)');
    await editor.lua('vim.lsp.buf.hover()');
    const floating = `local shown = vim.b.lsp_floating_preview
      return shown and table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(shown), 0, -1, true), '\\n')`;
    await soon(() => editor.lua(floating)).toMatch(/requires 0 <= amount[^]*withdraw\(int amount\)/);

    await editor.seek('balance >= 5');
    await editor.lua('vim.lsp.buf.definition()');
    await soon(() => editor.lua(`return { vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.expand('<cword>') }`)).toEqual(
      ['Account.java', 4, 'balance'],
    );

    await editor.open('bank/Bank.java');
    await editor.command('normal! 13Goaccount.wi');
    await editor.lua(`vim.api.nvim_input('A<C-x><C-o>')`);
    await soon(() => editor.lua(`return vim.fn.getline('.')`)).toContain('account.withdraw');
    await editor.lua(`vim.api.nvim_input('<Esc>dd')`);
    await soon(editor.text).toBe(BANK['bank/Bank.java'].trimEnd());

    await editor.seek('withdraw(5)');
    await editor.lua('vim.lsp.buf.references()');
    const places = `return vim.tbl_map(function(item) return vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ':t') .. ':' .. item.lnum end, vim.fn.getqflist())`;
    await soon(() => editor.lua(places)).toEqual(['Account.java:10', 'Bank.java:7', 'Bank.java:13']);
  });

  test('a quick fix ends a warning, and a rename reaches specifications and file names', async () => {
    const editor = neovim({
      'Ratio.java':
        'public class Ratio {\n    public static int of(int parts) {\n        return 100 / parts;\n    }\n}\n',
      'Use.java':
        'class Use {\n    //@ requires ratio instanceof Ratio;\n    void use(Object ratio) { Ratio.of(2); }\n}\n',
    });
    await editor.open('Ratio.java');
    await soon(editor.diagnostics).toMatchObject([{ code: 'ZeroDiv' }]);
    await editor.seek('100');
    await editor.lua(`Choice = 'requires'; vim.lsp.buf.code_action()`);
    await soon(editor.text).toContain('//@ requires parts != 0;');
    await soon(editor.lenses).toEqual(['Verified']);

    await editor.seek('Ratio');
    await editor.lua(`vim.lsp.buf.rename('Share')`);
    await soon(() => existsSync(editor.path('Share.java'))).toBe(true);
    await editor.command('wall');
    expect(editor.read('Share.java')).toMatch(/class Share[^]*parts != 0/);
    expect(editor.read('Use.java')).toMatch(/instanceof Share;[^]*Share\.of/);
  });
});

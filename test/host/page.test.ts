// The renderer's logic that needs no browser.
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../core/host/commands.ts';
import { piecesOf } from '../../renderer/editor/language.ts';
import { layOutHeap } from '../../renderer/model/heap-layout.ts';
import { sectionOf } from '../../renderer/model/help.ts';
import { commandFor, shortcutOf } from '../../renderer/model/keys.ts';
import { ResultStore } from '../../renderer/model/result-store.ts';
import { STATUS_SHAPES } from '../../renderer/model/shapes.ts';

describe('a verdict', () => {
  const outline = (file) => ({
    file,
    files: [file, `${file}.spec`],
    types: [],
    routines: [{ id: file, file }],
    findings: [],
  });
  const verified = (id) => ({ id, verdict: 'verified', cached: false, reasons: ['its body changed'], findings: [] });
  const statuses = (store) => store.snapshot().routines.map(({ status }) => status);
  const started = (...kept) => ({ type: 'started', files: ['A', 'B'], kept });

  function checked() {
    const store = new ResultStore();
    for (const file of ['A', 'B']) store.apply({ type: 'file', outline: outline(file), outcomes: [verified(file)] });
    return store;
  }

  test('is out of date from an edit until its own new result comes', () => {
    const store = checked();
    store.noteEdit('A.spec');
    expect(statuses(store)).toEqual(['stale', 'verified']);
    store.noteEditsSent();
    store.apply(started());
    expect(statuses(store)).toEqual(['stale', 'stale']);
    store.apply({ type: 'file', outline: outline('A'), outcomes: [] });
    store.apply(started('A'));
    expect(statuses(store)).toEqual(['stale', 'stale']);
    store.apply({ type: 'result', file: 'A', outcome: verified('A') });
    expect(statuses(store)).toEqual(['verified', 'stale']);
  });

  test('does not stand where the user typed on while it was proved', () => {
    const store = checked();
    store.noteEdit('A');
    store.noteEditsSent();
    store.noteEdit('A');
    store.apply(started('B'));
    store.apply({ type: 'file', outline: outline('A'), outcomes: [verified('A')] });
    expect(statuses(store)).toEqual(['stale', 'verified']);
    expect(store.snapshot().routine('B').outcome).toMatchObject({ cached: true, reasons: [] });
  });

  test('keeps its solver time when the cache gives it again', () => {
    const store = checked();
    store.apply({ type: 'result', file: 'A', outcome: { ...verified('A'), milliseconds: 80 } });
    store.apply({ type: 'file', outline: outline('A'), outcomes: [] });
    store.apply({ type: 'result', file: 'A', outcome: { ...verified('A'), cached: true, milliseconds: 0 } });
    expect(store.snapshot().routine('A').outcome.milliseconds).toBe(80);
  });

  test('goes with its file', () => {
    const store = checked();
    store.apply({ type: 'started', files: ['B'], kept: ['B'] });
    expect(store.snapshot().routine('A')).toBeUndefined();
  });

  test('has a shape of its own', () => {
    const outlines = Object.values(STATUS_SHAPES).map(([[, outer]]) => outer);
    expect(new Set(outlines).size).toBe(outlines.length);
  });
});

test('JML is highlighted inside its comments only, and its common words only where a clause starts', () => {
  const source = '// requires\n/*@ old int old = 1;\n  @ ensures \\result == old; @*/ int requires = "//@ pure";';
  const pieces = piecesOf(source);
  expect(pieces.filter(({ style }) => style === 'token-jml').map(({ text }) => text)).toEqual([
    'old',
    'ensures',
    '\\result',
  ]);
  expect(pieces.map(({ text }) => text).join('')).toBe(source);
  for (const clause of ['a != null', 'requires a;', '(\\forall int i; b)', '']) {
    expect(
      piecesOf(clause, true)
        .map(({ text }) => text)
        .join(''),
    ).toBe(clause);
  }
});

test('the diagram names aliases, and copes with cycles', () => {
  const roots = [
    { name: 'p', object: 1 },
    { name: 'q', object: 2 },
  ];
  const objects = [
    { id: 1, type: 'Node', slots: [{ name: 'next', object: 1 }] },
    { id: 2, type: 'Node', slots: [] },
  ];
  const { boxes, arrows } = layOutHeap({ roots, objects });
  expect(boxes.map(({ names }) => names)).toEqual([[], ['p', 'p.next'], ['q']]);
  expect(arrows.filter(({ isAlias }) => isAlias)).toHaveLength(2);
});

test('help is the section of its kind', () => {
  const manual = '# Warnings\n\n## NonNull\n\nOther.\n\n## Null\n\nAdd `a`.\n\n```java\nint x;\n```\n\n## Post\n';
  expect(sectionOf(manual, 'Null')).toMatchObject([
    { kind: 'paragraph', runs: [{ text: 'Add ' }, { text: 'a', isCode: true }, { text: '.' }] },
    { kind: 'code', text: 'int x;' },
  ]);
  expect(sectionOf(manual, 'Cast')).toEqual([]);
});

test('shortcuts follow the platform, and no two commands share one', () => {
  const [mac, other] = [
    { isMac: true, inBrowser: false },
    { isMac: false, inBrowser: true },
  ];
  expect(commandFor({ key: 's', metaKey: true }, mac)).toBe('save');
  expect(commandFor({ key: 's', ctrlKey: true }, mac)).toBeUndefined();
  expect(commandFor({ key: 'ß', code: 'KeyS', metaKey: true, altKey: true }, mac)).toBe('saveAll');
  expect(commandFor({ key: '+', ctrlKey: true, shiftKey: true }, other)).toBe('zoomIn');
  expect([shortcutOf('closeTab', mac), shortcutOf('closeTab', other)]).toEqual(['⌘W', 'Ctrl+Alt+W']);
  const keys = Object.values(COMMANDS).flatMap(({ key, browserKey }) => [key, browserKey].filter(Boolean));
  expect(new Set(keys).size).toBe(keys.length);
});

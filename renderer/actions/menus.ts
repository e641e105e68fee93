// What the context menus offer.
import { type EditorView, closeHoverTooltips } from '@codemirror/view';
import { COMMANDS, type CommandId } from '../../core/host/commands.ts';
import type { FileItem } from '../model/file-tree.ts';
import type { VerdictItem } from '../model/verdict-tree.ts';
import { folderOf, isSourceFile } from '../model/words.ts';
import { PLATFORM, shortcut } from '../platform.ts';
import { checker } from '../state/checker.svelte.ts';
import { type MenuItem, popUpMenu } from '../state/menu.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { type Tab, tabs } from '../state/tabs.svelte.ts';
import { canRun, runCommand } from './commands.ts';
import { closeTabs, deletePath, newFile, newRefinement, renamePath } from './files.ts';
import { findReferences, renameSymbol } from './names.ts';
import { openView, reveal } from './navigation.ts';

type Groups = MenuItem[][];

export function commandItem(id: CommandId): MenuItem {
  return { label: COMMANDS[id].title, keys: shortcut(id), run: canRun(id) ? () => runCommand(id) : undefined };
}

export function showEditorMenu(event: MouseEvent, view: EditorView): void {
  event.preventDefault();
  const { main } = view.state.selection;
  // The menu key gives no place of its own. On macOS, Control makes the left button the right one.
  const pointed = event.button === 2 || event.ctrlKey ? view.posAtCoords(event) : null;
  if (pointed !== null && (pointed < main.from || pointed > main.to)) view.dispatch({ selection: { anchor: pointed } });
  view.dispatch({ effects: closeHoverTooltips });
  view.focus();
  const cursor = pointed === null ? view.coordsAtPos(main.head) : null;
  const ofSource: CommandId[][] = [
    ['goToDefinition', 'findReferences', 'showHover'],
    ['quickFix', 'renameSymbol'],
    ['checkRoutine', 'refinements'],
  ];
  const groups = isSourceFile(tabs.active?.subject ?? '') ? ofSource.map((ids) => ids.map(commandItem)) : [];
  const at = cursor ? { x: cursor.left, y: cursor.bottom } : event;
  popUpMenu.show({ label: 'Editor', at, groups: [...groups, clipboardItems(view)] });
}

function clipboardItems(view: EditorView): MenuItem[] {
  const { readOnly, selection } = view.state;
  const keys = (letter: string): string => (PLATFORM.isMac ? `⌘${letter}` : `Ctrl+${letter}`);
  const order = (command: string) => (): boolean => document.execCommand(command);
  const paste = (): Promise<void> =>
    navigator.clipboard.readText().then(
      (text) => view.dispatch(view.state.replaceSelection(text), { userEvent: 'input.paste', scrollIntoView: true }),
      () => notices.tell(`The browser keeps the clipboard from this page. Paste with ${keys('V')}.`),
    );
  return [
    { label: 'Cut', keys: keys('X'), run: readOnly || selection.main.empty ? undefined : order('cut') },
    { label: 'Copy', keys: keys('C'), run: selection.main.empty ? undefined : order('copy') },
    // The desktop shell grants the page no permission, and pastes from its own Edit menu.
    ...(PLATFORM.inBrowser ? [{ label: 'Paste', keys: keys('V'), run: readOnly ? undefined : paste }] : []),
  ];
}

export function verdictMenu({ scope, span }: VerdictItem): Groups {
  const check = { label: `Check this ${scope.kind}`, run: () => checker.check(scope) };
  if (!span || !('id' in scope)) return [[check]];
  const routine = scope.kind === 'routine' ? results.now.routine(scope.id)?.outline : undefined;
  const type = routine?.type ?? scope.id;
  const atName = (act: typeof findReferences) => async (): Promise<void> => {
    await reveal(span);
    if (tabs.active?.document) await act(tabs.active.document);
  };
  // The positions of an earlier text, or of a routine that nobody wrote, would name something else.
  const isNamed = !results.now.hasMovedOn(span.file) && (routine ? !!routine.extent : !/\$\d+$/.test(type));
  return [
    [{ label: 'Go to Source', run: () => reveal(span) }, check],
    [
      { label: COMMANDS.findReferences.title, run: isNamed ? atName(findReferences) : undefined },
      { label: COMMANDS.renameSymbol.title, run: isNamed ? atName(renameSymbol) : undefined },
    ],
    [
      { label: COMMANDS.refinements.title, run: () => openView('refinement', type) },
      { label: COMMANDS.newRefinement.title, run: () => newRefinement(type) },
    ],
  ];
}

export function fileMenu({ path, isFolder }: FileItem): Groups {
  const type = results.now.inputOf(path)?.outline.types[0]?.id;
  return [
    [
      ...(isFolder ? [] : [{ label: 'Open', run: () => reveal({ file: path }) }]),
      { label: COMMANDS.newFile.title, run: () => newFile(isFolder ? `${path}/` : folderOf(path)) },
    ],
    type === undefined
      ? []
      : [
          { label: COMMANDS.checkFile.title, run: () => checker.check({ kind: 'file', file: path }) },
          { label: COMMANDS.refinements.title, run: () => openView('refinement', type) },
        ],
    [
      { label: 'Rename…', keys: 'F2', run: () => renamePath(path) },
      { label: 'Delete…', run: () => deletePath(path) },
    ],
  ];
}

export function showTabMenu(event: MouseEvent, tab: Tab): void {
  event.preventDefault();
  const others = tabs.all.filter((each) => each !== tab);
  const items = [
    { label: 'Close', run: () => closeTabs([tab]) },
    { label: 'Close the Others', run: others.length > 0 ? () => closeTabs(others) : undefined },
    { label: 'Close All', run: () => closeTabs(tabs.all) },
  ];
  popUpMenu.show({ label: 'Tab', at: event, groups: [items] });
}

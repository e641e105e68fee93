import type { MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, type Command, type CommandId, MENUS } from '../core/host/commands.ts';

const LINE: Item = { type: 'separator' };

/** The native menus: the application's commands, and those that the system supplies. */
export function menuTemplate(platform: NodeJS.Platform, run: (id: CommandId) => void): Item[] {
  const isMac = platform === 'darwin';
  const supplied: Record<string, Item[][]> = {
    File: isMac ? [] : [[{ role: 'quit' }]],
    Edit: [[{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }]],
    View: [[{ role: 'togglefullscreen' }]],
  };
  const item = (id: CommandId): Item => {
    const { title, key }: Command = COMMANDS[id];
    // The page handles the keys, as it does in a browser; the menu only shows them.
    return {
      label: title,
      accelerator: key?.replace('Mod', 'CmdOrCtrl'),
      registerAccelerator: false,
      click: () => run(id),
    };
  };
  const menus = Object.entries(MENUS).map(([name, groups]): Item => {
    const all = [...groups.map((group) => group.map(item)), ...(supplied[name] ?? [])];
    return { label: isMac ? name : `&${name}`, submenu: all.flatMap((group) => [LINE, ...group]).slice(1) };
  });
  return isMac ? [{ role: 'appMenu' }, ...menus.toSpliced(-1, 0, { role: 'windowMenu' })] : menus;
}

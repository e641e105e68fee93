import { COMMANDS, type Command, type CommandId } from '../../core/host/commands.ts';

export interface Platform {
  readonly isMac: boolean;
  readonly inBrowser: boolean;
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const MAC_SIGNS: Readonly<Record<string, string>> = { Mod: '⌘', Alt: '⌥', Shift: '⇧', Enter: '↩' };

const KEY_NAMES: Readonly<Record<string, string>> = { '+': '=', ' ': 'Space' };

/** For keyboards on which a bracket needs AltGr. On macOS these keys move by words. */
const OUTSIDE_MAC: Readonly<Record<string, CommandId>> = { 'Alt+ArrowLeft': 'goBack', 'Alt+ArrowRight': 'goForward' };

/** The command's shortcut, as the platform writes it. */
export function shortcutOf(id: CommandId, { isMac, inBrowser }: Platform): string {
  const { key = '', browserKey }: Command = COMMANDS[id];
  const parts = ((inBrowser && browserKey) || key).split('+');
  return isMac ? parts.map((part) => MAC_SIGNS[part] ?? part).join('') : parts.join('+').replace('Mod', 'Ctrl');
}

export function commandFor(press: KeyPress, { isMac }: Platform): CommandId | undefined {
  if (isMac ? press.ctrlKey : press.metaKey) return undefined;
  // With Option, or on a Cyrillic keyboard, a letter's key gives another character.
  const letter = /^[^ -~]$|^Dead$/.test(press.key) ? /^Key(.)$/.exec(press.code)?.[1] : undefined;
  const name = letter ?? (press.key.length === 1 ? (KEY_NAMES[press.key] ?? press.key.toUpperCase()) : press.key);
  // Many keyboards need Shift for a sign or a digit.
  const hasShift = press.shiftKey && /^[A-Z]/.test(name);
  const parts = [(press.ctrlKey || press.metaKey) && 'Mod', press.altKey && 'Alt', hasShift && 'Shift', name];
  const pressed = parts.filter(Boolean).join('+');
  if (!isMac && pressed in OUTSIDE_MAC) return OUTSIDE_MAC[pressed];
  const commands = Object.entries(COMMANDS) as [CommandId, Command][];
  return commands.find(([, { key, browserKey }]) => key === pressed || browserKey === pressed)?.[0];
}

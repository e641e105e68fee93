import { COMMANDS, type CommandId } from '../core/host/commands.ts';
import { bridge } from './connection.ts';
import { type Platform, shortcutOf } from './model/keys.ts';

export const PLATFORM: Platform = { isMac: navigator.userAgent.includes('Mac'), inBrowser: !bridge };

export function shortcut(id: CommandId): string {
  return shortcutOf(id, PLATFORM);
}

export function titleOf(id: CommandId): string {
  return COMMANDS[id].title.replace('…', '');
}

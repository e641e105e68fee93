import type { Layout, UserSettings } from '../../core/host/protocol.ts';
import { host } from '../connection.ts';

const FIRST_LAYOUT: Layout = {
  sidebar: 'verdicts',
  panel: 'problems',
  inspector: true,
  sidebarWidth: 252,
  inspectorWidth: 320,
  panelHeight: 150,
};

/** The user's settings and the window's layout, which the host keeps. */
class Preferences {
  /** Undefined until the host has answered. */
  settings = $state.raw<UserSettings>();
  layout = $state.raw(FIRST_LAYOUT);

  async change(change: Partial<UserSettings>): Promise<void> {
    this.settings = await host.request('changeSettings', change);
  }

  /** While a splitter is dragged, only its last place needs keeping. */
  arrange(change: Partial<Layout>, keep = true): void {
    this.layout = { ...this.layout, ...change };
    if (keep) void host.request('rememberLayout', this.layout);
  }
}

export const preferences = new Preferences();

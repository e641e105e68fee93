import type { StoredTab } from '../../core/host/protocol.ts';
import { baseName, simpleName } from '../model/words.ts';
import type { Document } from './document.svelte.ts';

export interface Tab {
  readonly kind: StoredTab['kind'];
  /** A file's name, a type's name or a kind of warning. Empty where the kind needs none, or for the list of all. */
  readonly subject: string;
  readonly document?: Document;
}

export function titleOfTab({ kind, subject }: Tab): string {
  switch (kind) {
    case 'file':
      return baseName(subject);
    case 'refinement':
      return subject ? `Refinements of ${simpleName(subject)}` : 'Refinement sequences';
    case 'overview':
      return 'Overview';
    case 'settings':
      return 'Settings';
    case 'help':
      return subject ? `Help: ${subject}` : 'Help';
  }
}

class Tabs {
  all = $state.raw<readonly Tab[]>([]);
  active = $state.raw<Tab>();

  get documents(): Document[] {
    return this.all.flatMap((tab) => tab.document ?? []);
  }

  get stored(): StoredTab[] {
    return this.all.map((tab) => ({
      kind: tab.kind,
      subject: tab.subject,
      active: tab === this.active,
      cursor: tab.document?.cursor,
    }));
  }

  find(kind: Tab['kind'], subject: string): Tab | undefined {
    return this.all.find((tab) => tab.kind === kind && tab.subject === subject);
  }

  /** Gives the tab of this kind and subject, which is added where there is none. */
  add(wanted: Tab): Tab {
    const tab = this.find(wanted.kind, wanted.subject) ?? wanted;
    if (!this.all.includes(tab)) this.all = [...this.all, tab];
    return tab;
  }

  open(wanted: Tab): Tab {
    return (this.active = this.add(wanted));
  }

  replace(old: Tab, tab: Tab): void {
    this.all = this.all.map((each) => (each === old ? tab : each));
    if (this.active === old) this.active = tab;
  }

  remove(tab: Tab): void {
    const index = this.all.indexOf(tab);
    this.all = this.all.filter((each) => each !== tab);
    if (this.active === tab) this.active = this.all[index] ?? this.all.at(-1);
  }

  step(by: 1 | -1): void {
    if (this.active) this.active = this.all.at((this.all.indexOf(this.active) + by) % this.all.length);
  }

  reset(): void {
    this.all = [];
    this.active = undefined;
  }
}

export const tabs = new Tabs();

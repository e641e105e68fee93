export interface MenuItem {
  readonly label: string;
  readonly keys?: string;
  /** Absent where it cannot run just now. */
  readonly run?: () => unknown;
}

export interface Menu {
  readonly label: string;
  /** In the window. */
  readonly at: { readonly x: number; readonly y: number };
  readonly groups: readonly (readonly MenuItem[])[];
}

/** The one menu that stands at the pointer or the cursor. */
class PopUpMenu {
  current = $state.raw<Menu>();

  show(menu: Menu): void {
    const groups = menu.groups.filter((group) => group.length > 0);
    this.current = groups.length > 0 ? { ...menu, groups } : undefined;
  }

  close(): void {
    this.current = undefined;
  }
}

export const popUpMenu = new PopUpMenu();

<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import { modal } from './modal.ts';
  import { type Entry, entriesFor } from './palette-entries.ts';

  const MOST_SHOWN = 60;

  const { start }: { start: string } = $props();
  let query = $state(untrack(() => start));
  let index = $state(0);
  const entries = $derived(entriesFor(query).slice(0, MOST_SHOWN));

  async function run(entry: Entry | undefined): Promise<void> {
    if (!entry) return;
    dialogs.close();
    // The command acts where the focus goes back to.
    await tick();
    entry.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: entries.length - 1 }[event.key];
    if (by !== undefined) index = (index + by) % Math.max(entries.length, 1);
    else if (event.key === 'Enter') void run(entries[index]);
    else return;
    event.preventDefault();
  }
</script>

<dialog aria-label="Palette" closedby="any" {@attach modal}>
  <input
    role="combobox"
    aria-label="A file, or > for a command, @ for a symbol, : for a line"
    aria-controls="palette-entries"
    aria-expanded={entries.length > 0}
    aria-activedescendant={entries[index] && `palette-entry-${index}`}
    placeholder="A file, or > for a command, @ for a symbol, : for a line"
    autocomplete="off"
    spellcheck="false"
    bind:value={query}
    oninput={() => (index = 0)}
    {onkeydown}
  />
  <div id="palette-entries" role="listbox" aria-label="Matches" hidden={entries.length === 0}>
    {#each entries as entry, place (place)}
      <button
        class="row"
        id="palette-entry-{place}"
        role="option"
        tabindex="-1"
        aria-selected={place === index}
        onclick={() => run(entry)}
        {@attach (element) => void (place === index && element.scrollIntoView({ block: 'nearest' }))}
      >
        {#if entry.status}<StatusIcon status={entry.status} />{/if}
        <span class="grow clip">{entry.label}</span>
        <span class="clip muted small">{entry.detail}</span>
      </button>
    {/each}
  </div>
  {#if entries.length === 0}<p class="empty">
      {query.startsWith(':') ? 'Type the number of a line.' : 'Nothing matches.'}
    </p>{/if}
</dialog>

<style>
  dialog {
    width: 580px;
    margin-top: 46px;
    padding: 6px;
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--raised);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: none;
  }
  input {
    width: 100%;
    height: 32px;
  }
  [role='listbox'] {
    max-height: 364px;
    margin-top: 6px;
    overflow: auto;
  }
  button {
    width: 100%;
    height: 28px;
    padding: 0 10px;
    border-radius: 4px;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-selected='true'] {
    background: var(--selected);
  }
</style>

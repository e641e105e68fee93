<script lang="ts">
  import type { Menu } from '../state/menu.svelte.ts';

  /** `onclose` comes before an item runs, and must give the focus back to where that should act. */
  const { groups, onclose }: { groups: Menu['groups']; onclose: () => void } = $props();
</script>

{#each groups as group, place (place)}
  {#if place > 0}<hr />{/if}
  {#each group as { label, keys, run }, index (index)}
    <button
      class="row"
      role="menuitem"
      tabindex="-1"
      disabled={!run}
      onpointermove={({ currentTarget }) => currentTarget.focus()}
      onclick={() => {
        const action = run;
        onclose();
        action?.();
      }}
    >
      <span class="grow">{label}</span>
      <kbd>{keys}</kbd>
    </button>
  {/each}
{/each}

<style>
  button {
    gap: 24px;
    width: 100%;
    padding: 3px 9px;
    border-radius: 4px;
    outline: none;
  }
  button:focus {
    background: var(--selected);
  }
  hr {
    margin: 4px;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>

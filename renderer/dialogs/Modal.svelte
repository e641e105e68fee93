<script lang="ts">
  import type { Snippet } from 'svelte';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { modal } from './modal.ts';

  const {
    title,
    canCancel = true,
    isWide = false,
    buttons,
    children,
  }: { title: string; canCancel?: boolean; isWide?: boolean; buttons: Snippet; children: Snippet } = $props();
</script>

<dialog class:wide={isWide} aria-label={title} closedby={canCancel ? 'closerequest' : 'none'} {@attach modal}>
  <h2>{title}</h2>
  <div class="stack">{@render children()}</div>
  <div class="buttons row">
    {@render buttons()}
    {#if canCancel}<button class="button" onclick={() => dialogs.close()}>Cancel</button>{/if}
  </div>
</dialog>

<style>
  dialog {
    width: 480px;
    margin-top: 16vh;
    padding: 18px 20px;
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--raised);
    box-shadow: var(--shadow);
    color: inherit;
  }
  .wide {
    width: 760px;
  }
  dialog::backdrop {
    background: #0b0e1455;
  }
  h2 {
    margin-bottom: 10px;
    font-size: 15px;
    font-weight: 600;
  }
  .buttons {
    justify-content: end;
    gap: 8px;
    margin-top: 18px;
  }
</style>

<script lang="ts">
  import { closeTabs, save } from '../actions/files.ts';
  import type { Document } from '../state/document.svelte.ts';
  import { tabs } from '../state/tabs.svelte.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import Comparison from './Comparison.svelte';
  import Editor from './Editor.svelte';

  const { document, isActive }: { document: Document; isActive: boolean } = $props();
  const { conflict } = $derived(document);
  /** The conflict that the user asked to compare. */
  let compared = $state.raw<string>();
  const isComparing = $derived(compared !== undefined && compared === conflict?.file?.version);
</script>

{#if conflict}
  <div class="conflict row" role="alert">
    <StatusIcon status="warnings" label="" />
    {#if conflict.file}
      <p class="grow">This file has changed on disk.</p>
      <button class="button" onclick={() => (compared = isComparing ? undefined : conflict.file?.version)}>
        {isComparing ? 'Back to editing' : 'Compare'}
      </button>
      <button class="button" onclick={() => document.resolve('mine')}>Keep mine</button>
      <button class="button" onclick={() => document.resolve('disk')}>Use the disk’s</button>
    {:else}
      <p class="grow">This file was deleted from the disk.</p>
      <button class="button" onclick={() => save(document)}>Save it again</button>
      <button class="button" onclick={() => tabs.active && closeTabs([tabs.active])}>Close</button>
    {/if}
  </div>
{/if}
<div class="area">
  <div inert={isComparing}><Editor {document} {isActive} /></div>
  {#if isComparing && conflict?.file}<div><Comparison onDisk={conflict.file.text} mine={document.text} /></div>{/if}
</div>

<style>
  .conflict {
    flex-wrap: wrap;
    padding: 5px 8px 5px 12px;
    border-bottom: 1px solid var(--border);
    background: var(--amber-wash);
  }
  p {
    min-width: fit-content;
  }
  .area {
    position: relative;
    flex: 1;
  }
  .area > div {
    position: absolute;
    inset: 0;
  }
  [inert] {
    visibility: hidden;
  }
</style>

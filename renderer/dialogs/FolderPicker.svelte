<!-- A browser has no dialog for the host's folders, which may be on another machine. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { FolderListing } from '../../core/host/protocol.ts';
  import { host } from '../connection.ts';
  import { messageOf } from '../model/words.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import VirtualList from '../widgets/VirtualList.svelte';
  import Modal from './Modal.svelte';

  const { title, start }: { title: string; start?: string } = $props();
  let listing = $state.raw<FolderListing>();
  let typed = $state('');
  let failure = $state<string>();
  const rows = $derived(listing?.folders.map((folder) => ({ ...folder, key: folder.path })) ?? []);

  async function enter(path: string | undefined): Promise<boolean> {
    const before = typed;
    try {
      listing = await host.request('listFolders', { path: path || undefined });
      if (typed === before) typed = listing.path;
      failure = undefined;
    } catch (error) {
      failure = messageOf(error);
    }
    return failure === undefined;
  }

  onMount(() => void enter(start));
</script>

<Modal {title}>
  <div class="row">
    <input
      class="grow"
      aria-label="Folder"
      spellcheck="false"
      bind:value={typed}
      onkeydown={({ key }) => key === 'Enter' && enter(typed)}
    />
    <IconButton icon="up" label="Up one folder" disabled={!listing?.parent} onclick={() => enter(listing?.parent)} />
  </div>
  <div class="folders card">
    {#if rows.length > 0}
      <VirtualList {rows} label="Folders" onchoose={({ path }) => enter(path)}>
        {#snippet row({ name })}<span class="row muted"><Icon name="folder" /></span><span class="clip">
            {name}
          </span>{/snippet}
      </VirtualList>
    {:else if listing}
      <p class="empty">There are no folders in this one.</p>
    {/if}
  </div>
  {#if failure}<p class="failure" role="alert">{failure}</p>{/if}
  {#snippet buttons()}
    <button class="button primary" onclick={async () => (await enter(typed)) && dialogs.close(listing?.path)}>
      Choose
    </button>
  {/snippet}
</Modal>

<style>
  .folders {
    display: flex;
    flex-direction: column;
    height: 240px;
    padding: 6px 0;
  }
</style>

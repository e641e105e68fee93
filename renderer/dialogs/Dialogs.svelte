<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import FolderPicker from './FolderPicker.svelte';
  import Modal from './Modal.svelte';
  import Palette from './Palette.svelte';
  import Prompt from './Prompt.svelte';
  import Review from './Review.svelte';
</script>

<!-- A block of its own for each dialog, which still knows that dialog while it closes. -->
{#each dialogs.current ? [dialogs.current] : [] as dialog (dialog)}
  {#if dialog.kind === 'question'}
    <Modal title={dialog.title}>
      <p class="muted">{dialog.message}</p>
      {#snippet buttons()}
        {#each dialog.choices as choice, index (choice)}
          <button
            class="button"
            class:primary={index === 0}
            class:danger={dialog.isDestructive}
            onclick={() => dialogs.close(choice)}
          >
            {choice}
          </button>
        {/each}
      {/snippet}
    </Modal>
  {:else if dialog.kind === 'prompt'}
    <Prompt prompt={dialog} />
  {:else if dialog.kind === 'folder'}
    <FolderPicker title={dialog.title} start={dialog.start} />
  {:else if dialog.kind === 'review'}
    <Review hunks={dialog.hunks} chosen={dialog.chosen} />
  {:else if dialog.kind === 'palette'}
    <Palette start={dialog.query} />
  {:else}
    <Modal title={dialog.replaced ? 'Open in another tab' : 'The connection has ended'} canCancel={false}>
      <p class="muted">
        {dialog.replaced
          ? 'One page at a time can use the workbench.'
          : 'If escj has stopped, start it again and use the address that it prints.'}
        Unsaved text is kept, and comes back with the project.
      </p>
      {#snippet buttons()}<button class="button primary" onclick={() => location.reload()}>Reconnect</button>{/snippet}
    </Modal>
  {/if}
{/each}

<script lang="ts">
  import { notices } from '../state/notices.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';
</script>

<section class="stack" aria-label="Notices">
  {#each notices.all as notice (notice)}
    <div class="notice" role="alert">
      <StatusIcon status={notice.isFailure ? 'error' : 'caution'} label="" />
      <p class="grow">{notice.message}</p>
      <IconButton icon="close" label="Dismiss" onclick={() => notices.dismiss(notice)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: 10;
    right: 16px;
    bottom: 40px;
    width: min(400px, 100vw - 32px);
  }
  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 10px 8px 10px 14px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--raised);
    box-shadow: var(--shadow);
  }
</style>

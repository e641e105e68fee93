<!-- Proposed annotations, each to be taken or left. -->
<script lang="ts">
  import type { Hunk } from '../../core/workspace/protocol.ts';
  import { counted } from '../model/words.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Code from '../widgets/Code.svelte';
  import Modal from './Modal.svelte';

  const { hunks, chosen }: { hunks: readonly Hunk[]; chosen: Set<Hunk> } = $props();
  let left = $state(0);

  function choose(hunk: Hunk, isTaken: boolean): void {
    if (isTaken) chosen.add(hunk);
    else chosen.delete(hunk);
    left = hunks.length - chosen.size;
  }
</script>

<Modal title="Review contracts" isWide>
  <p class="muted">
    A clause marked “proposed” restricts callers, so take it only if it is what you meant. Nothing is saved, and Undo
    takes back what is added to a file.
  </p>
  <ul class="stack">
    {#each hunks as hunk, index (index)}
      <li class="card">
        <label class="row">
          <input type="checkbox" checked onchange={({ currentTarget }) => choose(hunk, currentTarget.checked)} />
          <span class="clip muted">{hunk.file}:{hunk.line}</span>
        </label>
        <div class="added"><Code text={hunk.text.trim().replace(/^\s+/gm, '')} /></div>
        <div class="kept"><Code text={hunk.before.trim()} /></div>
      </li>
    {/each}
  </ul>
  {#snippet buttons()}
    <button class="button primary" disabled={left === hunks.length} onclick={() => dialogs.close('add')}>
      Add {counted(hunks.length - left, 'change')}
    </button>
  {/snippet}
</Modal>

<style>
  ul {
    max-height: 48vh;
    overflow: hidden auto;
  }
  li {
    flex: none;
    padding: 8px 10px;
  }
  .added,
  .kept {
    padding-left: 8px;
    border-left: 3px solid transparent;
  }
  .added {
    margin-top: 6px;
    border-color: var(--accent);
  }
</style>

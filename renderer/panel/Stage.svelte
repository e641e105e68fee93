<!-- What the checker makes of the routine at the cursor, for experts. -->
<script lang="ts">
  import { EditorView } from '@codemirror/view';
  import type { Stage } from '../../core/workspace/protocol.ts';
  import { host } from '../connection.ts';
  import { JAVA, READ_ONLY, basics } from '../editor/setup.ts';
  import { messageOf } from '../model/words.ts';
  import { checker } from '../state/checker.svelte.ts';
  import { inspection } from '../state/inspection.svelte.ts';

  const { stage, label }: { stage: Stage; label: string } = $props();
  const routine = $derived(inspection.routine?.outline.id);
  let text = $state('');

  $effect(() => {
    if (routine === undefined || checker.isRunning) return;
    let isCurrent = true;
    void host
      .request('emit', { routine, stage })
      .catch(messageOf)
      .then((emitted) => isCurrent && (text = emitted));
    return () => (isCurrent = false);
  });

  function show(parent: HTMLElement): () => void {
    const view = new EditorView({
      parent,
      doc: text,
      extensions: [basics(label), READ_ONLY, stage === 'smt' ? [] : JAVA],
    });
    return () => view.destroy();
  }
</script>

{#if routine === undefined}
  <p class="empty">Put the cursor in a method or constructor.</p>
{:else}
  <div {@attach show}></div>
{/if}

<style>
  div {
    --editor-size: var(--small);
    flex: 1;
    min-height: 0;
  }
</style>

<script lang="ts">
  import { MergeView } from '@codemirror/merge';
  import type { Text } from '@codemirror/state';
  import { EditorView } from '@codemirror/view';
  import { JAVA, READ_ONLY, basics } from '../editor/setup.ts';

  const { onDisk, mine }: { onDisk: string; mine: Text } = $props();

  function show(parent: HTMLElement): () => void {
    const side = (doc: Text | string, label: string) => ({
      doc,
      extensions: [basics(label), JAVA, READ_ONLY, EditorView.lineWrapping],
    });
    const view = new MergeView({ parent, a: side(onDisk, 'On disk'), b: side(mine, 'Mine'), collapseUnchanged: {} });
    return () => view.destroy();
  }
</script>

<div class="comparison">
  <div class="sides caption"><span>On disk</span><span>Mine</span></div>
  <div class="texts" {@attach show}></div>
</div>

<style>
  .comparison {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .sides {
    display: grid;
    grid-template-columns: 1fr 1fr;
    border-bottom: 1px solid var(--border);
  }
  span {
    padding: 5px 12px;
  }
  .texts {
    flex: 1;
    overflow: auto;
  }
  .texts :global(.cm-mergeViewEditor + .cm-mergeViewEditor) {
    border-left: 1px solid var(--border);
  }
  .texts :global(.cm-editor .cm-collapsedLines) {
    background: var(--chrome);
    color: var(--muted);
    font-family: var(--sans);
  }
  .texts :global(.cm-editor .cm-collapsedLines::before),
  .texts :global(.cm-editor .cm-collapsedLines::after) {
    content: none;
  }
  .texts :global(.cm-mergeView) {
    display: grid;
    min-height: 100%;
  }
  .texts :global(.cm-mergeViewEditors) {
    min-width: 0;
  }
</style>

<script lang="ts">
  import { EditorView, type ViewUpdate } from '@codemirror/view';
  import { onMount, untrack } from 'svelte';
  import { marker } from '../editor/marks.ts';
  import { editing } from '../editor/setup.ts';
  import { checker } from '../state/checker.svelte.ts';
  import type { Document } from '../state/document.svelte.ts';
  import { inspection } from '../state/inspection.svelte.ts';
  import { results } from '../state/results.svelte.ts';

  const { document, isActive }: { document: Document; isActive: boolean } = $props();
  let parent: HTMLElement;
  let draw = $state.raw<ReturnType<typeof marker>>();

  onMount(() => {
    const view = new EditorView({
      parent,
      doc: document.text,
      selection: { anchor: document.cursor },
      scrollTo: document.cursor > 0 ? EditorView.scrollIntoView(document.cursor, { y: 'center' }) : undefined,
      extensions: [editing(document), EditorView.updateListener.of(follow)],
    });
    document.show(view);
    draw = marker(view, document.file);
    return () => view.destroy();
  });

  $effect(() => {
    if (isActive) untrack(inspectCursor);
  });

  $effect(() => {
    const { routine, warning, step } = inspection;
    if (isActive) draw?.(results.now, { routine, warning, step, isChecking: checker.isRunning });
  });

  function follow({ docChanged, selectionSet, state }: ViewUpdate): void {
    if (docChanged) document.edited(state.doc);
    if (!docChanged && !selectionSet) return;
    document.moveCursor(state.selection.main.head);
    if (isActive) inspectCursor();
  }

  function inspectCursor(): void {
    const place = { file: document.file, line: document.line.number };
    checker.focus = document.isReadOnly ? undefined : place;
    inspection.follow(place.file, place.line);
  }
</script>

<div bind:this={parent}></div>

<style>
  div {
    height: 100%;
  }
</style>

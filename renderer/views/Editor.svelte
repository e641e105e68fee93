<script lang="ts">
  import { EditorView, type ViewUpdate } from '@codemirror/view';
  import { onMount, untrack } from 'svelte';
  import { showEditorMenu } from '../actions/menus.ts';
  import { marker } from '../editor/marks.ts';
  import { editing } from '../editor/setup.ts';
  import { checker } from '../state/checker.svelte.ts';
  import type { Document } from '../state/document.svelte.ts';
  import { inspection } from '../state/inspection.svelte.ts';
  import { results } from '../state/results.svelte.ts';

  const { document, isActive }: { document: Document; isActive: boolean } = $props();
  let parent: HTMLElement;
  let draw = $state.raw<ReturnType<typeof marker>>();
  let columns = $state(Infinity);

  onMount(() => {
    const view = new EditorView({
      parent,
      doc: document.text,
      selection: { anchor: document.cursor },
      scrollTo: document.cursor > 0 ? EditorView.scrollIntoView(document.cursor, { y: 'center' }) : undefined,
      extensions: [
        editing(document),
        EditorView.updateListener.of(follow),
        EditorView.domEventHandlers({ contextmenu: showEditorMenu }),
      ],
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
    if (isActive) draw?.(results.now, { routine, warning, step, isChecking: checker.isRunning, columns });
  });

  function follow({ docChanged, selectionSet, geometryChanged, state, view }: ViewUpdate): void {
    if (geometryChanged && !docChanged) measure(view);
    if (docChanged) document.edited(state.doc);
    if (!docChanged && !selectionSet) return;
    document.moveCursor(state.selection.main.head);
    if (isActive) inspectCursor();
  }

  function measure({ scrollDOM, contentDOM, defaultCharacterWidth }: EditorView): void {
    const width = scrollDOM.clientWidth - contentDOM.offsetLeft;
    if (width > 0) columns = Math.floor(width / defaultCharacterWidth);
  }

  function inspectCursor(): void {
    const place = { file: document.file, line: document.line.number };
    checker.attend(document.isReadOnly ? undefined : place);
    inspection.follow(place.file, place.line);
  }
</script>

<div bind:this={parent}></div>

<style>
  div {
    height: 100%;
  }
</style>

<script lang="ts" module>
  /** The search is still there when the user comes back from another view. */
  const wanted = $state({ query: '', matchCase: false, wholeWord: false });
</script>

<script lang="ts">
  import type { SearchMatch, SearchResult } from '../../core/host/protocol.ts';
  import { reveal } from '../actions/navigation.ts';
  import { host } from '../connection.ts';
  import type { TreeNode } from '../model/tree.ts';
  import { counted } from '../model/words.ts';
  import { checker } from '../state/checker.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import PartHeading from '../widgets/PartHeading.svelte';
  import Tree from '../widgets/Tree.svelte';

  const PAUSE_MILLISECONDS = 150;

  let found = $state.raw<SearchResult>();

  const roots = $derived.by(() => {
    const files: { key: string; item: string; children: TreeNode<SearchMatch | string>[] }[] = [];
    for (const match of found?.matches ?? []) {
      if (files.at(-1)?.item !== match.file) files.push({ key: match.file, item: match.file, children: [] });
      files.at(-1)?.children.push({ key: `${match.file}:${match.line}:${match.column}`, item: match });
    }
    return files;
  });

  $effect(() => {
    const parameters = { ...wanted };
    void project.listing;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      checker.sendEdits();
      const result = parameters.query ? await host.request('searchFiles', parameters) : undefined;
      if (isCurrent) found = result;
    }, PAUSE_MILLISECONDS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  });
</script>

<PartHeading title="Search" />
<div class="form stack">
  <input type="search" aria-label="Search the project" placeholder="Search the project" bind:value={wanted.query} />
  <div class="options small">
    <label class="row"><input type="checkbox" bind:checked={wanted.matchCase} />Match case</label>
    <label class="row"><input type="checkbox" bind:checked={wanted.wholeWord} />Whole word</label>
  </div>
  <p class="muted small" role="status">
    {#if found}
      {found.truncated ? 'The first' : ''}
      {counted(found.matches.length, 'match', 'matches')} in {counted(roots.length, 'file')}
    {/if}
  </p>
</div>
{#if roots.length > 0}
  <Tree {roots} label="Matches" onchoose={(item, takesFocus) => typeof item !== 'string' && reveal(item, takesFocus)}>
    {#snippet content(item: SearchMatch | string)}
      {#if typeof item === 'string'}
        <strong class="clip" title={item}>{item}</strong>
      {:else}
        <span class="clip">{item.before}<mark>{item.text}</mark>{item.after}</span>
      {/if}
    {/snippet}
  </Tree>
{/if}

<style>
  .form {
    padding: 0 12px 6px;
  }
  .options {
    display: flex;
    gap: 14px;
  }
  strong {
    font-weight: 600;
  }
</style>

<script lang="ts">
  import { MOST_FILES_OF_SMALL_PROJECT } from '../../core/source/test-sources.ts';
  import { verdictMenu } from '../actions/menus.ts';
  import { openView, reveal, revealRoutine } from '../actions/navigation.ts';
  import { ALL_STATUSES, STATUSES, type Status } from '../model/status.ts';
  import { type VerdictItem, verdictTree } from '../model/verdict-tree.ts';
  import { checker } from '../state/checker.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { tabs } from '../state/tabs.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import PartHeading from '../widgets/PartHeading.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import Tree from '../widgets/Tree.svelte';

  let text = $state('');
  let status = $state<Status | ''>('');
  const roots = $derived(verdictTree(results.now.files, { text, status }));
  const openFiles = $derived(new Set(tabs.documents.map(({ file }) => file)));
  const openPackages = $derived(
    new Set([...openFiles].map((file) => results.now.inputOf(file)?.outline.types[0]?.packageName)),
  );

  /** In a large project, only what leads to the open files. */
  function startsOpen({ scope, span }: VerdictItem): boolean {
    const isSmall = results.now.files.length <= MOST_FILES_OF_SMALL_PROJECT || text !== '' || status !== '';
    if (isSmall || scope.kind !== 'package') return isSmall || openFiles.has(span?.file ?? '');
    return roots.length === 1 || openPackages.has(scope.name);
  }

  function choose({ scope, span }: VerdictItem, takesFocus: boolean): void {
    if (scope.kind === 'routine') void revealRoutine(scope.id, takesFocus);
    else if (span) void reveal(span, takesFocus);
  }

  function onkey({ scope }: VerdictItem, { key, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const isCheck = key === 'Enter' && (ctrlKey || metaKey);
    if (isCheck) checker.check(scope);
    return isCheck;
  }
</script>

<PartHeading title="Verdicts" />
<div class="filters row">
  <input class="grow" type="search" aria-label="Filter by name" placeholder="Filter" bind:value={text} />
  <select aria-label="Filter by verdict" bind:value={status}>
    <option value="">All</option>
    {#each ALL_STATUSES as each (each)}<option value={each}>{STATUSES[each].label}</option>{/each}
  </select>
</div>
{#if roots.length > 0}
  <Tree {roots} label="Verdicts" {startsOpen} onchoose={choose} {onkey} menuOf={verdictMenu}>
    {#snippet content({ label, status, scope, proved, total })}
      <StatusIcon {status} />
      <span
        class="grow clip"
        class:group={scope.kind !== 'routine'}
        class:package={scope.kind === 'package'}
        title={label}
      >
        <bdi>{label}</bdi>
      </span>
      {#if scope.kind !== 'routine'}
        <span class="muted small off-hover" title="{proved} of {total} verified">{proved}/{total}</span>
      {/if}
      <span class="on-hover actions">
        {#if scope.kind === 'type'}
          <IconButton
            icon="layers"
            label="Show refinements"
            tabindex={-1}
            onclick={() => openView('refinement', scope.id)}
          />
        {/if}
        <IconButton icon="play" label="Check this {scope.kind}" tabindex={-1} onclick={() => checker.check(scope)} />
      </span>
    {/snippet}
  </Tree>
{:else if results.now.files.length > 0}
  <p class="empty">No routine matches.</p>
{:else}
  <p class="empty">{checker.isRunning ? 'Reading the project…' : 'This project has no Java files yet.'}</p>
{/if}

<style>
  .filters {
    padding: 0 12px 8px;
  }
  select {
    width: 92px;
  }
  .group {
    font-weight: 600;
  }
  /* Packages differ at the end, so the start gives way. */
  .package {
    direction: rtl;
    text-align: left;
  }
  .actions {
    display: flex;
    margin-right: -6px;
  }
</style>

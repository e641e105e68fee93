<!-- The members of a type: a list to jump from, a filter, and a card for each. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import type { Finding, MemberView, RefinementView } from '../../../core/workspace/protocol.ts';
  import { host } from '../../connection.ts';
  import { memberMatches } from '../../model/members.ts';
  import { baseName, counted } from '../../model/words.ts';
  import Switcher from '../../widgets/Switcher.svelte';
  import MemberCard from './MemberCard.svelte';
  import MemberList from './MemberList.svelte';
  import MergedClauses from './MergedClauses.svelte';
  import SideBySide from './SideBySide.svelte';

  const MODES = { merged: 'Merged specification', compared: 'Side by side' };
  /** More members than this start folded. */
  const MOST_OPEN = 20;

  const { view, findings }: { view: RefinementView; findings: ReadonlyMap<string, readonly Finding[]> } = $props();
  const id = $props.id();
  let mode = $state<keyof typeof MODES>('merged');
  let query = $state('');
  let hidesBare = $state(false);
  const opened = new SvelteMap<string, boolean>();

  const files = $derived(view.chain.map(({ file }) => file).filter((_, at) => view.chain[at].role !== 'binary'));
  const picked = $state(['', '']);
  const sides = $derived(picked.map((file, side) => (files.includes(file) ? file : (files[side] ?? files[0]))));
  let lines = $state.raw<Record<string, string[]>>({});

  const ownTypes = $derived(view.members.filter(({ kind }) => kind === 'type').map(({ key }) => key));
  const shown = $derived(
    view.members.filter(
      (member) =>
        memberMatches(query, member) &&
        (!hidesBare || member.clauses.length > 0 || findings.has(member.key)) &&
        (mode === 'merged' || member.declarations.some(({ file }) => sides.includes(file))),
    ),
  );
  const isOpen = ({ key }: MemberView): boolean => opened.get(key) ?? shown.length <= MOST_OPEN;

  $effect(() => {
    if (mode !== 'compared') return;
    let isCurrent = true;
    const read = async (file: string) => [file, (await host.request('source', { file }))?.text.split(/\r\n?|\n/) ?? []];
    void Promise.all(files.map(read)).then((entries) => isCurrent && (lines = Object.fromEntries(entries)));
    return () => (isCurrent = false);
  });

  function openAll(open: boolean): void {
    for (const { key } of view.members) opened.set(key, open);
  }

  async function goTo(index: number, takesFocus: boolean): Promise<void> {
    opened.set(shown[index].key, true);
    await tick();
    const card = document.getElementById(`${id}-${index}`);
    card?.scrollIntoView({ block: 'start' });
    if (takesFocus) card?.querySelector('button')?.focus();
  }
</script>

<div class="members">
  <div class="tools row">
    <Switcher label="Form" choices={MODES} chosen={mode} onchoose={(choice) => (mode = choice)} />
    <input
      class="grow"
      type="search"
      aria-label="Filter the members"
      placeholder="Filter by name or clause"
      bind:value={query}
    />
    <label class="row"><input type="checkbox" bind:checked={hidesBare} />Only with clauses</label>
    <button class="link" onclick={() => openAll(!shown.some(isOpen))}>
      {shown.some(isOpen) ? 'Fold all' : 'Unfold all'}
    </button>
  </div>
  <nav aria-label="Members">
    <p class="muted small" role="status">
      {shown.length < view.members.length ? `${shown.length} of ` : ''}{counted(view.members.length, 'member')}
    </p>
    <MemberList members={shown} {findings} onchoose={goTo} />
  </nav>
  <div class="cards stack">
    {#if mode === 'compared'}
      <div class="pickers">
        {#each ['Left file', 'Right file'] as label, side (label)}
          <select
            aria-label={label}
            value={sides[side]}
            onchange={({ currentTarget }) => (picked[side] = currentTarget.value)}
          >
            {#each files as file (file)}<option value={file}>{baseName(file)}</option>{/each}
          </select>
        {/each}
      </div>
    {/if}
    {#each shown as member, index (index)}
      <MemberCard
        id="{id}-{index}"
        {member}
        findings={findings.get(member.key)}
        canOpen={mode === 'compared' || member.clauses.length > 0 || findings.has(member.key)}
        isOpen={isOpen(member)}
        ontoggle={() => opened.set(member.key, !isOpen(member))}
      >
        {#if mode === 'merged'}<MergedClauses {member} {ownTypes} />{:else}<SideBySide {member} {sides} {lines} />{/if}
      </MemberCard>
    {:else}
      <p class="muted">No member matches.</p>
    {/each}
  </div>
</div>

<style>
  .members {
    --tools-height: 46px;
    display: grid;
    grid-template-columns: min(230px, 28%) minmax(0, 1fr);
    align-items: start;
    gap: 0 14px;
    margin-top: -10px;
  }
  .tools {
    position: sticky;
    z-index: 1;
    top: 0;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    gap: 2px 16px;
    padding: 8px 0;
    background: var(--surface);
  }
  .tools > input {
    min-width: 180px;
  }
  .tools > button {
    min-width: 5em;
    text-align: end;
  }
  nav {
    position: sticky;
    top: var(--tools-height);
    display: flex;
    flex-direction: column;
    max-height: calc(100cqh - var(--tools-height) - 8px);
    margin-left: -12px;
  }
  nav p {
    padding: 2px 12px 4px;
  }
  .cards {
    gap: 6px;
  }
  .pickers {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
  @container page (width < 720px) {
    .members {
      --tools-height: 80px;
    }
  }
  @container page (width < 600px) {
    .members {
      grid-template-columns: minmax(0, 1fr);
    }
    /* Folded cards serve as the list. */
    nav {
      display: none;
    }
  }
</style>

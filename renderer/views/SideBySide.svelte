<script lang="ts">
  import type { Finding, RefinementView } from '../../core/workspace/protocol.ts';
  import { host } from '../connection.ts';
  import { excerptOf } from '../model/alignment.ts';
  import { baseName } from '../model/words.ts';
  import Code from '../widgets/Code.svelte';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import MemberCard from './MemberCard.svelte';

  const { view, findings }: { view: RefinementView; findings: ReadonlyMap<string, readonly Finding[]> } = $props();
  const files = $derived(view.chain.filter(({ role }) => role !== 'binary').map(({ file }) => file));
  const picked = $state(['', '']);
  const sides = $derived(picked.map((file, side) => (files.includes(file) ? file : (files[side] ?? files[0]))));
  let lines = $state.raw<Record<string, string[]>>({});

  $effect(() => {
    let isCurrent = true;
    const read = async (file: string) => [file, (await host.request('source', { file }))?.text.split(/\r\n?|\n/) ?? []];
    void Promise.all(files.map(read)).then((entries) => isCurrent && (lines = Object.fromEntries(entries)));
    return () => (isCurrent = false);
  });
</script>

<div class="pair pickers">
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
{#each view.members as member, place (place)}
  {@const excerpts = sides.map((file) => lines[file] && excerptOf(member, file, lines[file]))}
  {#if excerpts.some(Boolean)}
    <MemberCard {member} findings={findings.get(member.key)}>
      <div class="pair">
        {#each excerpts as excerpt, side (side)}
          <div class="side">
            {#if excerpt}
              <span class="source"><PlaceLink place={excerpt.span} /></span>
              <Code text={excerpt.text} />
            {:else}
              <span class="muted small">Not declared in {baseName(sides[side])}</span>
            {/if}
          </div>
        {/each}
      </div>
    </MemberCard>
  {/if}
{/each}

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  .pickers {
    gap: 8px;
  }
  .side {
    padding: 6px 12px;
  }
  .side + .side {
    border-left: 1px solid var(--border);
  }
  .source {
    float: right;
    margin-left: 8px;
  }
</style>

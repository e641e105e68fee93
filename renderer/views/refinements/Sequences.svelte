<!-- Every type that several files declare. -->
<script lang="ts">
  import type { SequenceView } from '../../../core/workspace/protocol.ts';
  import { openView } from '../../actions/navigation.ts';
  import { host } from '../../connection.ts';
  import { matches } from '../../model/members.ts';
  import { worstOf } from '../../model/status.ts';
  import { baseName } from '../../model/words.ts';
  import { checker } from '../../state/checker.svelte.ts';
  import { results } from '../../state/results.svelte.ts';
  import Name from '../../widgets/Name.svelte';
  import Page from '../../widgets/Page.svelte';
  import StatusIcon from '../../widgets/StatusIcon.svelte';

  const { isActive }: { isActive: boolean } = $props();
  let all = $state.raw<readonly SequenceView[]>();
  let query = $state('');

  const fileNames = ({ chain }: SequenceView): string[] => chain.map(({ location }) => baseName(location));
  const isBundled = ({ chain }: SequenceView): boolean => chain[0].role === 'library';
  const shown = $derived((all ?? []).filter((each) => matches(query, [each.type, ...fileNames(each)])));
  const sections = $derived([
    { title: 'In this project', sequences: shown.filter((each) => !isBundled(each)) },
    { title: 'Bundled with the checker', sequences: shown.filter(isBundled) },
  ]);

  $effect(() => {
    if (!isActive) return;
    void checker.isRunning;
    let isCurrent = true;
    void host.request('sequences', {}).then((answer) => isCurrent && (all = answer));
    return () => (isCurrent = false);
  });
</script>

<Page
  title="Refinement sequences"
  lead="The types that several files declare, each with its files from the most refined to the least."
>
  {#snippet actions()}
    <input type="search" aria-label="Filter the types" placeholder="Filter" bind:value={query} />
  {/snippet}
  {#each all ? sections : [] as { title, sequences } (title)}
    <section class="stack" aria-label={title}>
      <h3 class="caption">{title} ({sequences.length})</h3>
      <ul>
        {#each sequences as sequence (sequence.type)}
          {@const routines = results.now.inputOf(sequence.chain[0].file)?.routines}
          <li>
            <button class="row" onclick={() => openView('refinement', sequence.type)}>
              {#if routines}<StatusIcon status={worstOf(routines.map(({ status }) => status))} />{/if}
              <span class="grow"><Name text={sequence.type} /></span>
              <span class="muted small">{fileNames(sequence).join(' › ')}</span>
            </button>
          </li>
        {:else}
          <li class="muted">
            {query ? 'No type matches.' : 'None. To start one, open a type and choose Check > New Refinement.'}
          </li>
        {/each}
      </ul>
    </section>
  {:else}
    <p class="muted">Reading the specifications…</p>
  {/each}
</Page>

<style>
  button {
    flex-wrap: wrap;
    gap: 0 8px;
    width: calc(100% + 12px);
    margin: 0 -6px;
    padding: 3px 6px;
    border-radius: 4px;
  }
  button:hover {
    background: var(--hover);
  }
  .grow {
    flex-basis: 240px;
  }
</style>

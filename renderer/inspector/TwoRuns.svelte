<!-- A counterexample that is two runs, side by side. -->
<script lang="ts">
  import { compared } from '../../core/explain/compared.ts';
  import type { Execution, Finding } from '../../core/workspace/results.ts';
  import { revealFor } from '../actions/navigation.ts';
  import { valuesText } from '../model/words.ts';
  import Name from '../widgets/Name.svelte';
  import Section from './Section.svelte';

  const TITLES = ['First run', 'Second run'];

  const { finding, runs }: { finding: Finding; runs: readonly Execution[] } = $props();
  const rows = $derived(compared(runs.map(({ counterexample }) => counterexample)));
</script>

<Section title="Two runs">
  {#if finding.candidate}
    <p class="muted small">These values are the solver’s best guess, and may not differ when they are run.</p>
  {/if}
  <table>
    <thead class="muted small">
      <tr>
        <th scope="col">Value</th>
        {#each TITLES as title (title)}<th scope="col">{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as { name, values } (name)}
        <tr>
          <th scope="row"><code><Name text={name} /></code></th>
          {#if values[0] === values[1]}
            <td colspan="2" class="shared"><code>{values[0]}</code></td>
          {:else}
            {#each values as value, index (index)}<td class="differs"><code>{value ?? 'anything'}</code></td>{/each}
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
</Section>
{#if runs.some(({ trace }) => trace.length > 0)}
  <div class="paths">
    {#each runs as { trace }, run (run)}
      <Section title={TITLES[run]}>
        <ol>
          {#each trace as step, index (index)}
            <li>
              <!-- The editor's overlay follows the first run. -->
              <button class="small" onclick={() => revealFor(finding, step, run === 0 ? index : undefined)}>
                <span class="muted">{step.line}</span>
                <span><Name text={step.message} /> <code><Name text={valuesText(step.values)} /></code></span>
              </button>
            </li>
          {/each}
        </ol>
      </Section>
    {/each}
  </div>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  td {
    border-bottom: 1px solid var(--hover);
    font-weight: normal;
    text-align: center;
    overflow-wrap: anywhere;
  }
  th:first-child {
    width: 42%;
    text-align: start;
  }
  .differs {
    background: var(--amber-wash);
    color: var(--amber);
  }
  .paths {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
  button {
    display: flex;
    align-items: baseline;
    gap: 6px;
    width: 100%;
    padding: 2px 4px;
    border-radius: 4px;
    overflow-wrap: anywhere;
  }
  button > span:first-child {
    flex: none;
  }
  button:hover {
    background: var(--hover);
  }
</style>

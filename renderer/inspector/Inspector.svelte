<!-- The results of the routine at the cursor. -->
<script lang="ts">
  import { assumptionsOf } from '../../core/workspace/assemble.ts';
  import { revealFinding } from '../actions/navigation.ts';
  import { inferredLoops } from '../model/inferred.ts';
  import { simpleName } from '../model/words.ts';
  import { inspection } from '../state/inspection.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { runs } from '../state/runs.svelte.ts';
  import Code from '../widgets/Code.svelte';
  import CommandButton from '../widgets/CommandButton.svelte';
  import FindingLine from '../widgets/FindingLine.svelte';
  import Name from '../widgets/Name.svelte';
  import PartHeading from '../widgets/PartHeading.svelte';
  import Checks from './Checks.svelte';
  import Inferred from './Inferred.svelte';
  import Section from './Section.svelte';
  import Summary from './Summary.svelte';
  import Warning from './Warning.svelte';

  const { routine } = $derived(inspection);
  const outcome = $derived(routine?.status === 'stale' ? undefined : routine?.outcome);
  const clauses = $derived(outcome?.inferredClauses ?? []);
  const findings = $derived(
    (outcome?.findings ?? [])
      .map((finding, index) => ({ finding, index }))
      .sort((a, b) => runs.compare(a.finding, b.finding)),
  );
  const assumptions = $derived(
    outcome
      ? assumptionsOf(outcome, (id) => {
          const status = results.now.routine(id)?.status;
          return status === 'stale' || status === 'pending' ? undefined : status;
        })
      : [],
  );
</script>

<PartHeading title="Results"><CommandButton id="checkRoutine" icon="play" /></PartHeading>
<!-- It scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="results" role="group" aria-label="Results of the routine" tabindex="0">
  {#if routine}
    <Summary {routine} {assumptions} />
    {#each findings as { finding, index } (index)}
      {#if finding.severity === 'warning'}
        <Warning {finding} isOpen={finding === inspection.warning} onopen={() => revealFinding(finding, false)} />
      {:else}
        <FindingLine {finding} />
      {/if}
    {/each}
    {#if outcome}
      <Inferred loops={inferredLoops(routine)} />
      {#each new Set(clauses.map(({ subject }) => subject)) as subject (subject)}
        {@const texts = clauses.filter((each) => each.subject === subject).map(({ text }) => text)}
        <Section title="Inferred for {simpleName(subject.replace(/\(.*/, ''))}">
          <Code text={texts.join('\n')} isClause />
        </Section>
      {/each}
      {#if assumptions.length > 0}
        <Section title="Assumptions">
          <ul class="assumptions">
            {#each assumptions as assumption, index (index)}<li><Name text={assumption} /></li>{/each}
          </ul>
        </Section>
      {/if}
      <Checks {outcome} />
    {/if}
  {:else}
    <p class="muted">
      Put the cursor in a method or constructor to see its verdict, its checks and its counterexamples.
    </p>
  {/if}
</div>

<style>
  .results {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    gap: 14px;
    padding: 0 12px 20px 14px;
    overflow: hidden auto;
  }
  .assumptions {
    padding-left: 16px;
    list-style: disc;
  }
</style>

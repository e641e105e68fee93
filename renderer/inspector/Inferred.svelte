<script lang="ts">
  import { writeInvariants } from '../actions/fixes.ts';
  import type { InferredLoop } from '../model/inferred.ts';
  import Code from '../widgets/Code.svelte';
  import Icon from '../widgets/Icon.svelte';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import Section from './Section.svelte';

  const { loops }: { loops: readonly InferredLoop[] } = $props();
</script>

{#each loops as inferred, index (index)}
  <Section title="Inferred invariants">
    {#snippet aside()}<PlaceLink place={inferred.loop} />{/snippet}
    <Code text={inferred.facts.join('\n')} isClause />
    <button class="button" onclick={() => writeInvariants(inferred.loop)}>
      <Icon name="spark" />Write into the source
    </button>
  </Section>
{/each}

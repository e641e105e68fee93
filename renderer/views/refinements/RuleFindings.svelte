<!-- The errors and cautions about a sequence's files. -->
<script lang="ts">
  import type { Finding } from '../../../core/workspace/protocol.ts';
  import FindingLine from '../../widgets/FindingLine.svelte';

  const { findings }: { findings: readonly Finding[] } = $props();
</script>

{#each findings as finding, index (index)}
  <div class:caution={finding.severity === 'caution'}><FindingLine {finding} /></div>
{/each}

<style>
  div {
    padding: 7px 12px;
    background: var(--red-wash);
  }
  .caution {
    background: var(--teal-wash);
  }
</style>

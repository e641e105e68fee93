<script lang="ts">
  import type { Finding } from '../../core/workspace/results.ts';
  import { SEVERITIES } from '../model/status.ts';
  import Name from './Name.svelte';
  import PlaceLink from './PlaceLink.svelte';
  import StatusIcon from './StatusIcon.svelte';

  const { finding }: { finding: Finding } = $props();
  const { shape, label } = $derived(SEVERITIES[finding.severity]);
</script>

<div class="finding">
  <StatusIcon status={shape} {label} />
  <p>
    <Name text={finding.message} />
    {#if finding.file}<PlaceLink place={{ ...finding, file: finding.file }} />{/if}
  </p>
</div>

<style>
  .finding {
    display: flex;
    gap: 8px;
  }
  p {
    min-width: 0;
    margin-top: -1px;
  }
</style>

<script lang="ts">
  import { type Mark, STATUS_SHAPES } from '../model/shapes.ts';
  import { STATUSES } from '../model/status.ts';

  const OTHERS = { caution: { label: 'Caution' }, conditional: { label: 'Conditional' } };

  /** An empty `label` is for an icon whose meaning is written beside it. */
  const { status, label }: { status: Mark; label?: string } = $props();
  const name = $derived(label ?? { ...STATUSES, ...OTHERS }[status].label);
</script>

<svg class="icon status {status}" viewBox="0 0 16 16" role="img" aria-label={name || undefined} aria-hidden={!name}>
  {#each STATUS_SHAPES[status] as [paint, path] (path)}<path class={paint} d={path} />{/each}
</svg>

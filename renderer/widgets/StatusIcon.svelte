<script lang="ts">
  import { STATUS_SHAPES } from '../model/shapes.ts';
  import { STATUSES, type Status } from '../model/status.ts';

  /** An empty `label` is for an icon whose meaning is written beside it. */
  const { status, label }: { status: Status | 'caution'; label?: string } = $props();
  const name = $derived(label ?? (status === 'caution' ? 'Caution' : STATUSES[status].label));
</script>

<svg class="icon status {status}" viewBox="0 0 16 16" role="img" aria-label={name || undefined} aria-hidden={!name}>
  {#each STATUS_SHAPES[status] as [paint, path] (path)}<path class={paint} d={path} />{/each}
</svg>

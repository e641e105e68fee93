<!-- One row of the settings form. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, hint, children }: { label: string; hint: string; children: Snippet<[id: string]> } = $props();
  const id = $props.id();
</script>

<div class="field">
  <div>
    <label for={id}>{label}</label>
    <p class="muted small">{hint}</p>
  </div>
  {@render children(id)}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 1fr minmax(160px, 300px);
    align-items: center;
    gap: 20px;
    padding: 9px 14px;
  }
  .field:not(:first-child) {
    border-top: 1px solid var(--border);
  }
  @container page (width < 480px) {
    .field {
      grid-template-columns: minmax(0, 1fr);
      gap: 6px;
    }
  }
  label {
    font-weight: 500;
  }
</style>

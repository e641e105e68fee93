<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, children }: { title: string; children?: Snippet } = $props();
</script>

<div>
  <h2 class="caption grow">{title}</h2>
  {@render children?.()}
</div>

<style>
  div {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    height: var(--bar);
    padding: 0 8px 0 14px;
  }
</style>

<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, aside, children }: { title: string; aside?: Snippet; children: Snippet } = $props();
</script>

<div class="section" role="group" aria-label={title}>
  <div class="row">
    <h3 class="caption grow">{title}</h3>
    {@render aside?.()}
  </div>
  {@render children()}
</div>

<style>
  .section {
    display: flex;
    flex-direction: column;
    gap: 5px;
  }
</style>

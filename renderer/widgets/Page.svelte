<!-- The frame of a view that is not an editor. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, lead, actions, children }: { title: string; lead?: string; actions?: Snippet; children: Snippet } =
    $props();
</script>

<!-- It scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section aria-label={title} tabindex="0">
  <div class="page">
    <div class="row">
      <div class="grow">
        <h2>{title}</h2>
        {#if lead}<p class="muted">{lead}</p>{/if}
      </div>
      {@render actions?.()}
    </div>
    {@render children()}
  </div>
</section>

<style>
  section {
    height: 100%;
    overflow: auto;
    outline: none;
  }
  .page {
    display: flex;
    flex-direction: column;
    gap: 22px;
    max-width: 1040px;
    margin: 0 auto;
    padding: 22px 28px 40px;
  }
  h2 {
    font-size: 19px;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
</style>

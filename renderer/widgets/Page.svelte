<!-- The frame of a view that is not an editor. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Name from './Name.svelte';

  interface Props {
    title: string;
    lead?: string;
    /** For a view of code, which needs more room than prose. */
    isWide?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, lead, isWide, actions, children }: Props = $props();
</script>

<!-- It scrolls, so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section aria-label={title} tabindex="0">
  <div class="page" class:isWide>
    <div class="head row">
      <div class="grow">
        <h2><Name text={title} /></h2>
        {#if lead}<p class="muted">{lead}</p>{/if}
      </div>
      <div class="row">{@render actions?.()}</div>
    </div>
    {@render children()}
  </div>
</section>

<style>
  section {
    height: 100%;
    overflow: auto;
    outline: none;
    container: page / size;
  }
  .page {
    display: flex;
    flex-direction: column;
    gap: 22px;
    max-width: 1040px;
    margin: 0 auto;
    padding: 22px 28px 40px;
  }
  .isWide {
    max-width: 1500px;
  }
  .head {
    flex-wrap: wrap;
  }
  .head > .grow {
    flex-basis: 260px;
  }
  @container page (width < 560px) {
    .page {
      padding-inline: 14px;
    }
  }
  h2 {
    font-size: 19px;
    font-weight: 600;
  }
</style>

<script lang="ts">
  import { piecesOf } from '../editor/language.ts';

  const { text, isClause = false }: { text: string; isClause?: boolean } = $props();
</script>

<!-- prettier-ignore -->
<code>{#each piecesOf(text, isClause) as piece, index (index)}<span class={piece.style}>{piece.text}</span>{#if /[.(]$/.test(piece.text)}<wbr />{/if}{/each}</code>

<style>
  code {
    white-space: pre-wrap;
  }
</style>

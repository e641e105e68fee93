<script lang="ts">
  import { piecesOf } from '../editor/language.ts';

  const { text, isClause = false }: { text: string; isClause?: boolean } = $props();
</script>

<!-- prettier-ignore -->
<code>{#each piecesOf(text, isClause) as piece, index (index)}<span class={piece.style}>{piece.text}</span>{/each}</code>

<style>
  code {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>

<!-- A long name, which breaks after its dots and brackets and not within a word. -->
<script lang="ts">
  const { text }: { text: string } = $props();
</script>

<!-- prettier-ignore -->
<span>{#each text.split(/(?<=[.([<])(?=[\p{L}_$\\])/u) as part, index (index)}{#if index > 0}<wbr />{/if}{part}{/each}</span>

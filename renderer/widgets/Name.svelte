<!-- Text with long names in it, which break after their dots and brackets and not within a word. -->
<script lang="ts">
  /** A longer name may not fit a pane at all, and then breaks best before a capital. */
  const LONGEST_WHOLE = 26;

  const { text }: { text: string } = $props();
  const isLong = (part: string): boolean => part.split(/\W/).some((word) => word.length > LONGEST_WHOLE);
  const parts = $derived(
    text
      .split(/(?<=[.([< ])(?=[\p{L}_$\\])/u)
      .flatMap((part) => (isLong(part) ? part.split(/(?<=[\p{Ll}_])(?=\p{Lu})/u) : part)),
  );
</script>

<!-- prettier-ignore -->
<span>{#each parts as part, index (index)}{#if index > 0}<wbr />{/if}{part}{/each}</span>

<!-- A file and a line in a list. Where room is short, the file's name gives way. -->
<script lang="ts">
  import { baseName } from '../model/words.ts';

  const { file = '', line }: { file?: string; line?: number } = $props();
</script>

<span class="place muted" title={file}>
  <span class="clip">{baseName(file)}</span>{#if line}<span>:{line}</span>{/if}
</span>

<style>
  .place {
    display: flex;
    flex: 0 0 var(--place-width);
    min-width: 0;
  }
</style>

<script lang="ts">
  import type { Layout } from '../../core/host/protocol.ts';
  import Files from './Files.svelte';
  import Search from './Search.svelte';
  import Verdicts from './Verdicts.svelte';

  const { view }: { view: NonNullable<Layout['sidebar']> } = $props();
  const View = $derived({ verdicts: Verdicts, files: Files, search: Search }[view]);
</script>

<View />

<!-- One member as two files declare it. -->
<script lang="ts">
  import type { MemberView } from '../../../core/workspace/protocol.ts';
  import { excerptOf } from '../../model/alignment.ts';
  import { baseName } from '../../model/words.ts';
  import Code from '../../widgets/Code.svelte';
  import PlaceLink from '../../widgets/PlaceLink.svelte';

  const { member, sides, lines }: { member: MemberView; sides: readonly string[]; lines: Record<string, string[]> } =
    $props();
</script>

<div class="pair">
  {#each sides as file, side (side)}
    {@const excerpt = lines[file] && excerptOf(member, file, lines[file])}
    <div class="side">
      {#if excerpt}
        <span class="source"><PlaceLink place={excerpt.span} /></span>
        <Code text={excerpt.text} />
      {:else if lines[file]}
        <span class="muted small">Not declared in {baseName(file)}</span>
      {/if}
    </div>
  {/each}
</div>

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  .side {
    padding: 6px 12px;
  }
  .side + .side {
    border-left: 1px solid var(--border);
  }
  .source {
    display: block;
    text-align: end;
  }
</style>

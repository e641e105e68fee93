<script lang="ts">
  import type { References } from '../../core/workspace/protocol.ts';
  import { reveal } from '../actions/navigation.ts';
  import VirtualList from '../widgets/VirtualList.svelte';
  import PlaceCell from './PlaceCell.svelte';

  /** Enough of the line before the name to know it by, and little enough that the name stays in sight. */
  const MOST_BEFORE = 48;

  const { found }: { found: References } = $props();
  const rows = $derived(
    found.items.map((item, index) => {
      const { text, column } = item.excerpt;
      const end = item.endLine === item.line ? column - 1 + item.endColumn - item.column : text.length;
      const lead = text.slice(0, column - 1).trimStart();
      const before = lead.length > MOST_BEFORE ? `…${lead.slice(-MOST_BEFORE)}` : lead;
      return { key: `${index}`, item, before, name: text.slice(column - 1, end), after: text.slice(end) };
    }),
  );
</script>

{#if rows.length > 0}
  <VirtualList {rows} label="References to {found.name}" onchoose={({ item }, takesFocus) => reveal(item, takesFocus)}>
    {#snippet row({ item, before, name, after })}
      <code class="grow clip">{before}<mark>{name}</mark>{after}</code>
      {#if item.isDeclaration}<span class="badge">declaration</span>{/if}
      <PlaceCell file={item.file} line={item.line} />
    {/snippet}
  </VirtualList>
{:else}
  <p class="empty">No file of the project names {found.name}.</p>
{/if}

<script lang="ts">
  import type { Finding } from '../../core/workspace/results.ts';
  import { BOX, MARGIN, layOutHeap } from '../model/heap-layout.ts';

  /** In characters, for the two texts that share a line. */
  const [TITLE_ROOM, ROW_ROOM] = [23, 26];

  const { heap }: { heap: NonNullable<Finding['heap']> } = $props();
  const id = $props.id();
  const { boxes, enclosures, arrows, width, height } = $derived(layOutHeap(heap));
  const inset = $derived(MARGIN * Math.max(0, ...enclosures.map(({ depth }) => depth + 1)));
  const hasFrame = $derived(boxes.some(({ slots }) => slots.some(({ isAssignable }) => isAssignable)));
  const aliases = $derived(
    boxes.filter(({ names }) => names.length > 1).map(({ names }) => `${names.join(' and ')} are the same object.`),
  );

  const cut = (text: string, length: number): string => (text.length > length ? `${text.slice(0, length - 1)}…` : text);
</script>

<figure>
  <svg
    viewBox="{-1 - inset} -1 {width + inset + 2} {height + 2}"
    style:max-width="{width + inset + 2}px"
    role="img"
    aria-label="Objects on entry"
  >
    <marker {id} viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto">
      <path d="M0 0 8 4 0 8z" fill="context-stroke" />
    </marker>
    {#each enclosures as { y, height: tall, depth } (y)}
      {@const side = inset - depth * MARGIN}
      <rect class="owner" x={-side} {y} width={BOX.width + 2 * side} height={tall} rx="8" />
    {/each}
    {#each boxes as box (box.y)}
      {@const names = cut(box.names.join(' = '), 14)}
      <g transform="translate(0 {box.y})" class:alias={box.names.length > 1}>
        <rect width={BOX.width} height={box.height} rx="5" />
        <text class="title" x="8" y="16">{cut(box.title, Math.max(TITLE_ROOM - names.length, 11))}</text>
        <text class="names" x={BOX.width - 8} y="16" text-anchor="end">{names}</text>
        {#each box.slots as slot, row (row)}
          {@const middle = BOX.head + (row + 0.5) * BOX.row}
          {#if slot.isAssignable}
            <rect class="assignable" x="1" y={middle - BOX.row / 2} width="4" height={BOX.row - 1} />
          {/if}
          <path class="rule" d="M0 {middle - BOX.row / 2}h{BOX.width}" />
          <text x="8" y={middle + 4}>
            {cut(slot.name, ROW_ROOM - ('text' in slot ? cut(slot.text, 12).length : 1))}
          </text>
          {#if 'text' in slot}
            <text class="value" x={BOX.width - 8} y={middle + 4} text-anchor="end">{cut(slot.text, 12)}</text>
          {:else}
            <circle cx={BOX.width - 12} cy={middle} r="3" />
          {/if}
        {/each}
      </g>
    {/each}
    {#each arrows as { path, isAlias }, index (index)}
      <path class="arrow" class:alias={isAlias} d={path} marker-end="url(#{id})" />
    {/each}
  </svg>
  {#if enclosures.length > 0}<p class="small">A dashed box holds an owner, at its top, and its parts.</p>{/if}
  {#if hasFrame}<p class="small">A bar marks what the frame allows to be written.</p>{/if}
  {#if aliases.length > 0}<figcaption class="small">{aliases.join(' ')}</figcaption>{/if}
</figure>

<style>
  svg {
    display: block;
    width: 100%;
  }
  rect {
    fill: var(--chrome);
    stroke: var(--border-strong);
  }
  .owner {
    fill: none;
    stroke: var(--muted);
    stroke-dasharray: 4 3;
  }
  rect.assignable {
    fill: var(--accent);
    stroke: none;
  }
  p {
    margin: 6px 0 2px;
    color: var(--muted);
  }
  text {
    fill: var(--text);
    font: 11.5px var(--mono);
  }
  circle,
  .names {
    fill: var(--muted);
  }
  .title {
    font: 600 12px var(--sans);
  }
  .value,
  .alias .names {
    fill: var(--amber);
  }
  .rule {
    stroke: var(--border);
  }
  .arrow {
    fill: none;
    stroke: var(--muted);
    stroke-width: 1.3;
  }
  .arrow.alias,
  .alias rect {
    stroke: var(--amber-icon);
  }
  figcaption {
    margin: 6px 0 2px;
    color: var(--amber);
    font-weight: 500;
  }
</style>

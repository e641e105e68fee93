<script lang="ts">
  import { preferences } from '../state/preferences.svelte.ts';

  const PARTS = {
    sidebarWidth: { label: 'Width of the sidebar', axis: 'clientX', sign: 1, least: 180, most: 600 },
    inspectorWidth: { label: 'Width of the results', axis: 'clientX', sign: -1, least: 260, most: 700 },
    panelHeight: { label: 'Height of the panel', axis: 'clientY', sign: -1, least: 80, most: 700 },
  } as const;
  const KEY_STEPS: Record<string, number> = { ArrowLeft: -16, ArrowUp: -16, ArrowRight: 16, ArrowDown: 16 };

  const { measure }: { measure: keyof typeof PARTS } = $props();
  const { label, axis, sign, least, most } = $derived(PARTS[measure]);
  const size = $derived(preferences.layout[measure]);
  let grip: { at: number; size: number } | undefined;

  function resize(from: number, by: number, keep: boolean): void {
    preferences.arrange({ [measure]: Math.round(Math.min(Math.max(from + sign * by, least), most)) }, keep);
  }
</script>

<!-- A separator with a value is a control, which the compiler does not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-orientation={axis === 'clientX' ? 'vertical' : 'horizontal'}
  aria-valuenow={size}
  aria-valuemin={least}
  aria-valuemax={most}
  onpointerdown={(event) => {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    grip = { at: event[axis], size };
  }}
  onpointermove={(event) => grip && resize(grip.size, event[axis] - grip.at, false)}
  onlostpointercapture={() => {
    grip = undefined;
    resize(size, 0, true);
  }}
  onkeydown={({ key }) => key in KEY_STEPS && resize(size, KEY_STEPS[key], true)}
></div>

<style>
  div {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    background: var(--border);
    cursor: col-resize;
    touch-action: none;
  }
  div[aria-orientation='horizontal'] {
    cursor: row-resize;
  }
  div::after {
    position: absolute;
    inset: -3px;
    content: '';
  }
  div:hover,
  div:focus-visible {
    outline: 1px solid var(--accent);
    outline-offset: 0;
    background: var(--accent);
  }
</style>

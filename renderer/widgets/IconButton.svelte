<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { IconName } from '../model/shapes.ts';
  import Icon from './Icon.svelte';

  const { icon, label, keys, ...rest }: { icon: IconName; label: string; keys?: string } & HTMLButtonAttributes =
    $props();
</script>

<button type="button" aria-label={label} title={keys ? `${label} (${keys})` : label} {...rest}>
  <Icon name={icon} />
</button>

<style>
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: var(--button-size, 24px);
    height: var(--button-size, 24px);
    border-radius: var(--radius);
    color: var(--muted);
  }
  button:hover:enabled {
    background: var(--hover);
    color: var(--text);
  }
  button[aria-pressed='true'],
  button[aria-pressed='true']:hover {
    background: var(--selected);
    color: var(--accent);
  }
</style>

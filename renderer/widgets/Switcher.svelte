<!-- A row of tabs that chooses what the area below it shows. -->
<script lang="ts" generics="Choice extends string">
  import { ACROSS, rove } from './roving.ts';

  interface Props {
    label: string;
    choices: Readonly<Partial<Record<Choice, string>>>;
    chosen: Choice;
    onchoose: (choice: Choice) => void;
  }

  const { label, choices, chosen, onchoose }: Props = $props();
</script>

<div role="tablist" tabindex="-1" aria-label={label} onkeydown={(event) => rove(event, 'button', ACROSS)?.click()}>
  {#each Object.keys(choices) as Choice[] as choice (choice)}
    <button
      role="tab"
      aria-selected={choice === chosen}
      tabindex={choice === chosen ? 0 : -1}
      onclick={() => onchoose(choice)}
    >
      {choices[choice]}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 16px;
    min-width: 0;
    height: 30px;
    overflow-x: auto;
    scrollbar-width: none;
  }
  button {
    color: var(--muted);
    font-weight: 500;
    white-space: nowrap;
  }
  button:hover,
  button[aria-selected='true'] {
    color: var(--text);
  }
  button[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
  }
</style>

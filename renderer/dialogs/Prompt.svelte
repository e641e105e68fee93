<script lang="ts">
  import { folderOf, messageOf } from '../model/words.ts';
  import { type Prompt, dialogs } from '../state/dialogs.svelte.ts';
  import Modal from './Modal.svelte';

  const { prompt }: { prompt: Prompt } = $props();
  const id = $props.id();
  let input: HTMLInputElement;
  let failure = $state<string>();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const value = input.value.trim();
    failure = await prompt.submit(value).then(() => undefined, messageOf);
    if (failure === undefined) dialogs.close(value);
  }

  /** Typing replaces a file's name, and leaves its folder and suffix. */
  function selectName(): void {
    const start = folderOf(input.value).length;
    input.setSelectionRange(start, start + input.value.slice(start).search(/\.|$/));
  }
</script>

<Modal title={prompt.title}>
  <form {id} class="stack" onsubmit={submit}>
    <label class="muted" for="{id}-value">{prompt.label}</label>
    <input
      id="{id}-value"
      required
      pattern=".*\S.*"
      autocomplete="off"
      spellcheck="false"
      value={prompt.value}
      bind:this={input}
      onfocus={selectName}
    />
    {#if failure}<p class="failure" role="alert">{failure}</p>{/if}
  </form>
  {#snippet buttons()}<button class="button primary" form={id}>{prompt.action}</button>{/snippet}
</Modal>

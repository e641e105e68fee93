<script lang="ts">
  import { onMount } from 'svelte';
  import type { CacheInfo } from '../../core/workspace/protocol.ts';
  import { host } from '../connection.ts';
  import { counted, messageOf, size } from '../model/words.ts';
  import { checker } from '../state/checker.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import Field from './Field.svelte';
  import JdkPicker from './JdkPicker.svelte';

  const CHOICES = [
    {
      key: 'theme',
      label: 'Theme',
      hint: 'The colours of the application.',
      options: { system: 'Follow the system', light: 'Light', dark: 'Dark' },
    },
    {
      key: 'checkWhen',
      label: 'Check',
      hint: 'Only what has changed is proved again.',
      options: { typing: 'After a pause in typing', saving: 'On save', asked: 'On demand' },
    },
    {
      key: 'coqProofs',
      label: 'Proofs in Coq',
      hint: "To check them, Coq is run on the files in a project's folder coq. A project cannot set this.",
      options: { ignore: 'Ignore them', check: 'Check them' },
    },
  ] as const;

  let cache = $state.raw<CacheInfo>();
  let proverFailure = $state<string>();

  onMount(async () => void (cache = await host.request('cacheInfo', {})));

  async function choose(key: (typeof CHOICES)[number]['key'], value: string): Promise<void> {
    await preferences.change({ [key]: value });
    if (key === 'coqProofs') checker.update('saving');
  }

  async function changeProver(prover: string): Promise<void> {
    proverFailure = await preferences.change({ prover }).then(() => undefined, messageOf);
    checker.update('saving');
  }

  async function clearCache(): Promise<void> {
    cache = await host.request('clearCache', {});
    results.withdrawAll();
  }
</script>

{#if preferences.settings}
  {@const { settings } = preferences}
  <div class="card">
    {#each CHOICES as { key, label, hint, options } (key)}
      <Field {label} {hint}>
        {#snippet children(id)}
          <select
            {id}
            value={settings[key] ?? Object.keys(options)[0]}
            onchange={({ currentTarget }) => choose(key, currentTarget.value)}
          >
            {#each Object.entries(options) as [value, text] (value)}<option {value}>{text}</option>{/each}
          </select>
        {/snippet}
      </Field>
    {/each}
    <Field label="Font size" hint="Of the editor, in pixels.">
      {#snippet children(id)}
        <input
          {id}
          type="number"
          min="8"
          max="32"
          required
          value={settings.fontSize}
          onchange={({ currentTarget: input }) =>
            input.reportValidity() && preferences.change({ fontSize: input.valueAsNumber })}
        />
      {/snippet}
    </Field>
    <Field label="JDK" hint="Its classes are the Java library that your code is checked against.">
      {#snippet children(id)}<JdkPicker {id} chosen={settings.jdk ?? ''} />{/snippet}
    </Field>
    <Field label="Prover" hint="The path of a native z3 or cvc5. A project cannot set this.">
      {#snippet children(id)}
        <div class="stack">
          <input
            {id}
            spellcheck="false"
            placeholder="The bundled Z3"
            value={settings.prover}
            onchange={({ currentTarget }) => changeProver(currentTarget.value.trim())}
          />
          {#if proverFailure}<p class="failure small" role="alert">{proverFailure}</p>{/if}
        </div>
      {/snippet}
    </Field>
    <Field label="Proof cache" hint={cache?.file ?? 'Kept in memory only.'}>
      {#snippet children(id)}
        <div class="row">
          <output {id} class="grow">
            {cache && `${size(cache.bytes)}, ${counted(cache.entries, 'entry', 'entries')}`}
          </output>
          <button class="button" onclick={clearCache}>Clear</button>
        </div>
      {/snippet}
    </Field>
  </div>
{/if}

<script lang="ts">
  import { onMount } from 'svelte';
  import type { Jdk, JdkListing } from '../../core/host/protocol.ts';
  import { chooseFolder } from '../actions/projects.ts';
  import { host } from '../connection.ts';
  import { messageOf } from '../model/words.ts';
  import { checker } from '../state/checker.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';

  /** `chosen` is empty where the JDK that is found is used. */
  const { id, chosen }: { id: string; chosen: string } = $props();
  let listing = $state.raw<JdkListing>();
  let failure = $state<string>();
  let shown = $derived(chosen);

  const offered = $derived.by((): readonly Jdk[] => {
    const found = listing?.found ?? [];
    return chosen === '' || found.some(({ home }) => home === chosen) ? found : [...found, { home: chosen }];
  });
  const inUse = $derived(chosen || listing?.usual?.home);

  onMount(async () => void (listing = await host.request('listJdks', {})));

  function nameOf({ home, version }: Jdk): string {
    return version === undefined ? home : `Java ${version}: ${home}`;
  }

  async function choose(jdk: string | undefined): Promise<void> {
    if (jdk === undefined) return;
    failure = await preferences.change({ jdk }).then(() => undefined, messageOf);
    if (failure) shown = chosen;
    else checker.update('saving');
  }
</script>

<div class="stack">
  <div class="row">
    <select {id} class="grow" bind:value={shown} onchange={({ currentTarget }) => choose(currentTarget.value)}>
      <option value="">Automatic{listing?.usual?.version ? ` (Java ${listing.usual.version})` : ''}</option>
      {#each offered as jdk (jdk.home)}<option value={jdk.home}>{nameOf(jdk)}</option>{/each}
    </select>
    <button class="button" onclick={async () => choose(await chooseFolder('Choose the folder of a JDK'))}>
      Browse…
    </button>
  </div>
  {#if failure}
    <p class="failure small" role="alert">{failure}</p>
  {:else if listing}
    <p class="muted small">{inUse ?? 'No JDK was found, so only the classes with bundled specifications are known.'}</p>
  {/if}
</div>

<style>
  select {
    width: 0;
  }
  p {
    overflow-wrap: anywhere;
  }
</style>

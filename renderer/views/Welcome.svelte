<script lang="ts">
  import type { Startup } from '../../core/host/protocol.ts';
  import logo from '../../resources/icons/icon.svg';
  import { openView } from '../actions/navigation.ts';
  import { forgetRecent, newProject, openExample, openFolder, openPath } from '../actions/projects.ts';
  import { baseName } from '../model/words.ts';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';

  const { startup }: { startup: Startup } = $props();
</script>

<main>
  <div class="welcome">
    <div class="hero">
      <img src={logo} alt="" width="76" height="76" />
      <div class="grow">
        <h2>ESC Workbench <span class="badge">{startup.version}</span></h2>
        <p class="muted">Proves Java methods against their JML contracts, or shows how they fail.</p>
        <button class="link" onclick={() => openView('help')}>What the verdicts and warnings mean</button>
      </div>
      <button class="button" onclick={newProject}><Icon name="add" />New Project</button>
      <button class="button primary" onclick={openFolder}><Icon name="folder" />Open Folder</button>
    </div>
    <section class="stack" aria-label="Examples">
      <h3 class="caption">Start from an example</h3>
      <div class="examples">
        {#each startup.examples as { name, title, summary } (name)}
          <button class="card" onclick={() => openExample(name)}>
            <strong class="row"><span class="grow">{title}</span><Icon name="chevron" /></strong>
            <span class="muted">{summary}</span>
          </button>
        {/each}
      </div>
    </section>
    <section class="stack" aria-label="Recent projects">
      <h3 class="caption">Recent projects</h3>
      <ul>
        {#each startup.recent as path (path)}
          <li class="row">
            <button class="recent row grow" onclick={() => openPath(path)}>
              <Icon name="folder" /><strong>{baseName(path)}</strong><span class="clip muted">{path}</span>
            </button>
            <IconButton
              icon="close"
              label="Remove {baseName(path)} from this list"
              onclick={() => forgetRecent(path)}
            />
          </li>
        {:else}
          <li class="muted">Open any folder of Java files, or a Maven or Gradle project. Nothing needs setting up.</li>
        {/each}
      </ul>
    </section>
  </div>
</main>

<style>
  main {
    flex: 1;
    overflow: auto;
  }
  .welcome {
    display: flex;
    flex-direction: column;
    gap: 36px;
    max-width: 900px;
    margin: 0 auto;
    padding: 13vh 32px 32px;
  }
  .hero > .grow {
    flex-basis: 380px;
  }
  .hero {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 10px;
  }
  .hero .button {
    height: 34px;
  }
  img {
    margin: 0 4px 0 -6px;
  }
  h2 {
    font-size: 26px;
    font-weight: 650;
    letter-spacing: -0.01em;
  }
  .badge {
    vertical-align: middle;
    letter-spacing: 0;
  }
  strong {
    font-weight: 600;
    white-space: nowrap;
  }
  .examples {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr));
    gap: 12px;
  }
  .card {
    display: grid;
    align-content: start;
    gap: 4px;
    padding: 14px 16px;
    background: var(--chrome);
  }
  .card:hover {
    border-color: var(--accent);
  }
  .recent {
    gap: 10px;
    margin-left: -8px;
    padding: 6px 8px;
    border-radius: var(--radius);
  }
  .recent:hover {
    background: var(--hover);
  }
</style>

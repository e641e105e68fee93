<script lang="ts">
  import Page from '../widgets/Page.svelte';
  import Switcher from '../widgets/Switcher.svelte';
  import ProjectSettings from './ProjectSettings.svelte';
  import UserSettings from './UserSettings.svelte';

  const SCOPES = { project: 'This project', user: 'All projects' };
  let scope = $state<keyof typeof SCOPES>('project');
</script>

<Page
  title="Settings"
  lead="Each change is saved at once. Those of the project go into escj.json, which the command line reads too."
>
  <div class="stack">
    <Switcher label="Scope of the settings" choices={SCOPES} chosen={scope} onchoose={(choice) => (scope = choice)} />
    {#if scope === 'project'}<ProjectSettings />{:else}<UserSettings />{/if}
  </div>
</Page>

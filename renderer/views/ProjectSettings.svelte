<script lang="ts">
  import type { ProjectChange, ProjectPaths } from '../../core/host/protocol.ts';
  import { PROFILES, type ProfileName } from '../../core/settings/settings.ts';
  import { WARNING_KINDS, type WarningKind } from '../../core/source/warning-kinds.ts';
  import { refreshProject } from '../actions/files.ts';
  import { host } from '../connection.ts';
  import { PROJECT_FILE, messageOf } from '../model/words.ts';
  import { project } from '../state/project.svelte.ts';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import Field from './Field.svelte';

  const NUMBERS = [
    {
      key: 'unrollings',
      label: 'Loop depth',
      hint: 'How often a loop is unrolled where no invariant proves it.',
      min: 0,
      step: 0.5,
    },
    { key: 'timeoutSeconds', label: 'Time limit', hint: 'Seconds for one routine.', min: 1, step: 1 },
    { key: 'warningLimit', label: 'Warning limit', hint: 'The most warnings for one routine.', min: 1, step: 1 },
  ] as const;
  const PATHS = [
    { key: 'inputs', label: 'Inputs', hint: 'The files and folders to check.', usual: 'The whole project' },
    { key: 'sourcePath', label: 'Source path', hint: 'Folders and jars with sources.', usual: 'Found from the inputs' },
    {
      key: 'classPath',
      label: 'Class path',
      hint: 'Folders and jars with class files.',
      usual: 'Found from Maven, Gradle or lib',
    },
    {
      key: 'specsPath',
      label: 'Specification path',
      hint: 'Specifications of libraries.',
      usual: 'Only the bundled ones',
    },
  ] as const;
  const KINDS = Object.keys(WARNING_KINDS) as WarningKind[];

  let paths = $state.raw<ProjectPaths>();
  let failure = $state<string>();

  $effect(() => {
    void project.info;
    host.request('projectPaths', {}).then(
      (found) => JSON.stringify(found) !== JSON.stringify(paths) && (paths = found),
      (error: unknown) => ([paths, failure] = [undefined, messageOf(error)]),
    );
  });

  async function change(wanted: ProjectChange): Promise<void> {
    failure = await host.request('changeProject', wanted).then(() => undefined, messageOf);
    await refreshProject();
  }

  /** The boxes are the truth here: the project's settings may lag a click behind. */
  function changeKinds({ currentTarget }: { currentTarget: HTMLElement }): void {
    const unticked = [...currentTarget.querySelectorAll<HTMLInputElement>('input:not(:checked)')];
    void change({ disabledWarnings: unticked.map(({ name }) => name as WarningKind) });
  }
</script>

{#if failure}<p class="failure" role="alert">{failure} <PlaceLink place={{ file: PROJECT_FILE }} /></p>{/if}
{#if project.info && paths}
  {@const { profile, settings } = project.info}
  <div class="card">
    <Field label="Profile" hint="A set of defaults. The others follow ESC/Java2, OpenJML and KeY.">
      {#snippet children(id)}
        <select
          {id}
          value={profile}
          onchange={({ currentTarget }) => change({ profile: currentTarget.value as ProfileName })}
        >
          {#each Object.keys(PROFILES) as name (name)}<option>{name}</option>{/each}
        </select>
      {/snippet}
    </Field>
    {#each NUMBERS as { key, label, hint, min, step } (key)}
      <Field {label} {hint}>
        {#snippet children(id)}
          <input
            {id}
            {min}
            {step}
            type="number"
            required
            value={settings[key]}
            onchange={({ currentTarget: input }) => input.reportValidity() && change({ [key]: input.valueAsNumber })}
          />
        {/snippet}
      </Field>
    {/each}
  </div>
  <h3 class="caption">Paths, one on each line</h3>
  <div class="card">
    {#each PATHS as { key, label, hint, usual } (key)}
      <Field {label} {hint}>
        {#snippet children(id)}
          <textarea
            {id}
            rows="1"
            spellcheck="false"
            placeholder={usual}
            value={paths?.[key].join('\n')}
            onchange={({ currentTarget }) => change({ [key]: currentTarget.value.match(/\S(.*\S)?/g) ?? [] })}
          ></textarea>
        {/snippet}
      </Field>
    {/each}
  </div>
  <h3 class="caption">Kinds of warning</h3>
  <fieldset class="card" aria-label="Kinds of warning" onchange={changeKinds}>
    {#each KINDS as kind (kind)}
      <label class="row" title={WARNING_KINDS[kind]}>
        <input type="checkbox" name={kind} checked={!settings.disabledWarnings.includes(kind)} />{kind}
      </label>
    {/each}
  </fieldset>
{/if}

<style>
  h3 {
    margin-top: 12px;
  }
  textarea {
    padding-block: 4px;
    resize: none;
    field-sizing: content;
  }
  fieldset {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
    gap: 6px;
    margin: 0;
    padding: 12px 14px;
  }
</style>

<script lang="ts">
  import { deletePath, newFile, renamePath } from '../actions/files.ts';
  import { fileMenu } from '../actions/menus.ts';
  import { reveal } from '../actions/navigation.ts';
  import { type FileItem, fileTree } from '../model/file-tree.ts';
  import { folderOf } from '../model/words.ts';
  import { project } from '../state/project.svelte.ts';
  import Icon from '../widgets/Icon.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import PartHeading from '../widgets/PartHeading.svelte';
  import Tree from '../widgets/Tree.svelte';

  /** A small project shows whole. */
  const MOST_FILES_OPEN = 40;

  let active = $state<string>();
  const { listing } = $derived(project);
  const roots = $derived(fileTree(listing));
  const folder = $derived(active && listing.folders.includes(active) ? `${active}/` : folderOf(active ?? ''));

  function onkey({ path }: FileItem, { key, metaKey }: KeyboardEvent): boolean {
    const act =
      key === 'F2' ? renamePath : key === 'Delete' || (key === 'Backspace' && metaKey) ? deletePath : undefined;
    void act?.(path);
    return act !== undefined;
  }
</script>

<PartHeading title="Files"><IconButton icon="add" label="New file" onclick={() => newFile(folder)} /></PartHeading>
{#if roots.length > 0}
  <Tree
    {roots}
    label="Files"
    startsOpen={() => listing.files.length <= MOST_FILES_OPEN}
    bind:active
    onchoose={({ path }, takesFocus) => reveal({ file: path }, takesFocus)}
    {onkey}
    menuOf={fileMenu}
  >
    {#snippet content({ path, name, isFolder })}
      <span class="row muted"><Icon name={isFolder ? 'folder' : 'file'} /></span>
      <span class="grow clip" title={path}>{name}</span>
      <span class="on-hover actions">
        <IconButton icon="edit" label="Rename" keys="F2" tabindex={-1} onclick={() => renamePath(path)} />
        <IconButton icon="trash" label="Delete" tabindex={-1} onclick={() => deletePath(path)} />
      </span>
    {/snippet}
  </Tree>
{:else}
  <p class="empty">This folder is empty.</p>
{/if}
{#if listing.truncated}<p class="empty small">The folder is too large to list in full.</p>{/if}

<style>
  .actions {
    display: flex;
    margin-right: -6px;
  }
</style>

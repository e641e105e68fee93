<script lang="ts">
  import type { CommandId } from '../../core/host/commands.ts';
  import { canRun, runCommand } from '../actions/commands.ts';
  import type { IconName } from '../model/shapes.ts';
  import { shortcut, titleOf } from '../platform.ts';
  import IconButton from './IconButton.svelte';

  const { id, icon, pressed }: { id: CommandId; icon: IconName; pressed?: boolean } = $props();
</script>

<IconButton
  {icon}
  label={titleOf(id)}
  keys={shortcut(id)}
  disabled={!canRun(id)}
  aria-pressed={pressed}
  onclick={() => runCommand(id)}
/>

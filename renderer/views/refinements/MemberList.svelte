<script lang="ts">
  import type { Finding, MemberView } from '../../../core/workspace/protocol.ts';
  import VirtualList from '../../widgets/VirtualList.svelte';
  import MemberMarks from './MemberMarks.svelte';

  interface Props {
    members: readonly MemberView[];
    findings: ReadonlyMap<string, readonly Finding[]>;
    onchoose: (index: number, takesFocus: boolean) => unknown;
  }

  const { members, findings, onchoose }: Props = $props();
  const rows = $derived(members.map((member, index) => ({ key: `${index} ${member.key}`, member, index })));
</script>

<VirtualList {rows} label="Members" onchoose={({ index }, takesFocus) => onchoose(index, takesFocus)}>
  {#snippet row({ member })}
    <span class="grow clip {member.kind}" class:muted={member.clauses.length === 0} title={member.signature}>
      {member.label}
    </span>
    <MemberMarks {member} findings={findings.get(member.key)} />
  {/snippet}
</VirtualList>

<style>
  .grow:not(.type) {
    padding-left: 10px;
  }
  .type {
    font-weight: 600;
  }
</style>

<!-- A member's verdict, and whether its declarations have errors or cautions. -->
<script lang="ts">
  import { isErrorFinding } from '../../../core/workspace/assemble.ts';
  import type { Finding, MemberView } from '../../../core/workspace/protocol.ts';
  import { STATUSES } from '../../model/status.ts';
  import { results } from '../../state/results.svelte.ts';
  import StatusIcon from '../../widgets/StatusIcon.svelte';

  const {
    member,
    findings = [],
    isWorded = false,
  }: { member: MemberView; findings?: readonly Finding[]; isWorded?: boolean } = $props();
  const verdict = $derived(results.now.routine(member.key)?.status);
  // A type or a field has no verdict to show its error.
  const status = $derived(findings.some(isErrorFinding) ? 'error' : verdict);
</script>

{#if findings.some(({ severity }) => severity === 'caution')}<StatusIcon status="caution" />{/if}
{#if status}
  <span class="row muted small" title={STATUSES[status].meaning}>
    <StatusIcon {status} />{#if isWorded}<span aria-hidden="true">{STATUSES[status].label}</span>{/if}
  </span>
{/if}

<style>
  .row {
    flex: none;
    gap: 4px;
  }
</style>

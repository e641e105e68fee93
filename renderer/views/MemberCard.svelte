<!-- One member in the refinement viewer, with the rules that it breaks. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Finding, MemberView } from '../../core/workspace/protocol.ts';
  import Code from '../widgets/Code.svelte';
  import FindingLine from '../widgets/FindingLine.svelte';

  const {
    member,
    findings = [],
    children,
  }: { member: MemberView; findings?: readonly Finding[]; children: Snippet } = $props();
</script>

<article class="card" aria-label={member.signature}>
  <div class="heading row">
    <h3 class="grow"><Code text={member.signature} /></h3>
    {#each member.modifiers as modifier (modifier)}<span class="badge">{modifier}</span>{/each}
  </div>
  {#each findings as finding, index (index)}<div class="broken"><FindingLine {finding} /></div>{/each}
  {@render children()}
</article>

<style>
  article {
    overflow: hidden;
  }
  .heading {
    padding: 5px 12px;
    background: var(--chrome);
  }
  h3 {
    font-size: inherit;
  }
  .broken {
    padding: 7px 12px;
    background: var(--red-wash);
  }
</style>

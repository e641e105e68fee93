<!-- One member in the refinement viewer, with its verdict and the rules that it breaks. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Finding, MemberView } from '../../../core/workspace/protocol.ts';
  import { reveal, revealRoutine } from '../../actions/navigation.ts';
  import { counted } from '../../model/words.ts';
  import { results } from '../../state/results.svelte.ts';
  import Code from '../../widgets/Code.svelte';
  import Icon from '../../widgets/Icon.svelte';
  import IconButton from '../../widgets/IconButton.svelte';
  import MemberMarks from './MemberMarks.svelte';
  import RuleFindings from './RuleFindings.svelte';

  interface Props {
    id: string;
    member: MemberView;
    findings?: readonly Finding[];
    /** Whether it has anything below its heading. */
    canOpen: boolean;
    isOpen: boolean;
    ontoggle: () => void;
    children: Snippet;
  }

  const { id, member, findings = [], canOpen, isOpen, ontoggle, children }: Props = $props();
  const { key, header, modifiers, declarations } = $derived(member);
  const clauses = $derived(member.clauses.filter(({ opensCase }) => !opensCase).length);
  const go = (): Promise<void> => (results.now.routine(key) ? revealRoutine(key) : reveal(declarations[0]));
</script>

<article {id} class="card" aria-label={member.signature}>
  <div class="heading row">
    <h3 class="grow">
      <button class="row" aria-expanded={canOpen ? isOpen : undefined} disabled={!canOpen} onclick={ontoggle}>
        <span class="twist muted"><Icon name="chevron" /></span>
        <span class="grow"><code class="muted">{[...modifiers, ''].join(' ')}</code><Code text={header} /></span>
      </button>
    </h3>
    {#if clauses > 0 && !isOpen}<span class="badge">{counted(clauses, 'clause')}</span>{/if}
    <MemberMarks {member} {findings} isWorded />
    <IconButton
      icon="forward"
      label="Go to {member.label}"
      disabled={declarations.length === 0 && !results.now.routine(key)}
      onclick={go}
    />
  </div>
  {#if canOpen && isOpen}
    <RuleFindings {findings} />
    {@render children()}
  {/if}
</article>

<style>
  article {
    overflow: hidden;
    scroll-margin-top: var(--tools-height);
  }
  .heading {
    gap: 8px;
    padding-right: 4px;
    background: var(--chrome);
  }
  h3 {
    font-size: inherit;
  }
  h3 button {
    gap: 2px;
    width: 100%;
    padding: 4px 0 4px 6px;
    opacity: 1;
  }
  .twist {
    display: flex;
    scale: 0.85;
  }
  [aria-expanded='true'] .twist {
    rotate: 90deg;
  }
  :disabled .twist {
    visibility: hidden;
  }
</style>

<script lang="ts">
  import { WARNING_KINDS, isWarningKind } from '../../core/source/warning-kinds.ts';
  import { openView } from '../actions/navigation.ts';
  import { sectionOf } from '../model/help.ts';
  import { PROOFS_FIRST, STATUSES } from '../model/status.ts';
  import Code from '../widgets/Code.svelte';
  import Page from '../widgets/Page.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';

  const [MANUAL = ''] = Object.values(
    import.meta.glob<string>('../../docs/warnings.md', { query: '?raw', import: 'default', eager: true }),
  );

  const { kind }: { kind: string } = $props();
</script>

{#if isWarningKind(kind)}
  {@const blocks = sectionOf(MANUAL, kind)}
  <Page title="{kind} warnings" lead={blocks.length === 0 ? `${WARNING_KINDS[kind]}.` : undefined}>
    <div class="prose">
      {#each blocks as block, index (index)}
        {#if block.kind === 'code'}
          <div class="card"><Code text={block.text} /></div>
        {:else}
          <p class={block.kind}>
            {#each block.runs as { text, isCode }, place (place)}{#if isCode}<code>
                  {text}
                </code>{:else}{text}{/if}{/each}
          </p>
        {/if}
      {/each}
      <button class="link" onclick={() => openView('help')}>All verdicts and warnings</button>
    </div>
  </Page>
{:else}
  <Page title="Verdicts and warnings" lead="Each routine gets one verdict. Only Verified is a proof.">
    <dl>
      {#each PROOFS_FIRST as status (status)}
        <dt class="row"><StatusIcon {status} label="" />{STATUSES[status].label}</dt>
        <dd class="muted">{STATUSES[status].meaning}</dd>
      {/each}
    </dl>
    <h3 class="caption">Kinds of warning</h3>
    <dl>
      {#each Object.entries(WARNING_KINDS) as [name, meaning] (name)}
        <dt><button class="link" onclick={() => openView('help', name)}>{name}</button></dt>
        <dd class="muted">{meaning}.</dd>
      {/each}
    </dl>
  </Page>
{/if}

<style>
  .prose {
    display: grid;
    gap: 12px;
    max-width: 760px;
    line-height: 1.6;
  }
  .card {
    padding: 10px 14px;
    background: var(--chrome);
  }
  .item {
    display: list-item;
    margin-left: 18px;
  }
  dl {
    display: grid;
    grid-template-columns: 150px 1fr;
    gap: 6px;
  }
  dt {
    font-weight: 500;
  }
</style>

// What the palette offers. The query's first sign chooses among commands, symbols, lines and files.
import { COMMANDS, type CommandId } from '../../core/host/commands.ts';
import { canRun, runCommand } from '../actions/commands.ts';
import { reveal, revealRoutine } from '../actions/navigation.ts';
import { ranked } from '../model/ranking.ts';
import type { FileView } from '../model/snapshot.ts';
import { type Status, worstOf } from '../model/status.ts';
import { baseName, folderOf, signatureOf } from '../model/words.ts';
import { shortcut } from '../platform.ts';
import { project } from '../state/project.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { tabs } from '../state/tabs.svelte.ts';

export interface Entry {
  readonly label: string;
  readonly detail: string;
  readonly status?: Status;
  run(): unknown;
}

export function entriesFor(query: string): Entry[] {
  const rest = query.slice(1);
  if (query.startsWith('>')) return ranked(commands(), rest, ({ label }) => label);
  if (query.startsWith('@')) return ranked(symbols(), rest, ({ label, detail }) => `${label} ${detail}`);
  if (query.startsWith(':')) return lines(rest);
  const files = ranked(project.listing.files, query, (file) => `${baseName(file)} ${file}`);
  return files.map((file) => ({ label: baseName(file), detail: folderOf(file), run: () => reveal({ file }) }));
}

function commands(): Entry[] {
  const ids = (Object.keys(COMMANDS) as CommandId[]).filter((id) => id !== 'palette' && canRun(id));
  return ids.map((id) => ({ label: COMMANDS[id].title, detail: shortcut(id), run: () => runCommand(id) }));
}

/** Those of the open file come first. */
function symbols(): Entry[] {
  const current = results.now.inputOf(tabs.active?.subject ?? '');
  const files = [...(current ? [current] : []), ...results.now.files.filter((file) => file !== current)];
  return files.flatMap(symbolsIn);
}

function symbolsIn({ outline: { types }, routines }: FileView): Entry[] {
  return [
    ...types.flatMap(({ id, name, form, span }) => {
      const status = worstOf(routines.filter(({ outline }) => outline.type === id).map((routine) => routine.status));
      return span && name ? { label: name, detail: form, status, run: () => reveal(span) } : [];
    }),
    ...routines.map(({ outline, status }) => ({
      label: signatureOf(outline),
      detail: outline.type,
      status,
      run: () => revealRoutine(outline.id),
    })),
  ];
}

function lines(query: string): Entry[] {
  const document = tabs.active?.document;
  const [line, column = 1] = query.match(/\d+/g)?.map(Number) ?? [];
  if (!document || !line) return [];
  const place = { file: document.file, line, column: Math.max(column, 1) };
  return [{ label: `Go to line ${line}`, detail: `of ${document.text.lines}`, run: () => reveal(place) }];
}

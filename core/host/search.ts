import { setImmediate as nextTurn } from 'node:timers/promises';
import { listFiles } from './listing.ts';
import type { ProjectFiles } from './project-files.ts';
import type { HostParameters, SearchMatch, SearchResult } from './protocol.ts';

const MOST_MATCHES = 2000;
const CONTEXT = { before: 14, after: 100 };

/** Finds literal text in every text file of a project. A file with unsaved text is searched as it stands in the editor. */
export async function searchFiles(
  files: ProjectFiles,
  unsaved: ReadonlyMap<string, string>,
  { query, matchCase, wholeWord }: HostParameters['searchFiles'],
): Promise<SearchResult> {
  const literal = query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(wholeWord ? `(?<![\\w$])${literal}(?![\\w$])` : literal, matchCase ? 'g' : 'gi');
  const matches: SearchMatch[] = [];
  for (const file of (await listFiles(files.roots.folder)).files.toSorted()) {
    await nextTurn();
    for (const match of matchesIn(file, unsaved.get(file) ?? textOf(files, file), pattern)) {
      if (matches.length === MOST_MATCHES) return { matches, truncated: true };
      matches.push(match);
    }
  }
  return { matches, truncated: false };
}

function textOf(files: ProjectFiles, file: string): string {
  try {
    return files.read(file)?.text ?? '';
  } catch {
    // It is binary, too large, or a link out of the project.
    return '';
  }
}

function* matchesIn(file: string, source: string, pattern: RegExp): Generator<SearchMatch> {
  if (source.search(pattern) < 0) return;
  for (const [row, content] of source.split('\n').entries()) {
    for (const { 0: text, index } of content.matchAll(pattern)) {
      const end = index + text.length;
      const lead = content.slice(0, index).trimStart();
      const before = lead.length > CONTEXT.before ? `…${lead.slice(-CONTEXT.before)}` : lead;
      const span = { file, line: row + 1, column: index + 1, endLine: row + 1, endColumn: end + 1 };
      yield { ...span, before, text, after: content.slice(end, end + CONTEXT.after) };
    }
  }
}

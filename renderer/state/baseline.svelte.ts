import type { TextFile } from '../../core/host/protocol.ts';
import { jsonText } from '../../core/report/escape.ts';
import { type Baseline, baselineOf, parseBaseline } from '../../core/report/baseline.ts';
import type { Finding } from '../../core/workspace/protocol.ts';
import { host } from '../connection.ts';
import { notices } from './notices.svelte.ts';
import { project } from './project.svelte.ts';

const USUAL_NAME = 'escj-baseline.json';
const NEW_FILE = { encoding: 'utf-8', byteOrderMark: false, lineEnd: '\n' } as const;

/** The warnings that the project's baseline accepts. */
class AcceptedWarnings {
  #fingerprints = $state.raw<Readonly<Record<string, true>>>({});

  has({ fingerprint = '' }: Finding): boolean {
    return this.#fingerprints[fingerprint] === true;
  }

  async load(): Promise<void> {
    const file = project.info?.baseline;
    const stored = file === undefined ? undefined : await read(file).catch((error) => notices.fail(error));
    const warnings = stored?.baseline?.warnings ?? [];
    this.#fingerprints = Object.fromEntries(warnings.map(({ fingerprint }) => [fingerprint, true]));
  }

  /** Accepts today's warnings, and keeps those of the routines that have no result. Gives the file's name. */
  async update(): Promise<string> {
    const named = project.info?.baseline;
    const file = project.nameOf(named ?? USUAL_NAME);
    // This fails for a file that is no baseline, so a project cannot have another one overwritten.
    const { disk, baseline } = await read(file);
    const { report } = await host.request('report', {});
    const text = jsonText(baselineOf(report, baseline), 2);
    const saved = await host.request('saveFile', {
      file,
      text,
      format: disk?.format ?? NEW_FILE,
      expected: disk?.version ?? null,
    });
    if (saved === null) throw new Error(`${file} has just changed, so it was not updated. Try again.`);
    if (named === undefined) await host.request('changeProject', { baseline: file });
    return file;
  }
}

async function read(file: string): Promise<{ disk: TextFile | null; baseline?: Baseline }> {
  const disk = await host.request('readFile', { file });
  return { disk, baseline: disk ? parseBaseline(disk.text, project.nameOf(file)) : undefined };
}

export const accepted = new AcceptedWarnings();

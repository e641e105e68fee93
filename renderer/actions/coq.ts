import { host } from '../connection.ts';
import { counted } from '../model/words.ts';
import { checker } from '../state/checker.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { reveal } from './navigation.ts';

/** Exports a routine's checks, and opens its file of proofs. A failure becomes a notice. */
export async function exportToCoq(routine: string): Promise<void> {
  try {
    checker.sendEdits();
    const { files, lemmas, admitted, findings } = await host.request('exportToCoq', { routine });
    for (const { message, severity } of findings) notices.tell(message, severity !== 'caution');
    const [file] = files;
    if (file === undefined) {
      if (findings.length === 0) notices.tell('This routine has no check that needs a lemma.');
      return;
    }
    const advice = preferences.settings?.coqProofs === 'check' ? '' : ' Proofs count once Settings says to check them.';
    notices.tell(`Exported ${counted(lemmas, 'lemma', 'lemmas')} to ${file}, ${admitted} left admitted.${advice}`);
    await reveal({ file });
  } catch (error) {
    notices.fail(error);
  }
}

import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Replaces a file in one step, so that a crash leaves the old bytes or the new. It keeps the file's mode and owner. */
export function writeAtomically(path: string, contents: Uint8Array | string, newMode = 0o666): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // Renaming over a link would replace the link, not the file behind it.
  const target = old ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 64)}.${randomBytes(6).toString('hex')}`);
  fs.mkdirSync(dirname(target), { recursive: true });
  const descriptor = fs.openSync(temporary, 'wx', old?.mode ?? newMode);
  try {
    try {
      if (old) keepAttributes(descriptor, old);
      fs.writeFileSync(descriptor, contents);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function keepAttributes(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  for (const keep of [() => fs.fchownSync(descriptor, uid, gid), () => fs.fchmodSync(descriptor, mode)]) {
    try {
      keep();
    } catch {
      // Only an administrator can give a file away, and some file systems have no modes. The text matters more.
    }
  }
}

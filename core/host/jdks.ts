// What the JDK picker offers.
import { isAbsolute } from 'node:path';
import { LoadContext } from '../load/context.ts';
import { diskFileSystem } from '../load/disk.ts';
import { foldersIn, homesFromPath, installedHomes, versionOf } from '../load/jdk-homes.ts';
import { findJdkHome, isJdk } from '../load/jdk.ts';
import type { Jdk, JdkListing } from './protocol.ts';

/** Linux keeps all of its JDKs here, and links one of them to the path. */
const LINUX_JDKS = '/usr/lib/jvm';

function contextOf(environment: NodeJS.ProcessEnv): LoadContext {
  return new LoadContext({ directory: process.cwd(), inputs: [], bundledSpecs: '', environment }, diskFileSystem);
}

export function listJdks(environment: NodeJS.ProcessEnv): JdkListing {
  const context = contextOf(environment);
  const describe = (home: string): Jdk => ({ home, version: versionOf(context, home) });
  const usual = findJdkHome(context);
  const homes = [
    usual ?? [],
    ...homesFromPath(context),
    installedHomes(context),
    foldersIn(context, LINUX_JDKS),
  ].flat();
  const places = homes.map((home) => diskFileSystem.realPath(home));
  const found = homes.filter((home, index) => places.indexOf(places[index]) === index && isJdk(context, home));
  return { usual: usual === undefined ? undefined : describe(usual), found: found.map(describe) };
}

export function requireJdk(folder: string): void {
  if (isAbsolute(folder) && isJdk(contextOf({}), folder)) return;
  throw new Error(`No JDK can be read in ${folder}. Choose the folder that holds its bin and lib.`);
}

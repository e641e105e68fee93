import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import { createLoader } from '../../core/load/create-loader.ts';
import { PROFILES } from '../../core/settings/settings.ts';
import { createProgram } from '../../core/types/create-program.ts';
import { withMemberClasses } from '../../core/types/declare/supertypes.ts';
import { erasedName } from '../../core/types/names.ts';
import { WITH_JDK, folderWith } from '../load/support.ts';
import { SPECS } from '../types/support.ts';

const CLASS_NAMES = readdirSync(SPECS, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.jml'))
  .map((name) => name.slice(0, -4).replaceAll(sep, '.'))
  .sort();

/** The bundled classes, and the routines that their files declare. */
export function bundled(options = {}, changes = {}) {
  const settings = { ...PROFILES.default, ...changes };
  const directory = folderWith({ 'A.java': 'class A {}' });
  const inputs = [{ kind: 'any', name: 'A.java' }];
  const loader = createLoader({ directory, inputs, bundledSpecs: SPECS, environment: WITH_JDK, ...options }, settings);
  const program = createProgram(loader, settings);
  const classes = CLASS_NAMES.map((name) => program.findClass(name)).flatMap(withMemberClasses);
  const routines = classes
    .flatMap((each) => [...each.constructors, ...each.methods])
    .filter((each) => each.declarations?.some(({ part }) => part.file.role === 'bundled'));
  return { program, classes, routines };
}

export function signatureOf({ owner, form, name, parameters }): string {
  return [
    owner.qualifiedName,
    form === 'constructor' ? '<init>' : name,
    ...parameters.map(({ type }) => erasedName(type)),
  ].join(' ');
}

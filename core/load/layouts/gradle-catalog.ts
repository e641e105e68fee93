import type { Dependency } from './coordinates.ts';
import { field, statements, stringsIn } from './gradle-text.ts';
import { versionOrRange } from './versions.ts';

/** Reads each `"group:artifact:version"`, or else the same in named fields. */
export function declaredIn(text: string): Dependency[] {
  const joined = stringsIn(text).filter((each) => /^[\w.-]+:[\w.-]+(:|$)/.test(each));
  const named = [[field(text, 'group'), field(text, 'name'), undefined, field(text, 'classifier')]];
  return (joined.length > 0 ? joined.map((each) => each.replace(/@\w+$/, '').split(':')) : named).flatMap(
    ([group, artifact, written = field(text, 'version'), classifier]) => {
      const strict = /\bstrictly\W+([^"']+)["']/.exec(text)?.[1] ?? /(.*)!!$/.exec(written ?? '')?.[1];
      if (!group || !artifact) return [];
      return { group, artifact, ...versionOrRange(strict ?? written), classifier, isStrict: strict !== undefined };
    },
  );
}

/** The libraries and bundles of `libs.versions.toml`, by the name that follows `libs.` in a build. */
export function versionCatalog(toml: string): Map<string, Dependency[]> {
  const dotted = (alias: string): string => alias.replace(/[-_]/g, '.');
  const section = (name: string): [string, string][] => {
    const lines = toml.split(`[${name}]`)[1]?.split(/^\[/m)[0] ?? '';
    return statements(lines, /^[ \t]*([\w.-]+)[ \t]*=/gm).map(({ word, rest }) => [word, rest.trim()]);
  };
  const versions = new Map(section('versions').map(([key, value]) => [key, stringsIn(value).at(0)]));
  const catalog = new Map<string, Dependency[]>();
  for (const [alias, value] of section('libraries')) {
    const shared = versions.get(field(value, 'ref') ?? '');
    catalog.set(
      dotted(alias),
      declaredIn(value).map((library) => (shared ? { ...library, ...versionOrRange(shared) } : library)),
    );
  }
  for (const [alias, value] of section('bundles')) {
    catalog.set(
      `bundles.${dotted(alias)}`,
      stringsIn(value).flatMap((member) => catalog.get(dotted(member)) ?? []),
    );
  }
  return catalog;
}

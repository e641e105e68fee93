import { isInRange } from './versions.ts';
import { child, childText, type XmlElement } from './xml.ts';

export interface Circumstances {
  /** As in `java.version`. */
  jdkVersion(): string | undefined;
  exists(file: string): boolean;
}

/** The profiles that a plain `mvn compile` turns on. A later one overrides an earlier one. */
export function activeProfiles(project: XmlElement, circumstances: Circumstances): XmlElement[] {
  const profiles = child(project, 'profiles')?.children ?? [];
  const chosen = profiles.filter((profile) => {
    const conditions = child(profile, 'activation')?.children.filter(({ name }) => name !== 'activeByDefault') ?? [];
    return conditions.length > 0 && conditions.every((condition) => holds(condition, circumstances));
  });
  if (chosen.length > 0) return chosen;
  return profiles.filter((profile) => childText(profile, 'activation', 'activeByDefault') === 'true');
}

function holds(condition: XmlElement, { jdkVersion, exists }: Circumstances): boolean {
  switch (condition.name) {
    case 'jdk': {
      const [wanted, version] = [condition.text.trim(), jdkVersion()];
      if (version === undefined) return false;
      if (/^[[(]/.test(wanted)) return isInRange(version, /[\])]$/.test(wanted) ? wanted : `${wanted})`);
      return version.startsWith(wanted.replace(/^!/, '')) !== wanted.startsWith('!');
    }
    case 'property':
      // No property is given, so only a test for its absence holds.
      return (childText(condition, 'value') ?? childText(condition, 'name') ?? '').startsWith('!');
    case 'file': {
      const [present, missing] = [childText(condition, 'exists'), childText(condition, 'missing')];
      return present !== undefined ? exists(present) : missing !== undefined && !exists(missing);
    }
    default:
      return false;
  }
}

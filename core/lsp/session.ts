import type { Connection, Position } from 'vscode-languageserver';
import type { ParametersOf } from '../workspace/protocol.ts';
import type { Abilities } from './abilities.ts';
import { type Places, type ProjectFile, pathOf } from './places.ts';
import type { Projects } from './projects.ts';

/** What every handler needs, once the client has introduced itself. */
export interface Session {
  readonly connection: Connection;
  readonly can: Abilities;
  readonly projects: Projects;
  readonly places: Places;
  /** Shows a message, without waiting for an answer. */
  tell(kind: 'Error' | 'Warning' | 'Info', message: string): void;
}

/** Undefined for a document that is not open, or is no Java or JML file. */
export function fileAt({ projects, places }: Session, uri: string): ProjectFile | undefined {
  const path = pathOf(uri);
  if (path === undefined) return undefined;
  const [project, library] = [projects.ownerOf(path), places.libraryFileAt(path)];
  if (project) return { project, file: path };
  return library && projects.all.includes(library.project) ? library : undefined;
}

export function placeOf(file: string, { line, character }: Position): ParametersOf<'hover'> {
  return { file, line: line + 1, column: character + 1 };
}

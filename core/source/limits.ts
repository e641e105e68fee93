const MEBIBYTE = 1024 * 1024;

/** Input past one of these is refused with a message. Each is far above what real code needs. */
export const LIMITS = {
  /** A source, specification, option or project file. */
  textBytes: 16 * MEBIBYTE,
  /** A class file, or any one unpacked entry of an archive. */
  entryBytes: 64 * MEBIBYTE,
  /** The table of contents of a jar or of the JDK's image. */
  directoryBytes: 256 * MEBIBYTE,
  /** Brackets, statements, types and classes inside one another. */
  nesting: 500,
  /** Operators, calls, fields or `else if`s in a row, with those of the chains inside them. */
  chain: 20_000,
} as const;

export function describeSize(bytes: number): string {
  return `${Math.ceil(bytes / MEBIBYTE)} MiB`;
}

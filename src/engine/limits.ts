import { InputError, type Place } from './problems';

const MEGABYTE = 2 ** 20;

/** The most that an input may have of each thing. A test holds docs/limits.md to this table. */
export const LIMITS = {
  /** One file; also all the files of one import. */
  fileBytes: 500 * MEGABYTE,
  /** Of a set, an archive or an import. */
  files: 10_000,
  unzippedBytes: 1024 * MEGABYTE,
  studyBytes: 4 * MEGABYTE,
  /** A CSV file or a netlist. */
  tableBytes: 32 * MEGABYTE,
  /** A workbook, unzipped. */
  workbookBytes: 64 * MEGABYTE,
  boardBytes: 256 * MEGABYTE,

  ports: 256,
  points: 1_000_000,
  /** Ports² × points. */
  networkEntries: 2 ** 25,
  /** Of a section or an RLGC table. */
  conductors: 64,
  samples: 1_000_000_000,
  poles: 1000,
  /** Of a section's field equations. */
  fieldUnknowns: 6000,
  /** Of a plan for a full-wave solver. */
  plannedRuns: 1000,

  expressionCharacters: 10_000,
  expressionNesting: 100,
  studyNesting: 32,
  boardNesting: 64,
} as const;

/** Refuses more than `most` of `things`, such as "ports". Call it before room is made for them. */
export function requireAtMost(found: number, most: number, things: string, place?: Place): void {
  if (found <= most) return;
  throw new InputError({ ...place, cause: `has ${found} ${things}, and the limit is ${most}` });
}

export function describeBytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}

export function requireBytesAtMost(bytes: number, most: number, place?: Place): void {
  if (bytes > most) throw new InputError({ ...place, cause: `is larger than the limit of ${describeBytes(most)}` });
}

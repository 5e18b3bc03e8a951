import type { Span } from '../source/files';

/** All far above real firmware. They keep any input from hanging or exhausting the server. */
export const LIMITS = {
  fileCharacters: 8_000_000,
  includeDepth: 64,
  /** In all the string literals of a preprocessed unit. */
  stringCharacters: 1_000_000,
  programFiles: 2000,
  /** In a file, in all the files of a program, and in a unit once it is preprocessed. */
  tokens: 700_000,
  /** A header counts each time that it is included. */
  unitTokens: 3_000_000,
  /** In all the preprocessed units. */
  compiledTokens: 1_000_000,
  macroTokens: 700_000,
  nesting: 256,
  callDepth: 200,
  memoryBytes: 16 * 2 ** 20,
  steps: 20_000_000,
  pinChanges: 400_000,
  /** From libraries and from calls known by name, which change no pin. */
  strobes: 200_000,
} as const;

/** Input past one of the limits; it ends the work and becomes a `limit` diagnostic. */
export class LimitError extends Error {
  constructor(
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }
}

export function checkStrobes(count: number, span: Span): void {
  if (count > LIMITS.strobes) throw new LimitError(`The run is past the limit of ${grouped(LIMITS.strobes)} strobes of E.`, span);
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

import type { Span } from '../source/files';

/** All far above real firmware. They keep any input from hanging or exhausting the server. */
export const LIMITS = {
  fileCharacters: 8_000_000,
  includeDepth: 64,
  unitTokens: 3_000_000,
  macroTokens: 2_000_000,
  nesting: 256,
  callDepth: 200,
  memoryBytes: 16 * 2 ** 20,
  steps: 100_000_000,
  pinChanges: 1_000_000,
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

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

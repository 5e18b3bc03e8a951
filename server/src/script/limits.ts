/** Far above real use. Past one, the script gets a `limit` problem. */
export const LIMITS = {
  characters: 1_500_000,
  problems: 200,
  /** Blocks within blocks, and brackets within brackets. */
  nesting: 64,
  operatorsPerExpression: 500,
  /** Procedure calls and repeats under way at once. */
  depth: 256,
  /** Statements run, loop passes and terms evaluated. */
  steps: 2_000_000,
  strobes: 200_000,
  expectations: 10_000,
} as const;

export function figure(limit: number): string {
  return String(limit).replace(/\B(?=(\d{3})+$)/g, ',');
}

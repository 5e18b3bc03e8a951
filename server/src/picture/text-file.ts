/** The rows in a frame, which shows where the glass ends. */
export function boxed(rows: readonly string[], columns: number): string[] {
  const edge = '─'.repeat(columns);
  return [`┌${edge}┐`, ...rows.map((row) => `│${row}│`), `└${edge}┘`];
}

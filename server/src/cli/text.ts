export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** "37 µs", "1.52 ms", "2.5 s". */
export function duration(us: number): string {
  const [scale, unit] = us >= 1e6 ? [1e6, 's'] : us >= 1e3 ? [1e3, 'ms'] : [1, 'µs'];
  return `${Number((us / scale).toFixed(3))} ${unit}`;
}

/** To the nanosecond, without the noise of sums of fractions. */
export function roundedUs(us: number): number {
  return Math.round(us * 1000) / 1000;
}

/** Columns two spaces apart; those in `rightAligned` are figures. */
export function table(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

/** Microseconds in each unit of time. Keyboards give either the micro sign or the Greek mu. */
export const TIME_UNITS: ReadonlyMap<string, number> = new Map([
  ['us', 1],
  ['\u00B5s', 1],
  ['\u03BCs', 1],
  ['ms', 1e3],
  ['s', 1e6],
]);

/** "50us" or "1.5 ms" in microseconds. */
export function parseDuration(text: string): number | undefined {
  const found = /^(\d{1,9}(?:\.\d+)?)\s*(\D+)$/.exec(text);
  const scale = found && TIME_UNITS.get(found[2].toLowerCase());
  return scale ? Number(found[1]) * scale : undefined;
}

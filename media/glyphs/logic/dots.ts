// A rectangle of dots, and what can be done to one. It knows nothing of glyphs or cells.

/** Row after row; true is lit. */
export type Dots = readonly (readonly boolean[])[];

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const CELL_WIDTH = 5;
/** The bits of a row that are dots. Bit 4 is the left one. */
export const ROW_MASK = 0x1f;

export function sequence(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function dotsOfRow(row: number): boolean[] {
  return sequence(CELL_WIDTH).map((x) => (row & (0x10 >> x)) !== 0);
}

export function rowOfDots(dots: readonly boolean[]): number {
  return sequence(CELL_WIDTH).reduce((row, x) => (dots[x] ? row | (0x10 >> x) : row), 0);
}

export function artOfRow(row: number): string {
  return dotsOfRow(row).map((lit) => (lit ? '#' : '.')).join('');
}

export const inverted = (dots: Dots): Dots => dots.map((row) => row.map((lit) => !lit));
export const cleared = (dots: Dots): Dots => dots.map((row) => row.map(() => false));
export const mirrored = (dots: Dots): Dots => dots.map((row) => row.toReversed());
export const upended = (dots: Dots): Dots => dots.toReversed();

/** Dots that leave one edge come in at the other, so the opposite nudge loses nothing. */
export function nudged(dots: Dots, by: Point): Dots {
  const from = <Item>(items: readonly Item[], index: number): Item => items[(index + items.length) % items.length];
  return dots.map((row, y) => row.map((_, x) => from(from(dots, y - by.y), x - by.x)));
}

export function painted(dots: Dots, points: readonly Point[], lit: boolean): Dots {
  return dots.map((row, y) => row.map((was, x) => (points.some((point) => point.x === x && point.y === y) ? lit : was)));
}

/** Both ends and the dots between: a quick drag reports only a few of the dots that it crosses. */
export function lineBetween(from: Point, to: Point): Point[] {
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  if (steps === 0) return [to];
  const along = (axis: keyof Point, step: number): number => Math.round(from[axis] + ((to[axis] - from[axis]) * step) / steps);
  return sequence(steps + 1).map((step) => ({ x: along('x', step), y: along('y', step) }));
}

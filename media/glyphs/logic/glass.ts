// Where a sheet's dots lie on the model's glass, in mm from its top left corner.
import { cellPitchMm } from '../../../server/src/models/geometry';
import type { Model, Size } from '../../../server/src/models/types';
import { CELL_WIDTH, type Point, sequence } from './dots';
import type { Sheet } from './sheet';

export interface Glass extends Size {
  readonly dot: Size;
  readonly pitch: Size;
  /** The left edge of each column of dots, and the top of each line. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** The top of each band's cursor row. Seven-row glyphs have no line there. */
  readonly cursorYs: readonly number[];
}

/** Around the dots, in dots. */
const MARGIN = 0.45;

export function glassOf({ across, down, lines }: Sheet, model: Model): Glass {
  const { dotPitchMm: pitch, dotSizeMm: dot } = model.look.value;
  const cell = cellPitchMm(model);
  const margin = MARGIN * pitch.width;
  const xs = sequence(across * CELL_WIDTH).map((x) => margin + Math.floor(x / CELL_WIDTH) * cell.width + (x % CELL_WIDTH) * pitch.width);
  const ys: number[] = [];
  const cursorYs: number[] = [];
  let top = margin;
  for (const band of sequence(down)) {
    const rows = lines.filter((line) => line.band === band).length;
    const height = Math.max(8, rows);
    ys.push(...sequence(rows).map((row) => top + row * pitch.height));
    cursorYs.push(top + (height - 1) * pitch.height);
    top += cell.height + (height - 8) * pitch.height;
  }
  return { width: Math.max(...xs) + dot.width + margin, height: Math.max(...cursorYs) + dot.height + margin, dot, pitch, xs, ys, cursorYs };
}

/** The dot under a place; undefined in the gap between cells, and off the glass. */
export function dotUnder({ xs, ys, dot, pitch }: Glass, place: Point): Point | undefined {
  // A dot owns half of the thin line on either side of it.
  const find = (starts: readonly number[], at: number, side: keyof Size): number =>
    starts.findIndex((start) => Math.abs(at - start - dot[side] / 2) <= pitch[side] * 0.51);
  const found = { x: find(xs, place.x, 'width'), y: find(ys, place.y, 'height') };
  return found.x < 0 || found.y < 0 ? undefined : found;
}

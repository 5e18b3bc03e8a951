import { Memo } from '../source/memo';
import type { LineMode, Model, RowMap, Size } from './types';

/** Both count from 0. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** With two starts for each row, the rows are split in halves. */
export function rowMapFrom(starts: readonly number[], columns: number, rows: number): RowMap {
  const parts = starts.length / rows;
  return Array.from({ length: rows }, (_, row) =>
    starts.slice(row * parts, (row + 1) * parts).map((address) => ({ address, cells: columns / parts })),
  );
}

/**
 * The address of a cell while the display is not shifted; undefined if there is no such row. A column
 * past the edge continues the row's last segment, as a driver's sum would.
 */
export function addressOf(model: Model, row: number, column: number): number | undefined {
  const segments = model.rowMap.value.at(row);
  if (!segments || row < 0 || column < 0) return undefined;
  let rest = column;
  let index = 0;
  while (index < segments.length - 1 && rest >= segments[index].cells) rest -= segments[index++].cells;
  return segments[index].address + rest;
}

/** The cell that shows an address while the display is not shifted. */
export function cellOf(model: Model, address: number): Cell | undefined {
  for (const [row, segments] of model.rowMap.value.entries()) {
    let column = 0;
    for (const segment of segments) {
      const offset = address - segment.address;
      if (offset >= 0 && offset < segment.cells) return { row, column: column + offset };
      column += segment.cells;
    }
  }
  return undefined;
}

/** The line that holds an address, or -1 if the address does not exist in this mode. */
export function lineOf({ starts, length }: LineMode, address: number): number {
  for (let line = 0; line < starts.length; line++) {
    if (address >= starts[line] && address < starts[line] + length) return line;
  }
  return -1;
}

export const UNDRIVEN = -1;

const visibleCache = new Memo<Model, Map<number, readonly number[]>>();

/**
 * The address that each cell shows, row after row, or UNDRIVEN. `shift` counts moves of the picture to
 * the left. A cell is wired to a line and a place in it; the N bit decides which lines are driven.
 */
export function visibleAddresses(model: Model, n: 0 | 1, shift: number): readonly number[] {
  let views = visibleCache.get(model);
  if (!views) visibleCache.set(model, (views = new Map<number, readonly number[]>()));
  const cached = views.get(shift * 2 + n);
  if (cached) return cached;
  const wired = model.lineModes.value[model.correctN.value];
  const { starts, length } = model.lineModes.value[n];
  const view = model.rowMap.value.flat().flatMap(({ address, cells }) =>
    Array.from({ length: cells }, (_, offset) => {
      const line = lineOf(wired, address + offset);
      if (line < 0 || line >= starts.length) return UNDRIVEN;
      const place = address + offset - wired.starts[line];
      return place < length ? starts[line] + ((place + shift) % length) : UNDRIVEN;
    }),
  );
  views.set(shift * 2 + n, view);
  return view;
}

/** From one cell's corner to the next one's. Datasheets give it only through the active area. */
export function cellPitchMm({ look, columns, rows }: Model): Size {
  const { activeAreaMm, dotPitchMm, dotSizeMm } = look.value;
  const pitch = (side: keyof Size, dots: number, cells: number): number => {
    const cell = (dots - 1) * dotPitchMm[side] + dotSizeMm[side];
    return cells > 1 ? (activeAreaMm[side] - cell) / (cells - 1) : cell + dotPitchMm[side];
  };
  return { width: pitch('width', 5, columns), height: pitch('height', 8, rows) };
}

import { cellPitchMm } from '../models/geometry';
import type { Model, Size } from '../models/types';
import { type Box, grown } from './shapes';

export const DOT_COLUMNS = 5;
export const DOT_ROWS = 8;

/** Where a module's parts lie, in mm from the board's top left corner. */
export interface Layout {
  readonly board: Box;
  readonly bezel: Box;
  readonly glass: Box;
  readonly active: Box;
  readonly cellPitch: Size;
  readonly dotPitch: Size;
  readonly dotSize: Size;
}

/** The tables give sizes but no offsets, so the parts are centred. The bezel takes a usual share of the margin. */
export function layoutOf(model: Model): Layout {
  const { outlineMm, viewingAreaMm, activeAreaMm, dotPitchMm, dotSizeMm } = model.look.value;
  const centred = (size: Size): Box => ({ x: (outlineMm.width - size.width) / 2, y: (outlineMm.height - size.height) / 2, ...size });
  const glass = centred(viewingAreaMm);
  return {
    board: centred(outlineMm),
    bezel: grown(glass, Math.min(4.5, glass.x * 0.42), Math.min(5, glass.y * 0.6)),
    glass,
    active: centred(activeAreaMm),
    cellPitch: cellPitchMm(model),
    dotPitch: dotPitchMm,
    dotSize: dotSizeMm,
  };
}

export function dotBox({ active, cellPitch, dotPitch, dotSize }: Layout, row: number, column: number, dotRow: number, dotColumn: number): Box {
  return {
    x: active.x + column * cellPitch.width + dotColumn * dotPitch.width,
    y: active.y + row * cellPitch.height + dotRow * dotPitch.height,
    ...dotSize,
  };
}

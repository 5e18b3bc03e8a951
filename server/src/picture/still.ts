import type { Model } from '../models/types';
import type { Screen } from '../timeline/screen';
import type { Appearance } from './appearance';

/** One moment of one display: all that a picture file is made from. */
export interface Still {
  readonly model: Model;
  readonly screen: Screen;
  readonly rows: readonly string[];
  readonly appearance: Appearance;
}

/** In pixels. The upper limit keeps the largest picture under 50 MB of memory. */
export const WIDTHS = { least: 64, most: 4096 } as const;

export function widthFor({ look }: Model, pixelsPerDot: number): number {
  const { outlineMm, dotPitchMm } = look.value;
  return Math.min(WIDTHS.most, Math.round((outlineMm.width / dotPitchMm.width) * pixelsPerDot));
}

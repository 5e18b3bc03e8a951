import { encode } from 'fast-png';
import { drawModule } from './draw';
import { rasterise } from './raster';
import { type Still, widthFor } from './still';

/** This makes the gap between two dots about one pixel. */
const PIXELS_PER_DOT = 12;

export function pngFile({ model, screen, appearance }: Still, width: number = widthFor(model, PIXELS_PER_DOT)): Uint8Array {
  return encode(rasterise(drawModule(model, screen, 'module', appearance), width), { zlib: { level: 6 } });
}

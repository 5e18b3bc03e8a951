import type { Box, DotField, Fill, Picture, Plate } from './shapes';

/** Rows from the top, four bytes a pixel: red, green, blue and alpha, not premultiplied. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

type Rgb = readonly [number, number, number];

/** Paints a picture with smooth edges. A still picture has the blink in its clear half, so the character shows. */
export function rasterise({ bounds, shapes }: Picture, width: number): Raster {
  const scale = width / bounds.width;
  const height = Math.max(1, Math.round(bounds.height * scale));
  const raster: Raster = { width, height, data: new Uint8ClampedArray(width * height * 4) };
  // The height is rounded to whole pixels, so it has a scale of its own that leaves no half-empty last row.
  const scaleDown = height / bounds.height;
  const inPixels = (box: Box): Box => ({ x: (box.x - bounds.x) * scale, y: (box.y - bounds.y) * scaleDown, width: box.width * scale, height: box.height * scaleDown });
  for (const shape of shapes) {
    if (shape.kind === 'plate') {
      const holes = shape.holes?.map((hole) => ({ ...inPixels({ ...hole, width: 0, height: 0 }), radius: hole.radius * scale }));
      paintPlate(raster, { ...shape, ...inPixels(shape), radius: shape.radius * scale, holes });
    } else if (shape.layer !== 'blink') paintDots(raster, { ...shape, dots: shape.dots.map(inPixels) });
  }
  return raster;
}

function paintPlate(raster: Raster, { x, y, width, height, radius, fill, opacity, holes = [] }: Plate): void {
  const colourAt = gradientOf(fill);
  const words = new Int32Array(raster.data.buffer);
  const [left, right] = pixelRange(x, width, raster.width);
  const [top, bottom] = pixelRange(y, height, raster.height);
  for (let row = top; row < bottom; row++) {
    const colour = colourAt((row + 0.5 - y) / height);
    const rowCover = overlap(row, y, height);
    // How far the pixel's centre lies beyond the centres of the corners' circles.
    const beyondY = Math.abs(row + 0.5 - y - height / 2) - (height / 2 - radius);
    const cuts = holes.filter((hole) => Math.abs(row + 0.5 - hole.y) < hole.radius + 1);
    // Between the ends of a row nothing varies, and that is nearly all of a picture.
    const margin = Math.ceil(beyondY > 0 ? radius : 0) + 1;
    for (let column = left; column < right; column++) {
      if (column === left + margin && column < right - margin && cuts.length === 0) {
        blendRun(raster.data, words, row * raster.width + column, row * raster.width + right - margin, colour, rowCover * opacity);
        column = right - margin;
      }
      const beyondX = Math.abs(column + 0.5 - x - width / 2) - (width / 2 - radius);
      let cover = column === left || column === right - 1 ? rowCover * overlap(column, x, width) : rowCover;
      if (beyondX > 0 && beyondY > 0) cover = Math.min(cover, inCircle(beyondX, beyondY, radius));
      for (let cut = 0; cut < cuts.length; cut++) cover *= 1 - inCircle(column + 0.5 - cuts[cut].x, row + 0.5 - cuts[cut].y, cuts[cut].radius);
      blend(raster.data, (row * raster.width + column) * 4, colour, cover * opacity);
    }
  }
}

/** The cover is summed first: blending two dots into the pixel that they share would leave a seam. */
function paintDots({ width, height, data }: Raster, { dots, fill, opacity }: DotField): void {
  if (opacity === 0) return;
  const cover = new Uint8ClampedArray(width * height);
  for (const dot of dots) {
    const [left, right] = pixelRange(dot.x, dot.width, width);
    const [top, bottom] = pixelRange(dot.y, dot.height, height);
    for (let row = top; row < bottom; row++) {
      const rowCover = 255 * overlap(row, dot.y, dot.height);
      for (let column = left; column < right; column++) cover[row * width + column] += rowCover * overlap(column, dot.x, dot.width);
    }
  }
  const colour = rgbOf(fill);
  for (let pixel = 0; pixel < cover.length; pixel++) {
    if (cover[pixel] > 0) blend(data, pixel * 4, colour, (cover[pixel] / 255) * opacity);
  }
}

/** `words` is the same memory, a pixel at a time. Like pixels give like results, so a stretch of them is blended once. */
function blendRun(data: Uint8ClampedArray, words: Int32Array, first: number, end: number, colour: Rgb, alpha: number): void {
  for (let start = first; start < end; ) {
    let next = start + 1;
    while (next < end && words[next] === words[start]) next++;
    blend(data, start * 4, colour, alpha);
    words.fill(words[start], start + 1, next);
    start = next;
  }
}

function blend(data: Uint8ClampedArray, at: number, colour: Rgb, alpha: number): void {
  const total = alpha + (data[at + 3] / 255) * (1 - alpha);
  if (total === 0) return;
  const share = alpha / total;
  data[at] += (colour[0] - data[at]) * share;
  data[at + 1] += (colour[1] - data[at + 1]) * share;
  data[at + 2] += (colour[2] - data[at + 2]) * share;
  data[at + 3] = total * 255;
}

function pixelRange(start: number, length: number, limit: number): [first: number, end: number] {
  return [Math.max(0, Math.floor(start)), Math.min(limit, Math.ceil(start + length))];
}

/** The share of a pixel's side that lies in a stretch. */
function overlap(pixel: number, start: number, length: number): number {
  return Math.max(0, Math.min(pixel + 1, start + length) - Math.max(pixel, start));
}

/** Roughly the share of a pixel, centred at this offset from a circle's centre, that the circle covers. */
function inCircle(across: number, down: number, radius: number): number {
  return Math.max(0, Math.min(1, radius + 0.5 - Math.sqrt(across * across + down * down)));
}

/** The colour at a depth from 0, the top, to 1. */
function gradientOf(fill: Fill): (depth: number) => Rgb {
  const stops = (typeof fill === 'string' ? [fill, fill] : fill).map(rgbOf);
  return (depth) => {
    const along = Math.max(0, Math.min(1, depth)) * (stops.length - 1);
    const index = Math.min(Math.floor(along), stops.length - 2);
    const mixed = (channel: number): number => stops[index][channel] + (stops[index + 1][channel] - stops[index][channel]) * (along - index);
    return [mixed(0), mixed(1), mixed(2)];
  };
}

function rgbOf(colour: string): Rgb {
  const value = parseInt(colour.slice(1), 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}

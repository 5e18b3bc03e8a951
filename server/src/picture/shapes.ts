// A picture is a list of two plain kinds of shape, so that any renderer can paint it. Lengths are in mm.

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** `#rrggbb`, or such colours spread evenly from top to bottom. */
export type Fill = string | readonly string[];

/** A rectangle with round corners; a circle is one whose radius is half its side. */
export interface Plate extends Box {
  readonly kind: 'plate';
  readonly radius: number;
  readonly fill: Fill;
  readonly opacity: number;
  /** Cut right through it. They lie inside it, and apart. */
  readonly holes?: readonly Hole[];
}

export interface Hole extends Point {
  readonly radius: number;
}

/** `blink` holds the dots that are on only during the dark half of the cursor's blink. */
export type DotLayer = 'unlit' | 'shadow' | 'lit' | 'blink';

export interface DotField {
  readonly kind: 'dots';
  readonly layer: DotLayer;
  /** Where they overlap they are painted once. */
  readonly dots: readonly Box[];
  readonly fill: string;
  readonly opacity: number;
}

export type Shape = Plate | DotField;

export interface Picture {
  readonly bounds: Box;
  /** Back to front. */
  readonly shapes: readonly Shape[];
}

export function plate(box: Box, radius: number, fill: Fill, opacity = 1): Plate {
  return { kind: 'plate', ...box, radius, fill, opacity };
}

export function disc({ x, y }: Point, radius: number, fill: Fill): Plate {
  return plate({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius }, radius, fill);
}

export function grown(box: Box, sideways: number, upAndDown = sideways): Box {
  return { x: box.x - sideways, y: box.y - upAndDown, width: box.width + 2 * sideways, height: box.height + 2 * upAndDown };
}

export function moved(box: Box, right: number, down: number): Box {
  return { ...box, x: box.x + right, y: box.y + down };
}

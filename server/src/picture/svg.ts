import { type Box, type Picture, type Plate, type Shape, disc } from './shapes';

/** SVG as data, for a view to mount or a writer to print. */
export interface SvgElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly children: readonly SvgElement[];
}

export function svgOf({ bounds, shapes }: Picture): SvgElement {
  const gradients = new Map<string, SvgElement>();
  for (const { fill } of shapes) {
    if (typeof fill !== 'string') gradients.set(gradientId(fill), gradient(fill));
  }
  const viewBox = [bounds.x, bounds.y, bounds.width, bounds.height].map(rounded).join(' ');
  return element('svg', { viewBox }, [element('defs', {}, [...gradients.values()]), ...shapes.map(shapeElement)]);
}

function shapeElement(shape: Shape): SvgElement {
  if (shape.kind === 'plate') return plateElement(shape);
  // One path for a whole layer: a 40x2 display has 3,200 dots.
  return element('path', { class: shape.layer, d: shape.dots.map(outline).join(''), fill: shape.fill, 'fill-opacity': shape.opacity });
}

function plateElement(shape: Plate): SvgElement {
  const { x, y, width, height, radius, fill, opacity, holes } = shape;
  const paint = { fill: typeof fill === 'string' ? fill : `url(#${gradientId(fill)})`, 'fill-opacity': opacity };
  if (!holes) return element('rect', { x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height), rx: rounded(radius), ...paint });
  const outlines = [shape, ...holes.map((hole) => disc(hole, hole.radius, fill))];
  return element('path', { d: outlines.map(roundOutline).join(''), 'fill-rule': 'evenodd', ...paint });
}

function roundOutline({ x, y, width, height, radius }: Plate): string {
  const [r, across, down] = [radius, width - 2 * radius, height - 2 * radius].map(rounded);
  const corner = (right: number, lower: number): string => `a${r} ${r} 0 0 1 ${right * r} ${lower * r}`;
  return `M${rounded(x + radius)} ${rounded(y)}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
}

function outline({ x, y, width, height }: Box): string {
  return `M${rounded(x)} ${rounded(y)}h${rounded(width)}v${rounded(height)}h${-rounded(width)}z`;
}

/** Named after its colours, so that two pictures on one page cannot clash. */
function gradientId(colours: readonly string[]): string {
  return `fill${colours.join('').replaceAll('#', '-')}`;
}

function gradient(colours: readonly string[]): SvgElement {
  const stops = colours.map((colour, index) => element('stop', { offset: index / (colours.length - 1), 'stop-color': colour }));
  return element('linearGradient', { id: gradientId(colours), x2: 0, y2: 1 }, stops);
}

export function element(tag: string, attributes: SvgElement['attributes'], children: readonly SvgElement[] = []): SvgElement {
  return { tag, attributes, children };
}

export function rounded(millimetres: number): number {
  return Math.round(millimetres * 1000) / 1000;
}

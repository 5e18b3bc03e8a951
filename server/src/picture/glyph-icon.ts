/** `light` and `dark` are for the gutter of such a theme. `glass` brings its own ground, so it suits both. */
export type IconStyle = 'light' | 'dark' | 'glass';

interface Look {
  /** In pixels. */
  readonly pitch: number;
  readonly dot: number;
  readonly margin: number;
  readonly ground: string;
  readonly on: string;
  readonly off: string;
}

const LOOKS: Readonly<Record<IconStyle, Look>> = {
  light: { pitch: 2, dot: 2, margin: 1, ground: '#dde8c4', on: '#1b2a10', off: '#dde8c4' },
  dark: { pitch: 2, dot: 2, margin: 1, ground: '#2f3b25', on: '#d4f59a', off: '#2f3b25' },
  glass: { pitch: 8, dot: 7, margin: 5, ground: '#b5cf6b', on: '#1b2a10', off: '#a6c05e' },
};
const COLUMNS = 5;

/** One glyph as an SVG file, on whole pixels. Bit 4 of a row is the left dot. */
export function glyphIcon(rows: readonly number[], style: IconStyle): string {
  const { pitch, dot, margin, ground, on, off } = LOOKS[style];
  const [width, height] = [COLUMNS, rows.length].map((dots) => (dots - 1) * pitch + dot + 2 * margin);
  const path = (bit: number): string =>
    rows
      .flatMap((dots, y) => Array.from({ length: COLUMNS }, (_, x) => (((dots >> (COLUMNS - 1 - x)) & 1) === bit ? `M${margin + x * pitch} ${margin + y * pitch}h${dot}v${dot}h-${dot}z` : '')))
      .join('');
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" shape-rendering="crispEdges">` +
    `<rect width="${width}" height="${height}" fill="${ground}"/><path fill="${off}" d="${path(0)}"/><path fill="${on}" d="${path(1)}"/></svg>`
  );
}

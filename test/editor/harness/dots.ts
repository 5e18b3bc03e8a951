import type { FrameLocator } from 'playwright-core';
import type { DotLayer } from '../../../server/src/picture/shapes';

/**
 * One cell of the preview as eight rows of `#` and `.`. It is read from the picture alone: the grid is
 * wherever dots were drawn, lit or not, and the browser says which of them `layer` covers.
 */
export function dotsOf(webview: FrameLocator, row: number, column: number, layer: DotLayer = 'lit'): Promise<string[]> {
  return webview.locator('.module svg').evaluate(
    (svg, cell) => {
      const pathOf = (name: string) => svg.querySelector<SVGPathElement>(`path.${name}`);
      const outlines = ['lit', 'unlit'].map((name) => pathOf(name)?.getAttribute('d')).join('');
      const corners = [...outlines.matchAll(/M([\d.]+) ([\d.]+)/g)];
      const along = (axis: number) => [...new Set(corners.map((corner) => Number(corner[axis])))].sort((a, b) => a - b);
      const xs = along(1).slice(cell.column * 5, cell.column * 5 + 5);
      const ys = along(2).slice(cell.row * 8, cell.row * 8 + 8);
      const inside = 0.2;
      return ys.map((y) => xs.map((x) => (pathOf(cell.layer)?.isPointInFill(new DOMPoint(x + inside, y + inside)) ? '#' : '.')).join(''));
    },
    { row, column, layer },
  );
}

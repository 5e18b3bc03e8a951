import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { PANELS } from '../../server/src/models/types';
import type { Appearance } from '../../server/src/picture/appearance';
import { dotBox, layoutOf } from '../../server/src/picture/layout';
import { pngFile } from '../../server/src/picture/png-file';
import { rasterise } from '../../server/src/picture/raster';
import { disc, plate, type Shape } from '../../server/src/picture/shapes';
import type { Still } from '../../server/src/picture/still';
import { svgFile } from '../../server/src/picture/svg-file';
import { screenOf } from '../../server/src/timeline/screen';
import { analyseFiles } from '../support/analyse';

const POWERTIP = ['PC2001LRS-LNH-H-Y2', 'PC2002LRU-LWA-B', 'PC2402LRS-ANH-H', 'PC2402LRS-AWA-B', 'PC2404LRS-AJA-B'];

function stillOf(id: string, appearance: Appearance = {}, script = 'print "Hello, 42 #@"', modules = {}): Still {
  const { model, timeline } = analyseFiles({ 'a.lcd': `init\n${script}`, 'lcdlens.json': JSON.stringify({ model: id, modules }) });
  if (!timeline) throw new Error('The script did not run.');
  return { model, screen: screenOf(timeline.chip, model), rows: timeline.rows, appearance };
}

/** The luminance at the centre of every dot in the PNG, sorted by whether the screen has that dot on. */
function luminances(still: Still): { on: number[]; off: number[] } {
  const { width, data } = decode(pngFile(still, 900));
  const layout = layoutOf(still.model);
  const scale = width / layout.board.width;
  const found = { on: [] as number[], off: [] as number[] };
  still.screen.cells.forEach((line, row) =>
    line.forEach(({ dots }, column) => {
      for (let dot = 0; dot < 40; dot++) {
        const box = dotBox(layout, row, column, Math.floor(dot / 5), dot % 5);
        const at = (Math.floor((box.y + box.height / 2) * scale) * width + Math.floor((box.x + box.width / 2) * scale)) * 4;
        const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => sum + weight * (data[at + channel] / 255) ** 2.2, 0);
        found[(dots[Math.floor(dot / 5)] >> (4 - (dot % 5))) & 1 ? 'on' : 'off'].push(luminance);
      }
    }),
  );
  return found;
}

/** The contrast ratio of the worst pair of an on and an off dot. It is under 1 if any dot is wrong. */
function leastContrast(still: Still): number {
  const { on, off } = luminances(still);
  const [bright, dark] = still.appearance.panel === 'blue' ? [on, off] : [off, on];
  expect(on.length).toBeGreaterThan(50);
  return (Math.min(...bright) + 0.05) / (Math.max(...dark) + 0.05);
}

describe('the PNG', () => {
  it.each(POWERTIP)('has the dots of %s, readable lit or not', (id) => {
    expect(leastContrast(stillOf(id, { backlight: true }))).toBeGreaterThan(3);
    expect(leastContrast(stillOf(id, { backlight: false }))).toBeGreaterThan(3);
  });

  it.each(PANELS)('has the dots on %s glass; only blue needs its light', (panel) => {
    expect(leastContrast(stillOf('16x2', { panel }))).toBeGreaterThan(3);
    const unlit = leastContrast(stillOf('16x2', { panel, backlight: false }));
    expect(unlit).toBeGreaterThan(1.2);
    expect(unlit > 3).toBe(panel !== 'blue');
  });

  it('shows the character under a blinking cursor', () => {
    expect(pngFile(stillOf('8x1', {}, 'print "A"\nddram 0\ndisplay on blink'), 200)).toEqual(pngFile(stillOf('8x1', {}, 'print "A"'), 200));
  });

  it('has the shape of the outline, and is clear at its corners and holes', () => {
    const { width, height, data } = decode(pngFile(stillOf('16x2'), 800));
    const alpha = (x: number, y: number) => data[(y * width + x) * 4 + 3];
    expect([width, height, alpha(0, 0), alpha(26, 26), alpha(400, 0), alpha(400, 359)]).toEqual([800, 360, 0, 0, 255, 255]);
  });
});

describe('the rasteriser', () => {
  const paintedArea = (shape: Shape) => {
    const { data } = rasterise({ bounds: { x: 0, y: 0, width: 40, height: 40 }, shapes: [shape] }, 40);
    return data.reduce((sum, value, index) => (index % 4 === 3 ? sum + value / 255 : sum), 0);
  };

  it('covers the true area of each shape', () => {
    const box = { x: 3.3, y: 4.6, width: 30.2, height: 20.1 };
    expect(paintedArea(plate(box, 0, '#ffffff'))).toBeCloseTo(30.2 * 20.1, 0);
    expect(paintedArea(plate(box, 6, '#ffffff'))).toBeCloseTo(30.2 * 20.1 - (4 - Math.PI) * 36, 0);
    expect(paintedArea({ ...disc({ x: 20.3, y: 20 }, 15, '#ffffff'), holes: [{ x: 20, y: 20, radius: 5 }] })).toBeCloseTo(Math.PI * 200, 0);
    const dots = [0.1, 0.5, 7.7].map((x) => ({ x, y: 0.2, width: 0.4, height: 5 }));
    expect(paintedArea({ kind: 'dots', layer: 'lit', dots, fill: '#ffffff', opacity: 1 })).toBeCloseTo(6, 1);
  });
});

describe('the look', () => {
  const changes = (id: string, appearance: Appearance, modules = {}) => svgFile(stillOf(id, appearance, '', modules)) !== svgFile(stillOf(id, {}, '', modules));

  it('takes a colour only where the model has none of its own', () => {
    const modules = { open: { columns: 12, rows: 2 }, stated: { extends: '16x2', panel: 'yellow-green' } };
    expect(['20x4', 'open', 'stated', 'PC2002LRU-LWA-B'].map((id) => changes(id, { panel: 'blue' }, modules))).toEqual([true, true, false, false]);
  });

  it('shows no backlight through a reflective polariser', () => {
    expect(['PC2402LRS-AWA-B', 'PC2402LRS-ANH-H'].map((id) => changes(id, { backlight: false }))).toEqual([true, false]);
  });
});

describe('the SVG file', () => {
  it('keeps the rows and the name of the model as text', () => {
    const id = '"><img>\u0001';
    const svg = svgFile(stillOf(id, {}, 'print "<script>&"', { [id]: { columns: 16, rows: 1 } }));
    expect(svg).toContain('<title>&quot;&gt;&lt;img&gt;\ufffd display</title>');
    expect(svg).toMatch(/<text [^>]*>&lt;script&gt;&amp; {7}<\/text>/);
    expect(svg).not.toMatch(/<script|<img/);
  });

  it('animates a blinking cursor, and nothing else', () => {
    expect(svgFile(stillOf('16x2', {}, 'display on blink')).match(/<animate /g)).toHaveLength(1);
    expect(svgFile(stillOf('16x2'))).not.toContain('<animate');
  });
});

import { describe, expect, it } from 'vitest';
import { listModels } from '../../server/src/models/catalogue';
import type { Model } from '../../server/src/models/types';
import { drawModule } from '../../server/src/picture/draw';
import { layoutOf } from '../../server/src/picture/layout';
import type { Box, DotLayer, Picture } from '../../server/src/picture/shapes';
import { type SvgElement, svgOf } from '../../server/src/picture/svg';
import type { Screen, ScreenCell } from '../../server/src/timeline/screen';

const MODELS = listModels({ wide: { columns: 40, rows: 1 } });
const [SMALL] = MODELS.filter(({ id }) => id === '8x2');

/** A blank screen, but for the last cell. */
function screenWith({ columns, rows }: Model, last: Partial<ScreenCell> = {}, dotRows: 8 | 11 = 8): Screen {
  const blank = { driven: true, address: 0, code: 0x20, dots: Array<number>(dotRows).fill(0), cursor: false, blink: false };
  const cells = Array.from({ length: rows }, () => Array<ScreenCell>(columns).fill(blank));
  cells[rows - 1][columns - 1] = { ...blank, ...last };
  return { displayOn: true, dotRows, blinkMs: 400, cells };
}

const layer = ({ shapes }: Picture, name: DotLayer) => shapes.flatMap((shape) => (shape.kind === 'dots' && shape.layer === name ? shape.dots : []));

function extent(boxes: readonly Box[]): Box {
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  return { x, y, width: Math.max(...boxes.map((box) => box.x + box.width)) - x, height: Math.max(...boxes.map((box) => box.y + box.height)) - y };
}

describe.each(MODELS)('the picture of $id', (model) => {
  const { outlineMm, activeAreaMm, dotSizeMm } = model.look.value;
  const picture = drawModule(model, screenWith(model));

  it('has the outline, active area and dots of its table', () => {
    const dots = layer(picture, 'unlit');
    expect(picture.bounds).toMatchObject(outlineMm);
    expect(dots).toHaveLength(model.columns * model.rows * 40);
    expect(dots[0]).toMatchObject(dotSizeMm);
    expect(extent(dots).width).toBeCloseTo(activeAreaMm.width, 1);
    expect(extent(dots).height).toBeCloseTo(activeAreaMm.height, 1);
  });

  it('keeps every part on the board', () => {
    const all = extent(picture.shapes.flatMap((shape) => (shape.kind === 'dots' ? shape.dots : [shape])));
    expect(all).toEqual(picture.bounds);
  });

  it('is narrower without the board, with the same dots', () => {
    const close = drawModule(model, screenWith(model), 'glass');
    expect(close.bounds.width).toBeLessThan(picture.bounds.width);
    expect(layer(close, 'unlit')).toEqual(layer(picture, 'unlit'));
  });
});

describe('dots', () => {
  const { active } = layoutOf(SMALL);

  it('put bit 0 of the last row in the bottom right corner', () => {
    const [dot, ...others] = layer(drawModule(SMALL, screenWith(SMALL, { dots: [0, 0, 0, 0, 0, 0, 0, 1] })), 'lit');
    expect(others).toEqual([]);
    expect(dot.x + dot.width).toBeCloseTo(active.x + active.width);
    expect(dot.y + dot.height).toBeCloseTo(active.y + active.height);
  });

  it('light the last row for the cursor', () => {
    const underlined = drawModule(SMALL, screenWith(SMALL, { dots: [0, 0, 0, 0, 0, 0, 0, 0x1f] }));
    expect(drawModule(SMALL, screenWith(SMALL, { cursor: true }))).toEqual(underlined);
  });

  it('fill the rest of the cell for the blink', () => {
    const picture = drawModule(SMALL, screenWith(SMALL, { dots: [0x11, 0, 0, 0, 0, 0, 0, 0], blink: true }));
    expect([layer(picture, 'lit').length, layer(picture, 'blink').length]).toEqual([2, 38]);
  });

  it('stop at the eighth row with the tall font', () => {
    const screen = screenWith(SMALL, { dots: [0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 0], cursor: true }, 11);
    expect(layer(drawModule(SMALL, screen), 'lit')).toHaveLength(1);
  });
});

describe('the SVG', () => {
  const flat = (element: SvgElement): SvgElement[] => [element, ...element.children.flatMap(flat)];
  const elements = flat(svgOf(drawModule(SMALL, screenWith(SMALL, { cursor: true }))));

  it('draws a layer as one path', () => {
    const lit = elements.filter(({ attributes }) => attributes.class === 'lit');
    expect(lit.map(({ attributes }) => String(attributes.d).match(/z/g)?.length)).toEqual([5]);
  });

  it('defines each gradient that it uses, once', () => {
    const used = new Set(elements.map(({ attributes }) => String(attributes.fill)).filter((fill) => fill.startsWith('url')));
    const defined = elements.filter(({ tag }) => tag === 'linearGradient').map(({ attributes }) => `url(#${attributes.id})`);
    expect(used.size).toBeGreaterThan(0);
    expect(defined).toEqual([...used]);
  });
});

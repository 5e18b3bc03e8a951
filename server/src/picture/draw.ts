import type { Model } from '../models/types';
import type { Screen } from '../timeline/screen';
import { type Appearance, canBeLit, lookOf } from './appearance';
import { drawBezel, drawBoard, drawGlass } from './housing';
import { DOT_COLUMNS, DOT_ROWS, type Layout, dotBox, layoutOf } from './layout';
import { type GlassColours, glassColours } from './palette';
import { type Box, type DotField, type Picture, grown, moved } from './shapes';

/** `glass` leaves out the board and most of the bezel, so that the characters stay large in a narrow space. */
export type Framing = 'module' | 'glass';

export function drawModule(model: Model, screen: Screen, framing: Framing = 'module', appearance: Appearance = {}): Picture {
  const whole = layoutOf(model);
  const layout = framing === 'module' ? whole : { ...whole, bezel: grown(whole.glass, 1.6) };
  const look = lookOf(model, appearance);
  const colours = glassColours(look, appearance.backlight !== false && canBeLit(look));
  const pins = model.pins.value.filter(({ number }) => number !== undefined).length;
  return {
    bounds: framing === 'module' ? layout.board : layout.bezel,
    shapes: [
      ...(framing === 'module' ? drawBoard(layout, pins) : []),
      ...drawBezel(layout),
      ...drawGlass(layout, colours),
      ...drawDots(layout, screen, colours),
    ],
  };
}

/** The glass has eight rows of dots in a cell whatever the font, so the tall font's last three are not seen. */
function drawDots(layout: Layout, screen: Screen, { ink, unlitOpacity, surround }: GlassColours): DotField[] {
  const unlit: Box[] = [];
  const lit: Box[] = [];
  const blinking: Box[] = [];
  screen.cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      for (let dotRow = 0; dotRow < DOT_ROWS; dotRow++) {
        const underline = cell.cursor && dotRow === screen.dotRows - 1;
        for (let dotColumn = 0; dotColumn < DOT_COLUMNS; dotColumn++) {
          const box = dotBox(layout, row, column, dotRow, dotColumn);
          const on = underline || ((cell.dots[dotRow] >> (DOT_COLUMNS - 1 - dotColumn)) & 1) === 1;
          (on ? lit : unlit).push(box);
          if (cell.blink && !on) blinking.push(box);
        }
      }
    }),
  );
  const offset = layout.dotPitch.width * 0.3;
  const around = lit.map((box) => (surround.kind === 'halo' ? grown(box, offset * 0.6) : moved(box, offset, offset)));
  return [
    { kind: 'dots', layer: 'unlit', dots: unlit, fill: ink, opacity: unlitOpacity },
    { kind: 'dots', layer: 'shadow', dots: around, fill: surround.fill, opacity: surround.opacity },
    { kind: 'dots', layer: 'lit', dots: lit, fill: ink, opacity: 1 },
    { kind: 'dots', layer: 'blink', dots: blinking, fill: ink, opacity: 1 },
  ];
}

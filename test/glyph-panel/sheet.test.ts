import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lineBetween, painted } from '../../media/glyphs/logic/dots';
import { dotUnder, glassOf } from '../../media/glyphs/logic/glass';
import { differenceTo, followRename, rowsOf, sheetOf, withChanges } from '../../media/glyphs/logic/sheet';
import { applyTool, placeGlyphs, toolFor } from '../../media/glyphs/logic/tools';
import type { GlyphInfo } from '../../server/src/lsp/glyph-protocol';
import { cellPitchMm } from '../../server/src/models/geometry';
import { MODEL, glyph } from './glyphs';

const ONE = { across: 1, down: 1 };
const blank = (names: string, height = 8) => [...names].map((name) => glyph(name, Array<number>(height).fill(0)));

function press(glyphs: readonly GlyphInfo[], keys: string, span = ONE) {
  const tool = toolFor(keys.replace('Alt+', ''), keys.startsWith('Alt+'));
  if (!tool) throw new Error(`No tool has the keys ${keys}.`);
  const { changes, blocked } = applyTool(sheetOf(glyphs, 0, span), tool);
  return { glyphs: withChanges(glyphs, changes), blocked };
}

describe('A picture', () => {
  const names = (index: number, across: number, down: number) => sheetOf(blank('abcde'), index, { across, down }).glyphs.map(({ name }) => name).join('');

  it('starts at the selected glyph, and keeps within the file', () => {
    expect([names(1, 2, 1), names(4, 2, 2), names(0, 3, 2), names(2, 8, 1)]).toEqual(['bc', 'bcde', 'abc', 'abcde']);
  });

  it('takes a quick drag through every glyph that it crosses', () => {
    const sheet = sheetOf(blank('abcd'), 0, { across: 2, down: 2 });
    const line = [...lineBetween({ x: 3, y: 7 }, { x: 5, y: 7 }), ...lineBetween({ x: 5, y: 7 }, { x: 6, y: 8 })];
    expect(differenceTo(sheet, painted(sheet.dots, line, true)).changes).toEqual([
      { id: 'a', row: 7, on: 0b00011, off: 0 },
      { id: 'b', row: 7, on: 0b10000, off: 0 },
      { id: 'd', row: 0, on: 0b01000, off: 0 },
    ]);
  });

  it('has the gap of the model between cells, where no dot is hit', () => {
    const glass = glassOf(sheetOf(blank('abcd', 7), 0, { across: 2, down: 2 }), MODEL);
    expect(glass.xs[5] - glass.xs[0]).toBeCloseTo(cellPitchMm(MODEL).width);
    expect(glass.ys[7] - glass.ys[0]).toBeCloseTo(cellPitchMm(MODEL).height);
    expect(dotUnder(glass, { x: glass.xs[5], y: glass.ys[7] })).toEqual({ x: 5, y: 7 });
    expect(dotUnder(glass, { x: glass.xs[5] - glass.dot.width / 2, y: glass.ys[0] })).toBeUndefined();
    expect(dotUnder(glass, { x: glass.xs[0], y: glass.cursorYs[0] + glass.dot.height / 2 })).toBeUndefined();
  });

  it('has its cursor row at the foot of a tall glyph', () => {
    const { ys, cursorYs } = glassOf(sheetOf(blank('a', 11), 0, ONE), MODEL);
    expect(cursorYs).toEqual([ys[10]]);
  });
});

describe('The tools', () => {
  const corner = [glyph('a', [0b11000, 0, 0, 0, 0, 0, 0])];

  it.each([
    ['i', [7, 31, 31, 31, 31, 31, 31]],
    ['Backspace', [0, 0, 0, 0, 0, 0, 0]],
    ['h', [3, 0, 0, 0, 0, 0, 0]],
    ['v', [0, 0, 0, 0, 0, 0, 24]],
    ['Alt+ArrowLeft', [17, 0, 0, 0, 0, 0, 0]],
    ['Alt+ArrowDown', [0, 24, 0, 0, 0, 0, 0]],
  ])('answer %s', (keys, rows) => expect(rowsOf(press(corner, keys).glyphs[0])).toEqual(rows));

  it('lose no dot of a picture: each has an opposite', () => {
    const four = fc.array(fc.array(fc.nat(31), { minLength: 8, maxLength: 8 }), { minLength: 4, maxLength: 4 });
    const pairs = fc.constantFrom(['i', 'i'], ['h', 'h'], ['v', 'v'], ['Alt+ArrowLeft', 'Alt+ArrowRight'], ['Alt+ArrowUp', 'Alt+ArrowDown']);
    fc.assert(
      fc.property(four, pairs, (bitmaps, [there, back]) => {
        const span = { across: 2, down: 2 };
        const glyphs = bitmaps.map((rows, index) => glyph(`g${index}`, rows));
        expect(press(press(glyphs, there, span).glyphs, back, span).glyphs).toEqual(glyphs);
      }),
    );
  });

  it('clear around a read-only row, but move no dots through it', () => {
    const glyphs = [glyph('a', [1, 2, 3, 4, 5, 6, 7, 8], { 1: 'It is a macro.' })];
    expect(rowsOf(press(glyphs, 'Delete').glyphs[0])).toEqual([0, 2, 0, 0, 0, 0, 0, 0]);
    expect(press(glyphs, 'v')).toEqual({ glyphs, blocked: 'Flip top to bottom was not done. Row 1 of a is read-only. It is a macro.' });
  });
});

describe('A starting point', () => {
  const glyphs = blank('ab', 7);
  const sheet = sheetOf(glyphs, 0, { across: 2, down: 1 });
  const ids = (sources: number[][]) => placeGlyphs(sheet, glyphs[1], sources).changes.map(({ id }) => id);

  it('goes to the active cell, and several fill the picture', () => {
    expect([ids([[1]]), ids([[1], [1]])]).toEqual([['b'], ['a', 'b']]);
  });

  it('says what does not fit', () => {
    expect(placeGlyphs(sheet, glyphs[0], [Array<number>(8).fill(1)]).blocked).toBe('a has only 7 rows.');
    expect(placeGlyphs(sheet, glyphs[0], [[1], [1], [1]])).toEqual({ changes: [], blocked: expect.stringContaining('room for 2') as string });
  });
});

it('keeps the selection through a rename, but gives it to no neighbour', () => {
  const after = (names: string) => followRename('b', blank('abc'), blank(names));
  expect([after('axc'), after('ac'), after('acx'), after('bac')]).toEqual(['x', 'b', 'b', 'b']);
});

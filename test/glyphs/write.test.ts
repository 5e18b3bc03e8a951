import { describe, expect, it } from 'vitest';
import { GlyphHistory } from '../../server/src/glyphs/history';
import { type Change, type Written, writeRows } from '../../server/src/glyphs/write';
import { edited } from '../support/apply-fix';
import { BELL_HEX, glyphsIn, setRow } from './read';

const outcome = (text: string, written: Written) => ('reason' in written ? written.reason : edited(text, written.edits));
const write = (text: string, changes: Change[]) => outcome(text, writeRows(glyphsIn(text), changes));

describe('a stroke', () => {
  it.each([
    ['{0x1f, 0x4, 0x1f}', 0, 2, '{0x2, 0x4, 0x1f}'],
    ['{0x1f, 0x04}', 0, 2, '{0x02, 0x04}'],
    ['{0x1f, 0x04}', 1, 14, '{0x1f, 0x0e}'],
    ['{0x1F, 0x04,}', 3, 14, '{0x1F, 0x04, 0x00, 0x0E,}'],
    ['{B11111 /* top */}', 1, 1, '{B11111, B00001 /* top */}'],
    ['{[4] = 31}', 1, 3, '{[4] = 31, [1] = 3}'],
    ['{0}', 1, 3, '{0, 0x03}'],
  ])('on %s, row %i, dots %i, gives %s', (before, row, value, after) => {
    expect(write(`byte glyph[8] = ${before};`, setRow('glyph', row, value))).toBe(`byte glyph[8] = ${after};`);
  });

  it('fills an empty list', () => {
    expect(write('byte a[8] = {};\nvoid f() { lcd.createChar(0, a); }', setRow('a', 1, 4))).toContain('a[8] = {0x00, 0x04};');
  });

  it('is refused whole if it changes a read-only row, but may pass over one', () => {
    const text = '#define FULL 31\nbyte glyph[8] = {FULL, 1};';
    const both = (first: number): Change[] => [{ id: 'glyph', rows: [{ row: 1, dots: 2 }, { row: 0, dots: first }] }];
    expect(write(text, both(0))).toMatch(/^Row 0 of glyph cannot be drawn on. This row is the name FULL/);
    expect(write(text, both(31))).toContain('{FULL, 2}');
  });

  it.each([[8, 1, /no row 8/], [-1, 1, /no row -1/], [0, 32, /five dots/], [0, 1.5, /five dots/]])('on row %d with dots %d is refused', (row, value, reason) => {
    expect(write('byte glyph[8] = {1};', setRow('glyph', row, value))).toMatch(reason);
  });
});

describe('a stroke on an older version', () => {
  const ONE = `byte a[8] = {${BELL_HEX}};\n`;
  const [X, Y] = ['{1, 1, 1, 1, 1, 1, 1, 1}', '{2, 2, 2, 2, 2, 2, 2, 2}'];
  const table = (...entries: string[]) => `byte glyphs[][8] = {\n${entries.join(',\n')}\n};`;
  function late(seen: string, now: string, changes: Change[]) {
    const history = new GlyphHistory();
    history.note(1, glyphsIn(seen));
    history.note(2, glyphsIn(now));
    return outcome(now, history.write(1, 2, changes));
  }

  it('is redone where the glyph has only moved, or another row was typed in', () => {
    const now = `// more\n${ONE.replace('0x1F', '0x1B')}`;
    expect(late(ONE, now, setRow('a', 0, 0))).toBe(now.replace('0x04', '0x00'));
    expect(late(table(X, Y), `int i;\n${table(X, Y)}`, setRow('glyphs[1]', 0, 9))).toBe(`int i;\n${table(X, Y.replace('2', '9'))}`);
  });

  it.each([
    ['the glyph is gone', ONE, '', 'a', /no longer in the file/],
    ['its row was typed in', ONE, ONE.replace('0x04', '0x0E'), 'a', /changed in the text/],
    ['an entry came before it', table(X, Y), table(X, X, Y), 'glyphs[0]', /no longer be the same/],
    ['entries changed places', table(X, X.replace('1}', '2}')), table(X.replace('1}', '2}'), X), 'glyphs[0]', /no longer be the same/],
    ['equal entries changed places', table(`/* up */ ${X}`, `/* down */ ${X}`), table(`/* down */ ${X}`, `/* up */ ${X}`), 'glyphs[0]', /no longer be the same/],
    ['a copy came before it', ONE, ONE + ONE, 'a', /no longer be the same/],
  ])('is refused if %s', (_, seen, now, id, reason) => {
    expect(late(seen, now, setRow(id, 0, 9))).toMatch(reason);
  });

  it('is refused if that version was never read', () => {
    const history = new GlyphHistory();
    history.note(2, glyphsIn(ONE));
    expect(outcome(ONE, history.write(1, 2, setRow('a', 0, 9)))).toMatch(/has changed/);
  });

  it('follows earlier strokes on the same rows', () => {
    const history = new GlyphHistory();
    history.note(1, glyphsIn(table(X, Y)));
    const first = outcome(table(X, Y), history.write(1, 1, [...setRow('glyphs[0]', 0, 5), ...setRow('glyphs[1]', 0, 6)]));
    history.note(2, glyphsIn(first));
    expect(outcome(first, history.write(1, 2, setRow('glyphs[0]', 0, 7)))).toBe(table(X.replace('1', '7'), Y.replace('2', '6')));
  });
});

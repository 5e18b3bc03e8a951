import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeRows } from '../../server/src/glyphs/write';
import { edited } from '../support/apply-fix';
import { dots, glyphsIn } from './read';

const RUNS = { seed: 44780, numRuns: 500 };
const KEPT = new Set(['art']);

const padded = (value: number, base: number, width: number) => value.toString(base).padStart(width, '0');
const SPELLINGS: readonly ((value: number) => string)[] = [
  (value) => `0x${padded(value, 16, 2).toUpperCase()}`,
  (value) => `0x${padded(value, 16, 2)}`,
  (value) => `0X${padded(value, 16, 4).toUpperCase()}`,
  (value) => `0b${padded(value, 2, 5)}`,
  (value) => `0b${padded(value, 2, 8)}`,
  (value) => `0b${padded(value >> 5, 2, 3)}'${padded(value & 31, 2, 5)}`,
  (value) => `B${padded(value, 2, 5)}`,
  (value) => `B${padded(value, 2, 8)}`,
  (value) => `0${padded(value, 8, 3)}`,
  (value) => String(value),
];

const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
const gap = fc.constantFrom('', ' ', '\t', '\n', '\n    ', ' /* 0x1F, } */ ', ' // ..#.. {é😀\n');
const row = fc.record({
  before: fc.integer({ min: 0, max: 31 }),
  after: fc.option(fc.integer({ min: 0, max: 31 }), { nil: undefined, freq: 3 }),
  high: fc.constantFrom(0, 0, 0, 0x80, 0xe0),
  cast: fc.constantFrom('@', '@', '(byte)@', '(unsigned char) @', 'uint8_t(@)', '(@)'),
  gaps: fc.tuple(gap, gap),
});
type RowCase = typeof row extends fc.Arbitrary<infer T> ? T : never;
const bitmaps = (heights: readonly number[], most: number) =>
  fc.constantFrom(...heights).chain((height) => fc.array(fc.array(row, { minLength: height, maxLength: height }), { minLength: 1, maxLength: most }));

/** Draws every `after` on the text of the `before`s. */
function drawn(text: string, name: string, glyphs: readonly (readonly RowCase[])[]): string {
  const found = glyphsIn(text, name, KEPT);
  expect(found.map(dots)).toEqual(glyphs.map((rows) => rows.map(({ before }) => before)));
  const wanted = glyphs.map((rows) => rows.map(({ before, after }) => after ?? before));
  const written = writeRows(found, found.map(({ id }, index) => ({ id, rows: wanted[index].map((value, at) => ({ row: at, dots: value })) })));
  if ('reason' in written) throw new Error(written.reason);
  expect(written.edits).toHaveLength(glyphs.flat().filter(({ before, after }) => (after ?? before) !== before).length);
  const result = edited(text, written.edits);
  expect(glyphsIn(result, name, KEPT).map(dots)).toEqual(wanted);
  return result;
}

describe('writing a bitmap and reading it back', () => {
  const layout = fc.oneof(
    fc.record({ shape: fc.constant('single'), glyphs: bitmaps([7, 8, 11], 1) }),
    fc.record({ shape: fc.constant('table'), glyphs: bitmaps([7, 8, 11], 4) }),
    fc.record({ shape: fc.constant('flat'), glyphs: bitmaps([8], 8) }),
  );
  const style = fc.record({
    spell: fc.constantFrom(...SPELLINGS),
    suffix: fc.constantFrom('', '', 'u', 'UL'),
    designated: fc.boolean(),
    comma: fc.constantFrom('', ','),
    attribute: fc.constantFrom('', ' PROGMEM'),
    end: lineEnd,
  });

  it('gives, in C, the very file that its author would have written', () => {
    fc.assert(
      fc.property(layout, style, ({ shape, glyphs }, { spell, suffix, designated, comma, attribute, end }) => {
        const fileOf = (valueOf: (each: RowCase) => number) => {
          const numeral = (each: RowCase) => spell(valueOf(each) | each.high).replace(/^\d.*/, `$&${suffix}`);
          const list = (rows: readonly RowCase[]) =>
            `{${rows.map((each, at) => each.gaps[0] + (designated ? `[${at}] = ` : '') + each.cast.replace('@', numeral(each)) + each.gaps[1]).join(',')}${comma}}`;
          const body = shape === 'table' ? `[][${glyphs[0].length}]${attribute} = {${glyphs.map(list).join(',\n')}${comma}}` : `[]${attribute} = ${list(glyphs.flat())}`;
          return `// art[8] = {1}\nint pins[] = {0x1F, 2};\nconst uint8_t art${body};\nchar *s = "{0x1F}";\n`.replaceAll('\n', end);
        };
        const [before, after] = [fileOf((each) => each.before), fileOf((each) => each.after ?? each.before)];
        // A glyph with no hex letter does not show which case its author likes, and one with no leading zero does not show the padding.
        const shows = (pattern: RegExp) => glyphs.every((rows) => rows.some((each) => pattern.test(spell(each.before | each.high))));
        const hidesStyle = /^0x/.test(spell(0)) ? !shows(/x.*[a-f]/i) || !shows(/x0/) : /^(0b|B)0{5}$/.test(spell(0)) && !shows(/^(0b|B)[01]{5}$/);
        const loosely = (text: string) => (hidesStyle ? text.replace(/\b(0x|0b|B)0*([\da-f]+)/gi, (_, prefix: string, digits: string) => prefix + digits.toLowerCase()) : text);
        expect(loosely(drawn(before, 'art.h', glyphs))).toBe(loosely(after));
      }),
      RUNS,
    );
  });

  it('leaves every other byte alone where each row has a spelling of its own', () => {
    fc.assert(
      fc.property(bitmaps([8], 1), fc.array(fc.constantFrom(...SPELLINGS), { minLength: 8, maxLength: 8 }), (glyphs, spellings) => {
        const cells = glyphs[0].map((each, at) => spellings[at](each.before | each.high));
        const result = drawn(`byte art[8] = {${cells.join(', ')}};`, 'art.h', glyphs);
        const now = /^byte art\[8\] = \{(.*)\};$/.exec(result)?.[1].split(', ') ?? [];
        const prefixOf = (text: string) => /^(0[xXb]|B|0(?=\d)|)/.exec(text)?.[0];
        expect(now.map(prefixOf)).toEqual(cells.map(prefixOf));
        expect(now.filter((_, at) => glyphs[0][at].after === undefined)).toEqual(cells.filter((_, at) => glyphs[0][at].after === undefined));
      }),
      RUNS,
    );
  });

  it('gives, in a script, the very file that its author would have written', () => {
    fc.assert(
      fc.property(bitmaps([8, 11], 3), fc.constantFrom('\n', '\n\t', ' ', ' // #####\n  ', '\n\n'), lineEnd, (glyphs, between, end) => {
        const fileOf = (valueOf: (each: RowCase) => number) => {
          const picture = (each: RowCase) => [16, 8, 4, 2, 1].map((bit) => (valueOf(each) & bit ? '#' : '.')).join('');
          const blocks = glyphs.map((rows, at) => `glyph g${at} {${between}${rows.map(picture).join(between)}${between}}\n`);
          return `// é😀\n${blocks.join('')}print "....."`.replaceAll('\n', end);
        };
        expect(drawn(fileOf((each) => each.before), 'art.lcd', glyphs)).toBe(fileOf((each) => each.after ?? each.before));
      }),
      RUNS,
    );
  });
});

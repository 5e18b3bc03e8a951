import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { copyText } from '../../media/glyphs/logic/copy';
import { LIBRARY } from '../../media/glyphs/logic/library';
import { readPasted } from '../../media/glyphs/logic/paste';

const BELL = [4, 14, 14, 14, 31, 0, 4, 0];
const binary = (width: number) => BELL.map((row) => row.toString(2).padStart(width, '0'));
const hex = BELL.map((row) => row.toString(16).padStart(2, '0'));

function read(text: string, height = 8) {
  const pasted = readPasted(text, height);
  return pasted.kind === 'glyphs' ? pasted.glyphs : pasted.message;
}

describe('Pasted rows', () => {
  it.each([
    '0x04, 0x0E, 0x0e, 0XE, 0x1Fu, 0, 4, 0x00,',
    '4 14 14 14 31 0 4 0',
    '004, 016, 016, 016, 037, 0, 4, 0',
    hex.join(' '),
    hex.join(''),
    `0x${hex.join('')}`,
    hex.map((row) => `$${row}`).join(),
    `b"${hex.map((row) => `\\x${row}`).join('')}"`,
    `bell: DB ${hex.map((row) => `${row}h`).join(', ')} ; the alarm`,
    binary(5).join('\r\n'),
    binary(8).map((row) => `  .byte %${row}`).join('\n'),
    binary(5).map((row) => `${row}b`).join(' '),
    `byte bell2[8] = {\n${binary(5).map((row, index) => `  B${row}, // row ${index}`).join('\n')}\n};\nlcd.createChar(0, bell2);`,
    `const uint8_t bell[] PROGMEM = { /* 5x8 */ ${binary(8).map((row) => `0b${row}`).join()} };`,
    `bell = bytearray([${BELL.join(', ')}])  # a bell`,
    'glyph bell slot 3 {\n..#..\n.###.\n.###.\n.###.\n#####\n.....\n..#..\n.....\n}',
    '--X-- -XXX- -XXX- -XXX- XXXXX ----- --X-- -----',
  ])('are read from %j', (text) => expect(read(text)).toEqual([BELL]));

  it('are cut into glyphs, from a table or from wide art', () => {
    expect(read(`char t[2][8] = {{${BELL.join()}}, {${BELL.toReversed().join()}}};`)).toEqual([BELL, BELL.toReversed()]);
    expect(read('#........#\n'.repeat(8))).toEqual([Array(8).fill(16), Array(8).fill(1)]);
    expect(read('1 '.repeat(56), 7)).toHaveLength(8);
    expect(read('1 '.repeat(56), 8)).toHaveLength(7);
  });

  it('come with how they were understood', () => {
    expect(readPasted('10 11 10 11 10 11 10 00', 8)).toMatchObject({ reading: 'Read 8 bytes as hex.' });
    expect(readPasted('10 11 10 11 10 11 10 0', 8)).toMatchObject({ reading: 'Read 8 bytes as decimal.' });
    expect(readPasted('0xFF '.repeat(7), 8)).toMatchObject({ glyphs: [Array(7).fill(31)], reading: expect.stringContaining('left out') as string });
  });

  it.each([
    [' // nothing', 'There are no rows'],
    ['1, 2, TOP, 4, 5, 6, 7, 8', '“TOP” is not a number'],
    ['1, 2, 0x, 4, 5, 6, 7, 8', '“0x” is not a number'],
    ['1, 2, -3, 4, 5, 6, 7, 8', '“-3” is not a number'],
    ['1, 2, 0x100, 4, 5, 6, 7, 8', '“0x100” is more than a byte'],
    ['0x3E, 0x51, 0x49, 0x45, 0x3E', 'Found 5 rows'],
    ['..#..\n.###\n', 'Row 1 is 4 dots wide'],
    ['..#..\n.#o#.\n', '“.#o#.” is not a row of dots'],
    ['1 '.repeat(20_000), 'too much text'],
  ])('are refused with a reason: %#', (text, reason) => expect(read(text)).toContain(reason));
});

describe('Copied glyphs', () => {
  const glyph = fc.record({ name: fc.string(), rows: fc.array(fc.nat(31), { minLength: 8, maxLength: 8 }) });

  it('paste back as they were, in every format', () => {
    fc.assert(
      fc.property(fc.array(glyph, { minLength: 1, maxLength: 8 }), fc.constantFrom('hex', 'binary', 'script'), (glyphs, format) => {
        expect(read(copyText(glyphs, format))).toEqual(glyphs.map(({ rows }) => rows));
      }),
    );
  });

  it('get a name and a cursor row that a script accepts', () => {
    expect(copyText([{ name: 'digits[2]', rows: Array<number>(7).fill(17) }], 'script')).toBe(`glyph digits_2 {\n${'  #...#\n'.repeat(7)}  .....\n}\n`);
  });
});

describe('The library', () => {
  it('has no name or drawing twice, but for the full block', () => {
    const glyphs = LIBRARY.flat();
    expect(glyphs.filter(({ rows }) => rows.length !== 8)).toEqual([]);
    expect(new Set(glyphs.map(({ name }) => name)).size).toBe(glyphs.length);
    expect(new Set(glyphs.map(({ rows }) => rows.join())).size).toBe(glyphs.length - 1);
  });
});

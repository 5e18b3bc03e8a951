import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mayHaveGlyphs } from '../../server/src/glyphs/find';
import { glyphHover } from '../../server/src/glyphs/hover';
import { BELL, BELL_HEX, dots, glyphsIn, glyphsOfProgram, sketch } from './read';

const B = BELL_HEX;
const FULL = Array<string>(8).fill('0x1F').join(', ');

describe('in a header with no sign of a display', () => {
  it.each([
    [`const uint8_t a[8] = {${B}};`, ['a']],
    [`const byte a[] PROGMEM = {${B},};`, ['a']],
    [`unsigned char code a[8] __attribute__((aligned(4))) = {${B}};`, ['a']],
    [`uint8_t a[8]{${B}};`, ['a']],
    [`#define ROWS 8\nuint8_t a[ROWS] = {${B}}, b[ROWS] = {${B}};`, ['a', 'b']],
    ['int a[8] = {B00100, B01110, B01110, B01110, B11111, B00000, B00100};', ['a']],
    ['byte a[8] = {(byte)0x04, byte(0x0E), /* , */ (0x0E), static_cast<uint8_t>(0x0E), // }\n (my_t)0x1F, 0, 0x04u, 0};', ['a']],
    ['byte a[8] = {[6] = 0x04, [0] = 0x04, 0x0E, 0x0E, 0x0E, 0x1F};', ['a']],
    [`byte t[][8] = {{${B}}, {${FULL}}};`, ['t[0]', 't[1]']],
    [`byte t[2][8] = {${B}, ${FULL}};`, ['t[0]', 't[1]']],
    [`enum { BELL, FULL };\nbyte t[][8] = {[BELL] = {${B}}, [FULL] = {${FULL}}};`, ['t[BELL]', 't[FULL]']],
    [`byte t[2][1][8] = {{{${B}}}, {{${FULL}}}};`, ['t[0][0]', 't[1][0]']],
    [`byte t[64] = {${Array(8).fill(B).join(',\n')}};`, [0, 8, 16, 24, 32, 40, 48, 56].map((first) => `t[${first}..${first + 7}]`)],
    ['byte glyph[8] = {4, 14, 14, 14, 31, 0, 4, 0};', ['glyph']],
  ])('finds %s', (text, names) => {
    const glyphs = glyphsIn(text);
    expect(glyphs.map(({ name }) => name)).toEqual(names);
    expect(dots(glyphs[0])).toEqual(BELL);
  });

  it('finds seven rows and eleven', () => {
    const rows = (count: number) => Array<string>(count).fill('0b10101').join();
    expect(glyphsIn(`byte a[] = {${rows(7)}}, b[11] = {${rows(11)}}, c[] = {${rows(10)}}, d[] = {${rows(9)}};`).map((glyph) => glyph.rows.length)).toEqual([7, 11, 11]);
  });
});

describe('an array that is no glyph', () => {
  it.each([
    'const byte pins[8] = {2, 3, 4, 5, 6, 7, 8, 9};',
    'const byte d[8] = {0x02, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09};',
    'const byte m[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};',
    'const byte m[8] = {31, 28, 31, 30, 31, 30, 31, 31};',
    'const byte digits[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};',
    'const byte font[][5] = {{0x7E, 0x11, 0x11, 0x11, 0x7E}, {0x7F, 0x49, 0x49, 0x49, 0x36}};',
    'const byte glyphs[][8] = {{0x00, 0x7E, 0x11, 0x11, 0x11, 0x7E, 0x00, 0x00}};',
    'const byte halfStep[8] = {0x08, 0x0C, 0x04, 0x06, 0x02, 0x03, 0x01, 0x09};',
    'const byte s[8] = {0x08, 0x0C, 0x04, 0x06, 0x02, 0x03, 0x01, 0x09};',
    'char line[8] = {0};',
    'byte data[8] = {0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00};',
    `// byte old[8] = {${B}};`,
    `byte open[8] = {${B}\nvoid f() { g(); }`,
  ])('is left alone beside a display: %s', (top) => {
    expect(glyphsOfProgram({ 'a.ino': sketch(top, 'lcd.print("Hi");') })).toEqual([]);
  });

  it('may be a narrow picture among those of an 8x8 matrix', () => {
    expect(glyphsIn(`byte wide[] = {0x00, 0x7C, 0x44, 0x44, 0x7C, 0x44, 0x44, 0x00}, narrow[] = {${B}};`)).toEqual([]);
  });

  it('does not call for a run where there is no list of numbers', () => {
    expect(mayHaveGlyphs({ path: '/a.c', text: 'char *s[] = {"a"};\nint f(int a[8]) { a[0] = 1; }', encoding: 'utf-8' })).toBe(false);
  });
});

describe('with a run', () => {
  const slotsOf = (texts: Record<string, string>) => glyphsOfProgram(texts).map(({ name, slot }) => `${name} ${slot}`);

  it('finds what reaches CGRAM, however unlike a glyph it is', () => {
    const text = 'int q[] = {1, 2, 3, 4, 5, 6, 7, 200}, r[] = {2, 3, 4, 5, 6, 7, 8, 9};\nint main(void) { int *p = q; lcd_cmd(0x50); for (int i = 0; i < 8; i++) lcd_data(*p++); }';
    expect(slotsOf({ 'main.c': text })).toEqual(['q 2']);
  });

  it('tells equal glyphs apart by the calls', () => {
    const top = `byte a[8] = {${B}}, b[8] = {${B}}, t[2][8] = {{${B}}, {${B}}};`;
    expect(slotsOf({ 'a.ino': sketch(top, 'lcd.createChar(5, b); lcd.createChar(0, t[1]);') })).toEqual(['a undefined', 'b 5', 't[0] undefined', 't[1] 0']);
  });

  it('takes the slot from a call that never runs', () => {
    expect(slotsOf({ 'a.ino': sketch('byte z[8] = {0};\nvoid later() { lcd.createChar(3, z); }', '') })).toEqual(['z 3']);
  });

  it('follows a script’s loads', () => {
    const block = (name: string) => `glyph ${name} {\n${'.....\n'.repeat(8)}}\n`;
    expect(slotsOf({ 'a.lcd': `${block('a')}${block('b')}init\nload b\n` })).toEqual(['a undefined', 'b 1']);
  });
});

describe('a row that is not a number', () => {
  const rowsOf = (text: string) => glyphsIn(text)[0].rows.map((row) => `${row.kind} ${row.value}`);

  it('is read-only, with its value where that can be had', () => {
    const top = '#define FULL 0x1F\n#define BIT(n) (1 << (n))\n#define TWO 1, 2\nconst byte EDGE = B10001;\n';
    expect(rowsOf(`${top}byte glyph[8] = {FULL, BIT(2) | 1, EDGE, TWO, OTHER, 0x04};`)).toEqual([
      'fixed 31', 'fixed 5', 'fixed 17', 'fixed 1', 'fixed 2', 'fixed undefined', 'number 4', 'fixed undefined',
    ]);
  });

  it('is read-only from a directive on', () => {
    const rows = rowsOf('byte glyph[8] = {1, 2,\n#ifdef A\n3,\n#else\n9,\n#endif\n4, 5, 6, 7, 8};');
    expect(rows.slice(1, 4)).toEqual(['number 2', 'fixed 3', 'fixed 4']);
  });
});

describe('an id', () => {
  it('outlasts edits elsewhere, and tells one name in two functions apart', () => {
    const text = `void f() { byte a[8] = {${B}}; }\nvoid g() { byte a[8] = {${B}}; }`;
    expect(glyphsIn(text).map(({ id }) => id)).toEqual(['f/a', 'g/a']);
    expect(glyphsIn(`byte a[8] = {${B}};\n\n${text}`).map(({ id }) => id)).toEqual(['a', 'f/a', 'g/a']);
  });
});

describe('a hover', () => {
  const text = `byte t[][8] = {{${B}}, {${FULL}}};`;

  it('shows a whole table on its name, and one glyph within it', () => {
    expect(glyphHover(glyphsIn(text), text.indexOf('t['), false)?.markdown).toContain('..#.. #####\n.###. #####');
    expect(glyphHover(glyphsIn(text), text.indexOf('0x0E'), true)?.markdown).toMatch(/^\*\*t\\\[0\\\]\*\*: a 5x8 glyph\n\n!\[.*\]\(data:image\/svg\+xml;base64,[\w+/=]+\)$/);
    expect(glyphHover(glyphsIn(text), 0, true)).toBeUndefined();
  });
});

it('reads half-typed code, and gives whole glyphs or none', () => {
  const pieces = ['byte glyph[8] = {', 'byte glyphs[][8] = {', '{', '}', '};', '[', ']', '[2] =', '(', ')', ',', '0x1F,', 'A', '-', '\n#if A\n', '\n#else\n', '\n#define A(', '\n', '"', B];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (parts) => glyphsIn(parts.join(' ')).every(({ rows }) => [7, 8, 11].includes(rows.length))),
    { seed: 44780, numRuns: 3000 },
  );
});

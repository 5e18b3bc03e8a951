import { describe, expect, it } from 'vitest';
import { analyseFiles } from '../support/analyse';
import { afterFix, namedCalls, ownDriver, raised, script, sketch } from './programs';

const glyph = (name: string, first = '#####'): string => `glyph ${name} {\n${first}\n${'#...#\n'.repeat(7)}}`;

describe('cgram-mode', () => {
  it.each([
    [sketch('lcd.setCursor(2, 1);\n  lcd.createChar(0, box);\n  lcd.print("Next");'), 'lcd.print("Next")', ['', '  Next']],
    [sketch('lcd.createChar(1, box);', { loop: 'lcd.write(1); for (;;);' }), 'lcd.write(1)', ['①', '']],
    [ownDriver('lcd_define(1, box);\n  lcd_puts("Next");'), 'lcd_puts("Next")', ['Next', '']],
    [ownDriver('lcd_define(1, box);\n  lcd_data(1);'), 'lcd_data(1)', ['①', '']],
    [namedCalls('lcd_cmd(0x40);\n  for (int i = 0; i < 8; i++) lcd_data(i);\n  lcd_string("Next");'), 'lcd_string("Next")', ['Next', '']],
    [script(glyph('a'), 'goto 1, 3', 'load a', 'print "{a} ok"'), 'print "{a} ok"', ['', '   ⓪ ok']],
  ])('finds text after a glyph, and sets the cursor (%#)', (texts, place, screen) => {
    expect(raised(texts)).toEqual([`cgram-mode: ${place}`]);
    expect(afterFix(texts, 'cgram-mode')).toEqual(screen);
  });

  it('explains 0x40 sent for the second row', () => {
    const { diagnostics } = analyseFiles(ownDriver('lcd_cmd(0x40); lcd_puts("Row two");'));
    expect(diagnostics).toMatchObject([{ rule: 'cgram-mode', fixes: [] }]);
    expect(diagnostics[0].message).toContain('send 0xC0');
  });

  it('does not guess the cursor in a function that nothing calls', () => {
    const { diagnostics } = analyseFiles(sketch('', { top: 'void later() { lcd.createChar(0, box); lcd.print("Next"); }' }));
    expect(diagnostics).toMatchObject([{ rule: 'cgram-mode', fixes: [] }]);
  });

  it('sets the cursor after glyphs that a loop defines', () => {
    expect(afterFix(sketch('for (int i = 0; i < 3; i++) lcd.createChar(i, box);\n  lcd.print("Next");'), 'cgram-mode')).toEqual(['Next', '']);
  });

  it.each([
    sketch('lcd.createChar(0, box); lcd.createChar(1, box); lcd.home(); lcd.print("Next");'),
    ownDriver(`lcd_cmd(0x40); ${'lcd_data(14); '.repeat(15)} lcd_cmd(0x80); lcd_data(1);`),
    ownDriver('lcd_cmd(0x40); lcd_puts("\\x0e\\x11\\x11\\x11\\x11\\x11\\x0e\\x1f"); lcd_cmd(0x80); lcd_data(0);'),
    script('cgram 0', 'data 1, 2, 3, 4, 5, 6, 7, 8', 'data 8, 7, 6, 5, 4, 3, 2, 1', 'goto 0, 0', 'data 1'),
  ])('takes rows for rows (%#)', (texts) => expect(raised(texts)).toEqual([]));
});

describe('glyph-slot', () => {
  it.each([
    [sketch('lcd.createChar(8, box); lcd.home(); lcd.write(8);'), 'lcd.createChar(8, box)'],
    [sketch('', { top: 'void later() { lcd.createChar(9, box); }' }), 'lcd.createChar(9, box)'],
    [ownDriver('lcd_define(8, box); lcd_cmd(0xC0); lcd_data(8);'), 'lcd_define(8, box)'],
    [script('cmd 0x40 + 8 * 8', 'data 0, 10, 31, 31, 14, 4, 0, 0'), 'cmd 0x40 + 8 * 8'],
    [script('cgram 0', 'repeat 72 {', 'data 31', '}'), 'data 31'],
    [script(...[...'abcdefghi'].map((name) => glyph(name))), 'i'],
    [script(glyph('a slot 8'), 'load a'), '8'],
  ])('finds a slot above 7 (%#)', (texts, place) => expect(raised(texts)).toEqual([`glyph-slot: ${place}`]));

  it.each([
    sketch('lcd.createChar(7, box);'),
    ownDriver('load(box, 8);', 'void load(const unsigned char *rows, int count) { lcd_cmd(0x40); while (count--) lcd_data(*rows++); }'),
    ownDriver('load(8);', 'void load(int address) { lcd_cmd(0x40 | address); for (int i = 0; i < 8; i++) lcd_data(box[i]); }'),
  ])('takes no length or address for a slot (%#)', (texts) => expect(raised(texts)).toEqual([]));
});

describe('glyph-undefined', () => {
  it.each([
    [sketch('lcd.createChar(0, box); lcd.home(); lcd.write(1);'), 'lcd.write(1)'],
    [ownDriver('lcd_data(5);'), 'lcd_data(5)'],
    [namedCalls('lcd_data(5);'), 'lcd_data(5)'],
    [script(glyph('a'), 'print "{a}"'), 'print "{a}"'],
  ])('finds a slot that is never written (%#)', (texts, place) => expect(raised(texts)).toEqual([`glyph-undefined: ${place}`]));

  it.each([
    sketch('lcd.write(9); lcd.createChar(1, box);'),
    sketch('lcd.write(analogRead(A0) / 128);'),
    sketch('for (int code = 0; code < 16; code++) lcd.write(code);'),
    sketch('if (analogRead(A0) > 900) { lcd.createChar(1, box); }\n  lcd.home(); lcd.write(1);'),
    namedCalls('lcd_create_char(1, 0); lcd_data(1);'),
  ])('is quiet where the glyph is, or may be, defined (%#)', (texts) => expect(raised(texts)).toEqual([]));
});

describe('glyph-data', () => {
  it.each([
    [sketch('lcd.createChar(0, wide);', { top: 'byte wide[8] = {0x3C, 0x42, 0x42, 0x7E, 0x42, 0x42, 0x42, 0x42};' }), 'lcd.createChar(0, wide)'],
    [ownDriver(`lcd_cmd(0x40); lcd_data(0x3C); ${'lcd_data(0x42); '.repeat(7)}`), 'lcd_data(0x3C)'],
    [script(glyph('a', '######')), '######'],
  ])('finds a wide glyph once (%#)', (texts, place) => expect(raised(texts)).toEqual([`glyph-data: ${place}`]));

  it('only mentions 0xFF for a full row, and accepts 0x1F', () => {
    expect(analyseFiles(script('cgram 0', 'data 0xFF')).diagnostics).toMatchObject([{ rule: 'glyph-data', severity: 'info' }]);
    expect(raised(script('cgram 0', 'data 0x1F'))).toEqual([]);
  });
});

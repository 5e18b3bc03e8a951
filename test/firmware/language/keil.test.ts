import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';

test('a parameter with no type, among others that have one, is an int', () => {
  const place = 'void place(unsigned char row, column);\nvoid place(unsigned char row, column) { lcd_cmd(0x80 + 0x40 * row + column); }';
  expect(rowsOf(analyseFiles({ 'a.c': `#include <reg52.h>\n${place}\nvoid main() { lcd_init(); place(1, 2); lcd_data('x'); }` }))).toEqual(['', '  x']);
});

import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../support/analyse';
import { driver } from './avr-driver';

const firstRow = (include: string, name: string) =>
  rowsOf(analyseFiles({ 'main.c': `${driver()}#include ${include}\n#ifndef WORD\n#define WORD "unread"\n#endif\nint main(void) { start(); say(WORD); }`, [`lib/${name}`]: '#define WORD "read"' }))?.[0];

test.each(['STD_TYPES.h', 'std_macros.h', 'stdutils.h', 'utility.h', 'memory.h', 'time.h'])("%s is the program's own", (name) => {
  expect(firstRow(`"${name}"`, name)).toBe('read');
});

test('a copy of a standard header is not read', () => {
  expect([firstRow('"stdio.h"', 'stdio.h'), firstRow('<time.h>', 'time.h')]).toEqual(['unread', 'unread']);
});

test("CCS's <lcd.c> is not another project's", () => {
  const main = '#include <16F877A.h>\n#include <lcd.c>\nvoid main() { lcd_init(); lcd_putc("built in"); }';
  expect(rowsOf(analyseFiles({ 'one/main.c': main, 'two/lcd.c': 'void lcd_init() { }\nvoid lcd_putc(char c) { lcd_data(63); }' }))?.[0]).toBe('built in');
});

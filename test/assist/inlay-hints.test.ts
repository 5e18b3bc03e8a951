import { describe, expect, it } from 'vitest';
import { inlayHintsOf } from '../../server/src/assist/inlay-hints';
import { analyseFiles, textOf } from '../support/analyse';
import { program } from './at-mark';

const hints = (texts: Record<string, string>) => inlayHintsOf(analyseFiles(texts)).map(({ span, label }) => `${textOf(span)} ${label}`);
const inC = (body: string, top = '') => hints({ 'main.c': program(body, top) });

describe('inlay hints', () => {
  it('name the numbers that are sent as instructions', () => {
    expect(inC('lcd_command(0x38);\nlcd_command(1);\nlcd_command(0x80 | 0x40);\nlcd_command(0x48);\nlcd_command(0x18);')).toEqual([
      '0x38 Function Set: 8-bit, 2 lines, 5x8',
      '1 Clear Display',
      '0x80 | 0x40 DDRAM 0x40: row 1, column 0',
      '0x48 CGRAM: glyph 1',
      '0x18 shift display left',
    ]);
  });

  it('leave names, data and delays alone, and stand where a name is defined', () => {
    expect(inC('lcd_command(WIPE);\ndelay_ms(1);\nlcd_data(0x38);', '#define WIPE 0x01')).toEqual(['0x01 Clear Display']);
  });

  it('are short where a table has several on a line', () => {
    expect(inC('for (int i = 0; i < 3; i++) lcd_command(start[i]);', 'char start[] = { 0x38, 0x0C, 0x06 };')).toEqual([
      '0x38 8-bit, 2 lines', '0x0C display on', '0x06 increment',
    ]);
  });

  it('do not take a library’s arguments for the bytes that it sends', () => {
    const sketch = '#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\nvoid setup() {\nlcd.begin(16, 1);\nlcd.command(0x0F);\n}\nvoid loop() {}';
    expect(hints({ 'a.ino': sketch })).toEqual(['0x0F display on, cursor on, blink on']);
  });

  it('tell wake-up nibbles from instructions', () => {
    const driver = `#include <avr/io.h>
      void half(char n) { PORTD = n << 4; PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_ms(5); }
      void out(char rs, unsigned char b) { PORTB = rs; half(b >> 4); half(b & 15); }`;
    const body = "DDRB = DDRD = 255; _delay_ms(50);\nout(0, 0x33);\nout(0, 0x32);\nout(0, 0x28);\nout(0, 0x0C);\nfor (char *p = \"Hello there\"; *p; p++) out(1, *p);";
    expect(inC(body, driver)).toEqual([
      '0x33 wake-up: 8-bit, 8-bit', '0x32 wake-up: 8-bit, 4-bit', '0x28 Function Set: 4-bit, 2 lines, 5x8', '0x0C display on, cursor off, blink off',
    ]);
  });

  it('are not given in scripts, or for another file', () => {
    expect(hints({ 'a.lcd': 'cmd 0x38' })).toEqual([]);
    expect(hints({ 'main.c': program('start();', '#include "lcd.h"'), 'lcd.h': 'void start(void) { lcd_command(0x38); }' })).toEqual([]);
  });
});

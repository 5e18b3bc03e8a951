import { describe, expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { backpack, expectBackpack, faultsOf } from '../platforms/wide-driver';

function outcome(head: string, body: string, others = {}) {
  const analysis = analyseFiles({ 'main.c': `${head}\nvoid main(void) {\n${body}\n}`, ...others });
  return { rows: rowsOf(analysis), faults: faultsOf(analysis), level: analysis.run?.connection?.level };
}
const shows = (...rows: string[]) => ({ rows, faults: [], level: 'library' });

describe("Peter Fleury's", () => {
  const head = '#include <avr/io.h>\n#include "lcd.h"';

  test('lcd takes the column first, and a newline as the next row', () => {
    const body = 'lcd_init(LCD_DISP_ON); lcd_puts("old"); lcd_clrscr(); lcd_gotoxy(3, 0); lcd_puts_P("one\\ntwo"); lcd_putc(lcd_getxy());';
    expect(outcome(head, body)).toEqual(shows('   one', 'twoC'));
  });

  test('lcd follows the options of a header whose source is missing', () => {
    const header = '#define LCD_LINES 2\n#define LCD_DISP_LENGTH 20\n#define LCD_WRAP_LINES 1\n#define LCD_DISP_ON 0x0C\nextern void lcd_init(uint8_t);\nextern void lcd_puts(const char *);';
    const body = 'lcd_init(LCD_DISP_ON); lcd_gotoxy(18, 3); lcd_puts("wrap");';
    expect(outcome(`// lcd: model 20x2\n${head}`, body, { 'lcd.h': header })).toEqual(shows('ap', `${' '.repeat(18)}wr`));
  });

  test("lcd leaves a program's own functions of the same names alone", () => {
    expect(outcome(`${head}\nvoid lcd_init(char c) { lcd_command(0x38); lcd_command(0x0C); }`, 'lcd_init(LCD_DISP_ON); lcd_puts("x");').level).toBe('names');
  });

  test('i2cmaster', () => {
    const strobe = backpack('if (i2c_start(0x4E + I2C_WRITE)) return; i2c_write(b[0]); i2c_write(b[1]); i2c_stop();');
    expectBackpack({ head: '#include <util/delay.h>\n#include "i2cmaster.h"', setUp: 'i2c_init();', strobe, pause: '_delay_us(us);' });
  });
});

describe('mikroC', () => {
  const head = 'sbit LCD_RS at RB4_bit;\nsbit LCD_RS_Direction at TRISB4_bit;';

  test('counts from 1, in any letter case', () => {
    const body = 'char t[7]; Lcd_Init(); Lcd_Cmd(_LCD_CLEAR); lcd_out(1, 2, "T="); IntToStr(25, t); LCD_Out_CP(t); Lcd_Chr(2, 16, 65);';
    expect(outcome(head, body)).toEqual(shows(' T=    25', `${' '.repeat(15)}A`));
  });

  test('raises nothing on a column of 0, whose effect is not documented', () => {
    expect(outcome(head, 'Lcd_Init(); Lcd_Out(2, 0, "edge");')).toEqual(shows('', 'edge'));
  });

  test('reports text that runs off its row', () => {
    expect(outcome(`// lcd: model 16x2\n${head}`, 'Lcd_Init(); Lcd_Out(1, 10, "far too long");').faults).toEqual(['row-overflow']);
  });
});

describe('CCS', () => {
  const head = (driver: string): string => `#include <18F4550.h>\n#use delay(clock=48M)\n#include <${driver}>`;

  test('lcd.c obeys its control characters', () => {
    const body = 'lcd_init(); lcd_putc("old"); printf(LCD_PUTC, "\\fn=%u\\nab\\bc", 7); lcd_gotoxy(6, 1); lcd_putc(33);';
    expect(outcome(head('lcd.c'), body)).toEqual(shows('n=7  !', 'ac'));
  });

  test('lcd420.c has four rows', () => {
    expect(outcome(`// lcd: model 20x4\n${head('LCD420.C')}`, 'lcd_init(); lcd_putc("\\f1\\n2\\n3"); lcd_gotoxy(2, 4); lcd_putc("4");')).toEqual(shows('1', '2', '3', ' 4'));
  });
});

describe('CodeVision', () => {
  test.each(['#include <alcd.h>', '#asm\n.equ __lcd_port=0x1B ;PORTA\n#endasm\n#include <lcd.h>'])('wraps at the stated width: %s', (header) => {
    const body = 'char t[9]; lcd_init(16); lcd_gotoxy(13, 0); lcd_putsf("wrapped "); ftoa(2.5, 2, t); delay_ms(5); lcd_puts(t);';
    expect(outcome(`#include <mega16.h>\n${header}`, body)).toEqual(shows(`${' '.repeat(13)}wra`, 'pped 2.50'));
  });
});

describe("Microchip's xlcd", () => {
  const head = '#include <p18f4550.h>\n#include <xlcd.h>';

  test.each(['FOUR_BIT', 'EIGHT_BIT'])('opens with %s', (width) => {
    const body = `OpenXLCD(${width} & LINES_5X7); while (BusyXLCD()); WriteCmdXLCD(DON & CURSOR_OFF); putrsXLCD("up"); SetDDRamAddr(0x41); putcXLCD('x');`;
    expect(outcome(head, body)).toEqual(shows('up', ' x'));
  });

  test("lends its constants to a project's own functions", () => {
    const own = 'void send(char v) { LATD = v; LATE |= 2; Delay10TCYx(1); LATE &= ~2; Delay10KTCYx(5); }\nvoid WriteCmdXLCD(char v) { LATE = 0; send(v); }';
    const body = `Delay10KTCYx(50); WriteCmdXLCD(EIGHT_BIT & LINES_5X7); WriteCmdXLCD(DON); WriteCmdXLCD(1); LATE = 1; for (char *s = "Mine"; *s; s++) send(*s);`;
    expect(outcome(`${head}\n${own}`, body)).toEqual({ ...shows('Mine', ''), level: 'pins' });
  });
});

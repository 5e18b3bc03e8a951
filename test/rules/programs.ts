import type { Analysis } from '../../server/src/analysis/analyse';
import { analyseFiles, rowsOf, textOf } from '../support/analyse';
import { fixed } from '../support/apply-fix';

export type Texts = Record<string, string>;

export function sketch(setup: string, { top = '', loop = '', size = '16, 2' } = {}): Texts {
  const head = '#include <LiquidCrystal.h>\nLiquidCrystal lcd(7, 8, 9, 10, 11, 12);\nbyte box[8] = {31, 17, 17, 17, 17, 17, 31, 0};';
  return { 'test.ino': `${head}\n${top}\nvoid setup() {\n  lcd.begin(${size});\n  ${setup}\n}\nvoid loop() {\n  ${loop}\n}\n` };
}

/** An AVR program with a driver of its own, which is found on the pins. */
export function ownDriver(body: string, top = ''): Texts {
  return {
    'main.c': `#define F_CPU 8000000UL
#include <avr/io.h>
#include <util/delay.h>
void send(unsigned char value, char rs) {
  if (rs) PORTB |= 1; else PORTB &= ~1;
  PORTD = value;
  PORTB |= 4; _delay_us(1); PORTB &= ~4;
  _delay_us(60);
}
void lcd_cmd(unsigned char value) { send(value, 0); }
void lcd_data(unsigned char value) { send(value, 1); }
void lcd_puts(const char *text) { while (*text) lcd_data(*text++); }
void lcd_clear(void) { lcd_cmd(0x01); _delay_ms(3); }
const unsigned char box[8] = {31, 17, 17, 17, 17, 17, 31, 0};
void lcd_define(unsigned char slot, const unsigned char *rows) {
  lcd_cmd(0x40 + slot * 8);
  for (int i = 0; i < 8; i++) lcd_data(rows[i]);
}
${top}
int main(void) {
  DDRB = 0xFF; DDRD = 0xFF;
  _delay_ms(50);
  lcd_cmd(0x38); lcd_cmd(0x0C); lcd_cmd(0x06);
  lcd_clear();
  ${body}
}
`,
  };
}

/** A C program whose driver is known by name only. */
export function namedCalls(body: string): Texts {
  return { 'main.c': `// lcd: model 16x2\n#include "lcd.h"\nint main(void) {\n  lcd_init();\n  ${body}\n}\n` };
}

export function script(...lines: string[]): Texts {
  return { 'test.lcd': ['model 16x2', 'init', ...lines].join('\n') };
}

/** "rule: the text that it stands on", for every diagnostic but hints. */
export function raised(texts: Texts): string[] {
  return summary(analyseFiles(texts));
}

export function summary({ diagnostics }: Analysis): string[] {
  return diagnostics.filter(({ severity }) => severity !== 'hint').map(({ rule, span }) => `${rule}: ${textOf(span)}`);
}

/** The screen after a fix, followed by any diagnostics that remain. */
export function afterFix(texts: Texts, rule: string, title?: string): string[] {
  const analysis = analyseFiles(fixed(texts, rule, title));
  return [...(rowsOf(analysis) ?? []), ...summary(analysis)];
}

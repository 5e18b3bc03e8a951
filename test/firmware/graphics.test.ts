import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../support/analyse';

/** Its register numbers read as a start-up with no waits. */
const analysed = (routine: string, more = '', head = '') =>
  analyseFiles({
    'lcd.c': `${head}
#include <avr/io.h>
void out(char rs, char v) { PORTD = v; PORTB = rs | 2; PORTB = rs; }
void ${routine}(char colour) { out(0, 0x22); out(1, colour); }
int main(void) {
  static const char registers[] = {0x01, 0x02, 0x06, 0x0C, 0x0F, 0x30, 0x38, 0x80};
  for (int i = 0; i < 8; i++) out(0, registers[i]);
  ${more}
  for (int i = 0; i < 20; i++) ${routine}(0xF8);
}`,
  });

test('the registers of a graphic display are no start-up', () => {
  const { run, diagnostics } = analysed('draw_pixel');
  expect([run?.connection, diagnostics]).toEqual([undefined, []]);
  expect(run?.notes[0].message).toContain('graphic display');
});

test.each([
  ['has no such names', () => analysed('mark')],
  ['names a character display', () => analysed('draw_pixel', '', '// For the HD44780.')],
  ['states its model', () => analysed('draw_pixel', '', '// lcd: model 8x2')],
])('the same bytes are judged in a program that %s', (_, analyse) => {
  expect(analyse().diagnostics.map(({ rule }) => rule)).toContain('busy-wait');
});

test('so is a program that sends a word of its own', () => {
  const say = '_delay_ms(2); out(0, 0x38); _delay_ms(2); out(0, 0x0C); for (char *s = "Both"; *s; s++) { _delay_ms(2); out(1, *s); } return 0;';
  expect(rowsOf(analysed('draw_pixel', say))?.[0]).toBe('Both');
});

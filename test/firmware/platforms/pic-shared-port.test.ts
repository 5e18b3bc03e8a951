import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';

test('a driver that polls, and reads its port back through a variable, keeps RS and E', () => {
  const source = `#include <xc.h>
void await(void) {
  char busy;
  TRISD = 0x0F; RD4 = 0; RD5 = 1;
  do { RD6 = 1; busy = PORTD & 8; RD6 = 0; RD6 = 1; RD6 = 0; } while (busy);
  RD5 = 0; TRISD = 0;
}
void half(char v) { RD6 = 1; char kept = PORTD & 0xF0; PORTD = kept | v; RD6 = 0; }
void put(char v, char rs) { RD4 = rs; half(v >> 4); half(v & 15); await(); }
void main(void) {
  TRISD = 0; __delay_ms(50); half(2); await();
  put(0x28, 0); put(0x0C, 0); put(1, 0); put(6, 0);
  for (char *s = "One port"; *s; s++) put(*s, 1);
}`;
  expect(rowsOf(analyseFiles({ 'lcd.c': source }))?.[0]).toBe('One port');
});

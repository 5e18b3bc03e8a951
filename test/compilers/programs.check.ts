import { describe, expect, it } from 'vitest';
import { printed } from '../firmware/language/interpret';
import { PROGRAMS } from '../firmware/language/programs';
import { forAvr, printedOnAvr } from './avr';
import { printedOnHost } from './toolchain';

describe('gcc and g++', () => {
  it.each(PROGRAMS)('$name', async ({ source, language, outputPath }) => {
    const expected = printedOnHost(source, language);
    await expect(expected).toMatchFileSnapshot(outputPath);
    expect(printed(source, language)).toBe(expected);
  });
});

const AVR_LIBC = `#include <avr/pgmspace.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
const char first[] PROGMEM = "first", second[] PROGMEM = "second";
PGM_P const table[] PROGMEM = { first, second };
const uint16_t words[] PROGMEM = { 1, 0xBEEF };
const float reals[] = { 0, 0.5, 1.5, 2.5, 0.125, -0.004, 23.456, 99.996, -273.15, 1234567.8, 3.14159265 };
int main(void) {
  char text[40];
  puts(strcpy_P(text, (PGM_P)pgm_read_word(&table[1])));
  printf_P(PSTR("%S %c %x %u\\n"), first, pgm_read_byte(first + 1), pgm_read_word(words + 1), strlen_P(second));
  puts(itoa(-42, text, 10)); puts(itoa(-42, text, 16)); puts(itoa(40000, text, 10)); puts(utoa(-1, text, 2));
  puts(ltoa(-100000, text, 10)); puts(ultoa(4000000000, text, 36)); puts(strupr(strrev(text)));
  for (int i = 0; i < sizeof reals / sizeof *reals; i++) {
    for (int decimals = 0; decimals < 9; decimals += 2) printf("[%s]", dtostrf(reals[i], decimals == 2 ? -7 : 5, decimals, text));
    puts("");
  }
  strcpy(text, "ab");
  int wanted = strlcat(text, "cdef", 5);
  printf("%s %d %d\\n", text, wanted, (int)sizeof(double));
}`;

describe('avr-gcc, where int has 16 bits', () => {
  const portable = PROGRAMS.filter(({ name }) => name !== 'full-printf.c');
  it.each([...portable, { name: 'avr-libc', language: 'c' as const, source: AVR_LIBC }])('$name', ({ source, language }) => {
    expect(printed(forAvr(source, language), language)).toBe(printedOnAvr(source, language));
  });
});

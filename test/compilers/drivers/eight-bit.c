// Eight wires and stated delays, with the kinds of work that programs do between two bytes.
#define F_CPU 8000000UL
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <util/delay.h>

static const char title[] PROGMEM = "Eight wires";
volatile long count = 1234567;
volatile float volts = 3.3;
volatile uint64_t ticks = 123456789012345ull;
volatile uint8_t places = 20;
char page[200], copy[200];
struct { char bytes[120]; } kept, spare;

static void send(uint8_t value, uint8_t isData) {
  PORTD = value;
  if (isData) PORTB |= _BV(PB0);
  else PORTB &= ~_BV(PB0);
  PORTB |= _BV(PB2);
  _delay_us(1);
  PORTB &= ~_BV(PB2);
  _delay_us(45);
}

static void print(const char *text) {
  while (*text) send(*text++, 1);
}

int main(void) {
  char text[41];
  DDRB = DDRD = 0xFF;
  _delay_ms(50);
  send(0x38, 0);
  send(0x0C, 0);
  send(0x01, 0);
  _delay_ms(1.7);
  for (const char *at = title; pgm_read_byte(at); at++) send(pgm_read_byte(at), 1);
  send(0xC0, 0);
  send('0' + count / 1000 % 10, 1);
  send('0' + (uint8_t)(volts / 1.1f), 1);
  send('0' + (uint8_t)volts, 1);
  send('0' + (uint8_t)pow(volts, 1.5), 1);
  send('0' + ticks / 1000 % 10, 1);
  send('0' + (count >> places), 1);
  print(ltoa(count, text, 2));
  send(0x80, 0);
  print(dtostrf(volts, 5, 2, text));
  sprintf(text, "%ld %lu %lx %ld", count, count * 3, count, -count);
  print(text);
  send(0x80, 0);
  memset(page, '1', sizeof page - 1);
  send(page[0], 1);
  memcpy(copy, page, sizeof page);
  send(copy[1], 1);
  send(strlen(copy) / 4, 1);
  send('0' + atol(text) % 10, 1);
  spare = kept;
  send('0' + spare.bytes[0], 1);
  volatile char local[150] = { '1' };
  send(local[0], 1);
  send('0' + (uint8_t)(exp(volts) / 10), 1);
  return 0;
}

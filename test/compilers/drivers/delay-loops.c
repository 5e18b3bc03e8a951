// Waits by counting, in each of the usual ways.
#define F_CPU 1000000UL
#include <avr/io.h>
#include <util/delay_basic.h>

static void count_up(unsigned turns) {
  for (volatile unsigned i = 0; i < turns; i++);
}

static void count_down(unsigned long turns) {
  volatile unsigned long left = turns;
  while (left--);
}

static void nested(uint8_t outer) {
  for (uint8_t i = 0; i < outer; i++)
    for (uint8_t j = 0; j < 100; j++) __asm__ __volatile__("nop");
}

static void send(uint8_t value, uint8_t rs) {
  PORTD = value;
  PORTB = rs | _BV(PB2);
  __asm__ __volatile__("nop\n\tnop");
  PORTB = rs;
}

int main(void) {
  DDRB = DDRD = 0xFF;
  count_up(6000);
  send(0x38, 0);
  count_down(20);
  send(0x0C, 0);
  _delay_loop_1(30);
  send(0x01, 0);
  _delay_loop_2(500);
  for (uint8_t step = 1; step <= 12; step++) {
    send('a' + step, 1);
    if (step % 3 == 0) nested(step);
    else if (step % 3 == 1) count_up(10 * step * step);
    else count_down(10 * step * step);
  }
  return 0;
}

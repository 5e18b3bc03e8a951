// Polls the busy flag, on WIRES data wires.
#define F_CPU 8000000UL
#include <avr/io.h>

#define RS _BV(PB0)
#define RW _BV(PB1)
#define E _BV(PB2)
#define WAIT_US(us) __builtin_avr_delay_cycles(F_CPU / 1000000 * (us))

static uint8_t strobe(void) {
  PORTB |= E;
  WAIT_US(1);
  uint8_t levels = PIND;
  PORTB &= ~E;
  return levels;
}

static void wait_until_ready(void) {
  uint8_t status;
  DDRD = 0;
  PORTB = RW;
  do {
    status = strobe();
    if (WIRES == 4) strobe();
  } while (status & 0x80);
  PORTB = 0;
  DDRD = 0xFF;
}

static void send(uint8_t value, uint8_t rs) {
  wait_until_ready();
  PORTB = rs;
  PORTD = WIRES == 4 ? value & 0xF0 : value;
  strobe();
  if (WIRES == 8) return;
  PORTD = value << 4;
  strobe();
}

int main(void) {
  DDRB = DDRD = 0xFF;
  WAIT_US(50000);
  for (uint8_t count = 0; count < (WIRES == 4 ? 4 : 3); count++) {
    PORTD = count < 3 ? 0x30 : 0x20;
    strobe();
    WAIT_US(5000);
  }
  send(WIRES == 4 ? 0x28 : 0x38, 0);
  send(0x0C, 0);
  send(0x01, 0);
  for (const char *text = "Busy flag"; *text; text++) send(*text, RS);
  send(0x02, 0);
  send('b', RS);
  return 0;
}

/* Runs the sample's image in simavr, with just enough of an HD44780 on its pins, until it has sent a number of characters. */
#include <simavr/avr_ioport.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

enum { PORTB = 0x25, PORTD = 0x2B, RS = 1, RW = 4, MHZ = 16, WAKE_UP_NIBBLES = 4 };
static avr_t *avr;
static avr_cycle_count_t busy_until;
static int nibbles, byte, characters;

static void on_enable(avr_irq_t *irq, uint32_t level, void *unused) {
  if (level == irq->value) return;
  if (avr->data[PORTB] & RW) {
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), 7), avr->cycle < busy_until);
  } else if (!level) {
    byte = (byte << 4 | avr->data[PORTD] >> 4) & 0xFF;
    if (++nibbles <= WAKE_UP_NIBBLES || nibbles % 2) return;
    int is_data = avr->data[PORTB] & RS;
    busy_until = avr->cycle + MHZ * (!is_data && byte < 4 ? 1520 : 37);
    if (is_data) putchar(byte), characters++;
  }
}

int main(int count, char **arguments) {
  static elf_firmware_t firmware;
  if (count != 3 || elf_read_firmware(arguments[1], &firmware)) return 1;
  avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  firmware.frequency = MHZ * 1000000;
  avr_load_firmware(avr, &firmware);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), 1), on_enable, NULL);
  for (int wanted = atoi(arguments[2]); characters < wanted && avr->cycle < firmware.frequency;) avr_run(avr);
  return 0;
}

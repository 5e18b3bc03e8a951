import { expect, it } from 'vitest';
import { printed } from './interpret';

it.each<[string, string, string]>([
  [
    'Keil',
    `#include <reg52.h>
     sfr PORT = 0x90; sbit LED = PORT^2; sbit LAST = 0x97;
     unsigned char code table[] = "ab"; code char other[] = "c"; char xdata *data pointer; unsigned char bdata flags; sbit low = flags^0;
     char idata placed _at_ 0x40;
     void tick(void) interrupt 1 using 2 { }
     int twice(int value) reentrant { return 2 * value; }
     void main(void) {
       bit on = 4; unsigned char code *text = table; data char local = 'd';
       flags = 2; low = 1; low = ~low; on = ~on;
       #pragma asm
         NOP
       #pragma endasm
       printf("%s%s%c %d %d %bu", text, other, local, twice((int)on), (int)flags, flags);
     }`,
    'abcd 0 2 2',
  ],
  [
    'SDCC',
    `#include <8051.h>
     __sfr __at (0x90) PORT; __sbit __at 0x92 LED; __code const char text[] = "ab"; __xdata __at (0x100) char far[8]; static __bit on;
     void tick(void) __interrupt (1) __using (1) { }
     void guarded(void) __critical { on = !on; }
     void main(void) { guarded(); __asm nop __endasm; __asm__("nop"); __critical { far[0] = 'f'; } printf("%s%s%d", text, far, on); }`,
    'abf1',
  ],
  [
    'XC8',
    `#include <xc.h>
     #pragma config FOSC = HS, WDTE = OFF
     __EEPROM_DATA(1, 2, 3, 4, 5, 6, 7, 8);
     __bit on; const char text[] __at(0x200) = "ab"; __persistent int kept; unsigned short long wide = 70000; __uint24 wider = 70000;
     void __interrupt(high_priority) tick(void) { }
     void main(void) { char digits[8]; on = 2; itoa(digits, 42, 10); printf("%s %d %s %ld %ld", text, on, digits, (long)wide, (long)wider); }`,
    'ab 0 42 70000 70000',
  ],
  [
    'HI-TECH',
    `#include <htc.h>
     __CONFIG(FOSC_HS & WDTE_OFF);
     static bit LED @ ((unsigned)&PORTB * 8 + 1); bank1 char buffer[4] = "ab"; persistent unsigned char kept;
     void interrupt tick(void) { }
     main() {
     #asm
       nop
     #endasm
       printf("%s", buffer);
     }`,
    'ab',
  ],
  [
    'mikroC',
    `sbit LCD_RS at RB4_bit; sbit LCD_RS_Direction at TRISB4_bit;
     const code char text[] = "ab"; unsigned short small = 255; char flags;
     void interrupt() iv 0x0004 ics ICS_AUTO { }
     void main() { Delay_ms(1); flags.F1 = 1; flags.B2 = 1; small++; asm nop; asm { nop } printf("%s %d %d", text, flags, small); }`,
    'ab 6 0',
  ],
  [
    'CCS',
    `#include <16F877A.h>
     #fuses HS, NOWDT
     #use delay(clock = 20000000)
     #byte PORT = 0x06
     #bit LED = PORT.1
     int1 on; int8 small = 255; signed int16 wide = -300;
     #int_timer0
     void tick() { }
     void main() { small++; on = 1; printf(putch, "%u %ld %u", small, wide, on); }`,
    '0 -300 1',
  ],
])('reads %s', (_, source, expected) => expect(printed(source)).toBe(expected));

it.each(['c', 'cpp'] as const)('keeps the dialects\' words as ordinary names in %s', (language) => {
  const source = `struct frame { char data[2]; int code; };
    typedef unsigned char u8;
    static int sum(const u8 *data, u8 code) { return *data + code; }
    int code = 1, interrupt = 2;
    int main(void) {
      struct frame at = { "a", 3 };
      unsigned char data = 4, *xdata = &data, bit = 5;
      int far = code * data;
      data *= bit;
      printf("%d %d %s %d", sum(xdata, code), at.code + interrupt, at.data, far);
    }`;
  expect(printed(source, language)).toBe('21 5 a 4');
});

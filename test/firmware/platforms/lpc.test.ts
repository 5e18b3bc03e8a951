import { expect, test } from 'vitest';
import { rowsOf } from '../../support/analyse';
import { backpack, type Bus, expectBackpack, expectHello, expectTimed, expectUntimed, run, setAndClear } from './wide-driver';

const ARM7: Bus = {
  head: '#include <lpc214x.h>',
  strobe: setAndClear('IOSET0 = m', 'IOCLR0 = m'),
  pause: 'T0PR = 59; T0TCR = 2; T0TCR = 1; while (T0TC < us); T0TCR = 0;',
};
const AT_60_MHZ = 'PLL0CFG = 0x24; PLL0CON = 1; while (!(PLL0STAT & 0x400)); VPBDIV = 1;';

test.each([
  ['lpc21xx.h', 'IOSET0 = m', 'IOCLR0 = m', 'P0.5'],
  ['LPC214x.H', 'IO1SET |= m', 'IO1CLR |= m', 'P1.5'],
  ['lpc2103.h', 'IOPIN |= m', 'IOCLR = m', 'P0.5'],
  ['lpc214x.h', '*(volatile unsigned *)0xE0028014 = m', 'IOCLR1 = m', 'P1.5'],
  ['lpc23xx.h', 'FIO2SET1 = m', 'FIO2CLR = m << 8', 'P2.13'],
  ['LPC17xx.h', 'LPC_GPIO2->FIOSET = m', 'LPC_GPIO2->FIOCLR = m', 'P2.5'],
  ['LPC17xx.h', 'LPC_GPIO1->FIOMASK = ~m; LPC_GPIO1->FIOPIN = ~0', 'LPC_GPIO1->FIOMASK = ~m; LPC_GPIO1->FIOPIN = 0', 'P1.5'],
  ['LPC17xx.h', 'for (int n = 0; n < 6; n++) if (m >> n & 1) *(volatile unsigned *)(0x22000000 + 0x9C054 * 32 + 4 * n) = 1', 'LPC_GPIO2->FIOCLR = m', 'P2.5'],
  ['lpc17xx_gpio.h', 'GPIO_SetValue(2, m)', 'GPIO_ClearValue(2, m)', 'P2.5'],
  ['LPC11xx.h', 'LPC_GPIO3->DATA |= m', 'LPC_GPIO3->MASKED_ACCESS[m] = 0', 'P3.5'],
  ['LPC11Uxx.h', 'LPC_GPIO->SET[1] = m', 'LPC_GPIO->CLR[1] = m', 'P1.5'],
])('pins: %s, %s', (header, set, clear, enable) => expectHello({ ...ARM7, head: `#include <${header}>`, strobe: setAndClear(set, clear) }, enable));

test('a timer, once the program has set the clock', () => expectTimed({ ...ARM7, setUp: AT_60_MHZ }));
test('a timer, with the clock left to the start-up file', () => expectUntimed(ARM7));
test('a timer that stops on a match', () => {
  expectTimed({ ...ARM7, setUp: AT_60_MHZ, pause: 'T1PR = 59; T1MR0 = us; T1MCR = 4; T1TC = 0; T1TCR = 1; while (T1TC != T1MR0);' });
});

test.each([
  ['lpc214x.h', 'I2C0'],
  ['LPC17xx.h', 'LPC_I2C1->I2'],
])('I2C: %s', (header, bus) => {
  const byte = (value: string, status: string): string => `${bus}DAT = ${value}; ${bus}CONCLR = 0x28; while (!(${bus}CONSET & 8)); if (${bus}STAT != ${status}) return;`;
  const send = `${bus}CONSET = 0x20; while (${bus}STAT != 8); ${byte('0x4E', '0x18')} ${byte('b[0]', '0x28')} ${byte('b[1]', '0x28')} ${bus}CONSET = 0x10;`;
  expectBackpack({ ...ARM7, head: `#include <${header}>`, strobe: backpack(send) });
});

test('the ADC is done at once, with a sample', () => {
  expect(rowsOf(run(ARM7, 2000, 'char text[9]; while (!(AD0GDR >> 31)); sprintf(text, "%u", AD0GDR >> 6 & 0x3FF); say(text);'))).toEqual(['512', '']);
});

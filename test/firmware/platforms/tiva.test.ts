import { expect, test } from 'vitest';
import { rowsOf } from '../../support/analyse';
import { backpack, type Bus, expectBackpack, expectHello, expectTimed, pinByPin, run, setAndClear } from './wide-driver';

const TIVA: Bus = {
  head: '#include "driverlib/sysctl.h"',
  setUp: 'SysCtlClockSet(SYSCTL_SYSDIV_2_5 | SYSCTL_USE_PLL | SYSCTL_OSC_MAIN | SYSCTL_XTAL_16MHZ); while (!SysCtlPeripheralReady(SYSCTL_PERIPH_GPIOB));',
  strobe: pinByPin('GPIOPinWrite(GPIO_PORTB_BASE, GPIO_PIN_0 << n, x << n)'),
  pause: 'SysCtlDelay(us * 80 / 3);',
};

test.each([
  ['driverlib', TIVA.strobe],
  ['driverlib in ROM', setAndClear('MAP_GPIOPinWrite(GPIO_PORTB_AHB_BASE, m, 0xFF)', 'ROM_GPIOPinWrite(GPIO_PORTB_AHB_BASE, m, 0)')],
  ["TI's names", setAndClear('GPIO_PORTB_DATA_R |= m', 'GPIO_PORTB_DATA_R &= ~m')],
  ['CMSIS names', setAndClear('GPIOB->DATA |= m', 'GPIOB->DATA &= ~m')],
  ['masked addresses', setAndClear('HWREG(0x40005000 + (m << 2)) = 0xFF', 'HWREG(GPIO_PORTB_BASE + GPIO_O_DATA + (m << 2)) = 0')],
  ['masks as indexes', setAndClear('GPIO_PORTB_DATA_BITS_R[m] = 0xFF', 'GPIOB->DATA_Bits[m] = 0')],
  ['bit-banding', pinByPin('HWREG(0x42000000 + 0x53FC * 32 + 4 * n) = x')],
  ['bit-banding by name', pinByPin('HWREGBITW(&GPIO_PORTB_DATA_R, n) = x')],
])('pins: %s', (_, strobe) => expectHello({ ...TIVA, strobe }, 'PB5'));

test.each([
  ['nothing', '', '00'],
  ['PUR', 'GPIO_PORTF_PUR_R |= 0x10;', '10'],
  ['a bit-band alias of PUR', 'HWREGBITW(GPIO_PORTF_BASE + 0x510, 4) = 1; HWREGBITW(GPIO_PORTF_BASE + 0x510, 0) = 1;', '11'],
  ['PUR and then not', 'GPIOF->PUR = 0x11; GPIOF->PUR = 1;', '01'],
  ['driverlib', 'GPIOPadConfigSet(GPIO_PORTF_BASE, 0x10, 0, GPIO_PIN_TYPE_STD_WPU);', '10'],
])('a port read shows the keys pulled up by %s', (_, setUp, shown) => {
  expect(rowsOf(run(TIVA, 2000, `${setUp} char text[3]; sprintf(text, "%02X", GPIO_PORTF_DATA_R); say(text);`))?.[0]).toBe(shown);
});

test.each([
  ['SysCtlDelay', TIVA.pause],
  ['SysTick', 'NVIC_ST_RELOAD_R = 80 * us - 1; NVIC_ST_CURRENT_R = 0; NVIC_ST_CTRL_R = 5; while (!(NVIC_ST_CTRL_R & 0x10000));'],
  ['a timer', 'TIMER1->TAILR = 80 * us - 1; TIMER1->ICR = 1; while (!(TIMER1->RIS & 1));'],
])('time: %s', (_, pause) => expectTimed({ ...TIVA, pause }));

test('time: a whole divider', () => {
  expectTimed({ ...TIVA, setUp: 'SysCtlClockSet(SYSCTL_SYSDIV_5 | SYSCTL_USE_PLL | SYSCTL_XTAL_16MHZ);', pause: 'SysCtlDelay(us * 40 / 3);' });
});

test.each([
  [
    'driverlib',
    `I2CMasterSlaveAddrSet(I2C0_BASE, 0x27, false);
     for (int i = 0; i < 2; i++) { I2CMasterDataPut(I2C0_BASE, b[i]); I2CMasterControl(I2C0_BASE, I2C_MASTER_CMD_SINGLE_SEND); while (I2CMasterBusy(I2C0_BASE)); }`,
  ],
  ['registers', 'I2C1_MSA_R = 0x4E; I2C1_MDR_R = b[0]; I2C1_MCS_R = 3; while (I2C1_MCS_R & 1); I2C1->MDR = b[1]; I2C1->MCS = I2C_MCS_RUN | I2C_MCS_STOP;'],
])('I2C: %s', (_, send) => expectBackpack({ ...TIVA, strobe: backpack(send) }));

import { test } from 'vitest';
import { byBits, onPort } from './narrow-driver';
import { backpack, type Bus, expectBackpack, expectHello, expectTimed, expectUntimed, setAndClear } from './wide-driver';

const AT_16_MHZ = 'WDTCTL = WDTPW | WDTHOLD; if (CALBC1_16MHZ == 0xFF) for (;;); BCSCTL1 = CALBC1_16MHZ; DCOCTL = CALDCO_16MHZ;';
const MSP: Bus = { head: '#include <msp430.h>', setUp: AT_16_MHZ, strobe: onPort('P1OUT'), pause: '__delay_cycles(16ul * us);' };

test.each([
  ['registers', MSP.head, 'P1OUT = v | (rs ? BIT4 : 0); P1OUT |= BIT5; P1OUT &= ~BIT5;'],
  ['driverlib', '#include "driverlib.h"', setAndClear('GPIO_setOutputHighOnPin(GPIO_PORT_P1, m)', 'GPIO_setOutputLowOnPin(GPIO_PORT_P1, m)')],
  ["IAR's fields", '#include "io430.h"', byBits((n) => `P1OUT_bit.P${n}`)],
  ['an MSP432', '#include "msp.h"', onPort('P1->OUT')],
])('pins: %s', (_, head, strobe) => expectHello({ ...MSP, head, strobe }, 'P1.5'));

test.each([
  MSP.pause,
  'for (; us > 0; us -= us > 400 ? 400 : us) { TACCR0 = 800; TACTL = TASSEL_2 | ID_3 | MC_1 | TACLR; while (!(TACTL & TAIFG)); TACTL = MC_0; }',
])('time at the calibrated speed: %s', (pause) => expectTimed({ ...MSP, pause }));

test.each([
  'TA0CCR0 = us; TA0CTL = TASSEL__ACLK | MC__UP; while (!(TA0CCTL0 & CCIFG)); TA0CCTL0 = 0;',
  'TA0CCR0 = us; LPM0;',
])('a wait of unknown length: %s', (pause) => expectUntimed({ ...MSP, pause }));

test.each([
  'UCB0CTL1 |= UCTR | UCTXSTT; for (int i = 0; i < 2; i++) { while (!(IFG2 & UCB0TXIFG)); UCB0TXBUF = b[i]; } UCB0CTL1 |= UCTXSTP; while (UCB0CTL1 & UCTXSTP);',
  'UCB0CTLW0 |= UCTR + UCTXSTT; for (int i = 0; i < 2; i++) { while (!(UCB0IFG & UCTXIFG0)); UCB0TXBUF = b[i]; } UCB0CTLW0 |= UCTXSTP;',
  'EUSCI_B_I2C_setSlaveAddress(EUSCI_B0_BASE, 0x27); EUSCI_B_I2C_masterSendMultiByteStart(EUSCI_B0_BASE, b[0]); EUSCI_B_I2C_masterSendMultiByteFinish(EUSCI_B0_BASE, b[1]);',
])('I2C: %s', (send) => expectBackpack({ ...MSP, setUp: 'UCB0I2CSA = 0x27;', strobe: backpack(send) }));

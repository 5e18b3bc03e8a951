import type { Board } from '../board/board';
import type { Port } from '../board/pins';
import type { RegisterSpec } from '../board/registers';
import { entryOf, named, type Native, type Natives, NOP, NOTHING } from '../interpret/native';
import { cycles } from './parts/delays';
import { control, counter, flagRegister, type TimerFlag } from './parts/flag-timer';
import { ADC_SAMPLE_10_BIT, sameAs, store, stored } from './parts/registers';
import { ARM, EIGHT_BIT, type Platform } from './platform';

/** The factory's settings for each speed in MHz. Any values serve that a program takes for valid and that tell the speeds apart. */
const CALIBRATIONS: ReadonlyMap<number, number> = new Map([[1, 0xb1], [8, 0xb8], [12, 0xbc], [16, 0xbd]]);
/** BCSCTL1's range for each of those. */
const RANGES: ReadonlyMap<number, number> = new Map([[1, 0x86], [8, 0x8d], [12, 0x8e], [16, 0x8f]]);
const SLOW_OSCILLATOR_HZ = 12_000;

const [UCSWRST, UCTXSTT, UCTXSTP, UCTR] = [0x01, 0x02, 0x04, 0x10];
const [TAIFG, TACLR, MC_UP, MC_CONTINUOUS, MC_MASK, TASSEL_SMCLK, TASSEL_MASK] = [0x01, 0x04, 0x10, 0x20, 0x30, 0x200, 0x300];

const CONSTANTS: Readonly<Record<string, number>> = {
  WDTPW: 0x5a00, WDTHOLD: 0x80, GIE: 0x08, CPUOFF: 0x10, LOCKLPM5: 1,
  TAIFG, TAIE: 0x02, TACLR, CCIFG: 0x01, CCIE: 0x10,
  MC__STOP: 0, MC__UP: MC_UP, MC__CONTINUOUS: MC_CONTINUOUS, MC__CONTINOUS: MC_CONTINUOUS, MC__UPDOWN: MC_MASK, MC0: 0x10, MC1: 0x20,
  ID__1: 0, ID__2: 0x40, ID__4: 0x80, ID__8: 0xc0, ID0: 0x40, ID1: 0x80,
  TASSEL__ACLK: 0x100, TASSEL__SMCLK: TASSEL_SMCLK, TASSEL0: 0x100, TASSEL1: 0x200,
  UCSWRST, UCTXSTT, UCTXSTP, UCTR, UCBBUSY: 0x10, UCBUSY: 0x01, UCNACKIFG: 0x20,
  UCA0RXIFG: 0x01, UCA0TXIFG: 0x02, UCB0RXIFG: 0x04, UCB0TXIFG: 0x08, UCRXIFG: 0x01, UCRXIFG0: 0x01, UCTXIFG: 0x02, UCTXIFG0: 0x02,
};
/** Fields whose values are named `FIELD_n`, each with its lowest bit. */
const FIELDS: Readonly<Record<string, number>> = { MC: 4, ID: 6, TASSEL: 8, DIVS: 1, DIVM: 4, SELM: 6, DIVA: 4 };

function constant(name: string): number | undefined {
  const [, bit] = /^(?:BIT|GPIO_PIN)(1[0-5]|[0-9A-F])$/.exec(name) ?? [];
  if (bit) return 1 << parseInt(bit, bit.length > 1 ? 10 : 16);
  const [, kind, megahertz] = /^CAL(BC1|DCO)_(\d+)MHZ$/.exec(name) ?? [];
  if (kind) return (kind === 'DCO' ? CALIBRATIONS : RANGES).get(Number(megahertz));
  const [, field = '', value] = /^(\w+?)_P?(\d+)$/.exec(name) ?? [];
  const shift = field === 'GPIO_PORT' ? 0 : entryOf(FIELDS, field);
  return shift === undefined ? entryOf(CONSTANTS, name) : Number(value) << shift;
}

/** The basic clock module of the 2xx parts. Other parts' clocks stay unknown. */
const CLOCK_CONTROL: RegisterSpec = {
  kind: 'custom',
  write: (board): void => {
    const megahertz = [...CALIBRATIONS].find(([speed, setting]) => setting === stored(board, 'DCOCTL') && ((RANGES.get(speed) ?? 0) & 15) === (stored(board, 'BCSCTL1') & 15))?.[0];
    const dividers = stored(board, 'BCSCTL2');
    const divider = 1 << ((dividers >> FIELDS.DIVM) & 3);
    const isSlowOscillator = (dividers >> FIELDS.SELM) & 2;
    if (isSlowOscillator || megahertz !== undefined || divider > 1) board.clock.select((isSlowOscillator ? SLOW_OSCILLATOR_HZ : (megahertz ?? 1) * 1e6) / divider);
    else board.clock.select(undefined);
  },
};

/** Registers that may make a timer's clock slower than the processor's. */
const SMCLK_DIVIDERS = ['BCSCTL2', 'UCSCTL4', 'UCSCTL5', 'CSCTL2', 'CSCTL3', 'CSCTL4', 'CSCTL5'];

/** A Timer_A that counts SMCLK. With `compares`, the flag of its register 0, and else its overflow. */
function timerFlag(timer: string, compares: boolean): TimerFlag {
  return {
    timer,
    mask: TAIFG,
    clocks: (board): number | undefined => {
      const setting = stored(board, `${timer}CTL`);
      const mode = setting & MC_MASK;
      if ((setting & TASSEL_MASK) !== TASSEL_SMCLK || [...SMCLK_DIVIDERS, `${timer}EX0`].some((name) => stored(board, name) !== 0)) return undefined;
      const count = mode === MC_UP ? (stored(board, `${timer}CCR0`) & 0xffff) + 1 : mode === MC_CONTINUOUS && !compares ? 0x10000 : undefined;
      return count && count << ((setting >> FIELDS.ID) & 3);
    },
    wrap: () => undefined,
  };
}

function timerRegister(name: string): RegisterSpec | undefined {
  // The parts with one timer leave out its number.
  const [, old] = /^(?:TA)?(CCR0|CCTL0)$/.exec(name) ?? /^TA(CTL|R)$/.exec(name) ?? [];
  if (old) return sameAs(`TA0${old}`, 16);
  const [, timer, part] = /^(TA\d)(CTL|R|CCR0|CCTL0)$/.exec(name) ?? [];
  if (!timer) return undefined;
  if (part === 'R' || part === 'CCR0') return (part === 'R' ? counter : control)(timer);
  return flagRegister(name, [timerFlag(timer, part === 'CCTL0')]);
}

const createBus = (): { isStarted: boolean; address: number } => ({ isStarted: false, address: 0 });

function startBus(board: Board, address: number, isWrite: boolean): void {
  board.state(createBus).isStarted = true;
  board.i2c.start();
  board.i2c.send((address << 1) | Number(!isWrite));
}

function sendByte(board: Board, value: number): void {
  // With no start condition, the unit is in SPI mode.
  if (board.state(createBus).isStarted) board.i2c.send(value);
}

function stopBus(board: Board): void {
  board.state(createBus).isStarted = false;
  board.i2c.stop();
}

/** A USCI or eUSCI as I2C master. Each step is done at once, and every byte is acknowledged. */
function serialRegister(name: string): RegisterSpec | undefined {
  if (name === 'IFG2') return { kind: 'custom', read: (_, value) => value | CONSTANTS.UCA0TXIFG | CONSTANTS.UCB0TXIFG };
  const [, unit, part] = /^(UCB\d)(CTL1|CTLW0|TXBUF|RXBUF|IFG)$/.exec(name) ?? [];
  if (!unit) return undefined;
  if (part === 'IFG') return { kind: 'custom', read: (_, value) => value | CONSTANTS.UCTXIFG };
  if (part === 'RXBUF') return { kind: 'input', sample: 0 };
  // The bus's speed is not worked out, so each byte may take any time.
  if (part === 'TXBUF') return { kind: 'custom', write: (board, value) => (board.clock.waitOpen(), sendByte(board, value)) };
  return {
    kind: 'custom',
    read: (_, value) => value,
    write: (board, value): void => {
      store(board, name, value & ~(UCTXSTT | UCTXSTP));
      if (value & UCTXSTT) startBus(board, stored(board, `${unit}I2CSA`), (value & UCTR) !== 0);
      if (value & UCTXSTP) stopBus(board);
    },
  };
}

const PORT_KINDS = { OUT: 'latch', IN: 'levels', DIR: 'direction' } as const;

function register(name: string): RegisterSpec | undefined {
  // The MSP432 also spells them `P4->OUT`.
  const [, port, part = ''] = /^P(\d\d?|J)\.?(OUT|IN|DIR)?$/.exec(name) ?? [];
  const kind = entryOf(PORT_KINDS, part);
  if (port) return kind ? { kind, port: kind === 'direction' ? `P${port}DIR.` : `P${port}.`, mask: 0xff } : { kind: 'block' };
  // IAR's header has a field for each pin.
  const [, whole, bit] = /^(P\d\d?(?:OUT|IN|DIR))_bit\.(?:P|\1_?)([0-7])$/.exec(name) ?? [];
  if (whole) return { kind: 'bits', of: whole, bit: Number(bit) };
  if (name === 'DCOCTL' || name === 'BCSCTL1' || name === 'BCSCTL2') return CLOCK_CONTROL;
  if (/^ADC(1[024])?MEM\d*$/.test(name)) return { kind: 'input', sample: ADC_SAMPLE_10_BIT };
  return timerRegister(name) ?? serialRegister(name);
}

const portOf = ({ pins }: Board, number: number): Port => pins.port(`P${number}.`);
const gpio = (levels: (before: number) => number): Native => ({
  steps: 15,
  run: ([number, mask], { board }) => board.pins.write(portOf(board, number), mask, levels(board.pins.latch(portOf(board, number)))),
});

function masterCall(starts: boolean, sends: boolean, stops: boolean): Native {
  return {
    run: ([, value], { board }): number => {
      board.clock.waitOpen();
      if (starts) startBus(board, board.state(createBus).address, true);
      if (sends) sendByte(board, value);
      if (stops) stopBus(board);
      return 1;
    },
  };
}

const I2C_CALLS: Natives = {
  setSlaveAddress: { run: ([, address], { board }) => void (board.state(createBus).address = address) },
  masterSendSingleByte: masterCall(true, true, true),
  masterSendMultiByteStart: masterCall(true, true, false),
  masterSendMultiByteNext: masterCall(false, true, false),
  masterSendMultiByteFinish: masterCall(false, true, true),
  masterSendMultiByteStop: masterCall(false, false, true),
};

const DRIVERLIB: Natives = {
  GPIO_setOutputHighOnPin: gpio(() => -1),
  GPIO_setOutputLowOnPin: gpio(() => 0),
  GPIO_toggleOutputOnPin: gpio((before) => ~before),
  GPIO_getInputPinValue: { steps: 15, run: ([number, mask], { board }) => Number((board.readPins(`P${number}IN`, portOf(board, number), mask) & mask) !== 0) },
  ...named('GPIO_setAsOutputPin GPIO_setAsInputPin WDT_A_hold WDT_A_holdTimer PMM_unlockLPM5', { steps: 30, run: () => undefined }),
  ...Object.fromEntries(['USCI_B_I2C_', 'EUSCI_B_I2C_', 'I2C_'].flatMap((prefix) => Object.entries(I2C_CALLS).map(([name, native]) => [prefix + name, native]))),
};

/** Entering a low-power mode is a wait for an interrupt, so these become calls that may take any time. */
const LOW_POWER = [0, 1, 2, 3, 4].map((mode) => `#define LPM${mode} __low_power_mode_${mode}()`).join('\n');

export const MSP430: Platform = {
  id: 'msp430',
  name: 'MSP430',
  vendorFiles: /^(msp|msp43[02]([a-z]+\d[a-z\d]*)?|io430[a-z\d]*|in430)\.h$|^ti\/devices\/msp432/,
  evidence: /^(P\d(OUT|DIR|SEL|REN)|WDTCTL|WDTPW|WDTHOLD|__delay_cycles|BCSCTL1|GPIO_setOutput(High|Low)OnPin|GPIO_PORT_P\d|WDT_A_hold\w*)$/,
  tools: /msp43[02]/,
  target: { ...EIGHT_BIT, alignment: 2 },
  clock: { slowestHz: 0.8e6, usualHz: 1e6, fastestHz: 25e6, clocksPerInstruction: 1, macros: [] },
  printfLacksFloats: "TI's compiler prints floats only if the project is set up for it.",
  macros: `#define __MSP430__ 1\n${LOW_POWER}`,
  functions: {
    ...DRIVERLIB,
    ...Object.fromEntries(Object.entries(DRIVERLIB).map(([name, native]) => [`MAP_${name}`, native])),
    ...named('__delay_cycles _delay_cycles', cycles(1)),
    ...named('__no_operation _no_operation __nop _nop _NOP', NOP),
    ...named('__enable_interrupt __disable_interrupt _enable_interrupts _disable_interrupts _EINT _DINT', NOTHING),
  },
  constant,
  register,
  configure: (signs) => (signs.includes(/^msp\.h$|msp432/) ? MSP432 : MSP430),
};

const MSP432: Platform = {
  ...MSP430,
  id: 'msp432',
  name: 'MSP432',
  target: ARM,
  clock: { ...MSP430.clock, slowestHz: 1.5e6, usualHz: 3e6, fastestHz: 48e6 },
  printfLacksFloats: undefined,
  macros: '#define __MSP432P401R__ 1',
};

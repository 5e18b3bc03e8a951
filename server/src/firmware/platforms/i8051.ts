import type { Board } from '../board/board';
import type { RegisterSpec } from '../board/registers';
import { entryOf, named, type Native, type Natives, NOP } from '../interpret/native';
import { control, counter, flagRegister, type TimerFlag } from './parts/flag-timer';
import { addressIn, addressMap, bitNumbers, PLAIN, store, stored } from './parts/registers';
import { EIGHT_BIT, type Platform } from './platform';

const CLOCKS_PER_CYCLE = 12;
const USUAL_HZ = 11_059_200;
const PORT_RESET = 0xff;

const ADDRESSES = addressMap({
  0x80: 'P0 - - - - - - PCON TCON TMOD TL0 TL1 TH0 TH1 - - P1',
  0xa0: 'P2',
  0xb0: 'P3',
  0xc0: 'P4',
  0xd0: 'PSW',
  0xe0: 'ACC',
  0xf0: 'B',
});

const BITS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  TCON: bitNumbers('IT0 IE0 IT1 IE1 TR0 TF0 TR1 TF1'),
  P3: bitNumbers('RXD TXD INT0 INT1 T0 T1 WR RD'),
  ACC: bitNumbers('ACC0/ACC_0 ACC1/ACC_1 ACC2/ACC_2 ACC3/ACC_3 ACC4/ACC_4 ACC5/ACC_5 ACC6/ACC_6 ACC7/ACC_7'),
};

/** `~` of a set bit, which the compilers make a complement of the bit alone. */
const NOT_ONE = 0xfffe;

/** Unlike a bit-field, a `bit` becomes 1 for any value but zero. */
function bitOf(of: string, bit: number): RegisterSpec {
  const mask = 1 << bit;
  return {
    kind: 'custom',
    read: ({ registers }) => (registers.named(of).read(mask) >> bit) & 1,
    write: ({ registers }, value): void => {
      const whole = registers.named(of);
      whole.write((registers.readBack(whole) & ~mask) | (value !== 0 && value !== NOT_ONE ? mask : 0));
    },
  };
}

/** Timer 0 or 1, in its 13-bit, 16-bit or reloading mode. Parts with a faster core are given the classic pace, which is the slowest. */
function overflow(n: number): TimerFlag {
  const [high, low] = [`TH${n}`, `TL${n}`];
  const modeOf = (board: Board): number => (stored(board, 'TMOD') >> (4 * n)) & 15;
  return {
    timer: `timer ${n}`,
    mask: 1 << BITS.TCON[`TF${n}`],
    clocks: (board): number | undefined => {
      if (!(stored(board, 'TCON') & (1 << BITS.TCON[`TR${n}`]))) return undefined;
      const [top, bottom] = [stored(board, high) & 0xff, stored(board, low) & 0xff];
      // Mode 0 has 13 bits on the classic part and 16 on STC's; the longer is the safe one unless the count is plainly for 13.
      const mode0 = bottom < 0x20 ? 0x2000 - ((top << 5) | bottom) : 0x10000 - ((top << 8) | bottom);
      const cycles = [mode0, 0x10000 - ((top << 8) | bottom), 0x100 - bottom].at(modeOf(board));
      return cycles && cycles * CLOCKS_PER_CYCLE;
    },
    wrap: (board): void => {
      const reloads = modeOf(board) === 2;
      store(board, low, reloads ? stored(board, high) : 0);
      if (!reloads) store(board, high, 0);
    },
  };
}

const IDLE_OR_POWER_DOWN = 0x03;

const REGISTERS: Readonly<Record<string, RegisterSpec>> = {
  TCON: flagRegister('TCON', [overflow(0), overflow(1)]),
  TMOD: control('timer 0'),
  TH0: counter('timer 0'),
  TL0: counter('timer 0'),
  TH1: counter('timer 1'),
  TL1: counter('timer 1'),
  PCON: { kind: 'custom', write: ({ clock }, value) => void (value & IDLE_OR_POWER_DOWN && clock.waitOpen()) },
  ACC: PLAIN,
  B: PLAIN,
  // Drivers shift a byte and send the bit that fell out.
  CY: { kind: 'custom', read: ({ processor }) => processor.carry, write: ({ processor }, value) => void (processor.carry = Number(value !== 0)) },
};

function register(name: string): RegisterSpec | undefined {
  const [, port, pin] = /^P([0-7])(?:_?([0-7])(?:_bit)?)?$/.exec(name) ?? [];
  if (pin) return bitOf(`P${port}`, Number(pin));
  const spec: RegisterSpec | undefined = port ? { kind: 'port', port: `P${port}.`, mask: 0xff, resetLevels: PORT_RESET } : entryOf(REGISTERS, name);
  if (spec) return { ...spec, address: addressIn(ADDRESSES, name) };
  const owner = Object.keys(BITS).find((of) => Object.hasOwn(BITS[of], name));
  return owner === undefined ? undefined : bitOf(owner, BITS[owner][name]);
}

function rotation(bits: number, direction: 1 | -1): Native {
  return {
    returns: `uint${bits}_t`,
    steps: 6,
    run: ([value, count]): number => {
      const [whole, left] = [(value << (32 - bits)) >>> (32 - bits), (direction * count) & (bits - 1)];
      return (whole << left) | (whole >>> (bits - left));
    },
  };
}

const FUNCTIONS: Natives = {
  ...named('_nop_ NOP nop', NOP),
  _crol_: rotation(8, 1),
  _cror_: rotation(8, -1),
  _irol_: rotation(16, 1),
  _iror_: rotation(16, -1),
};

/** Keil's C51 and SDCC. */
export const I8051: Platform = {
  id: '8051',
  name: '8051',
  vendorFiles: /^((mcs51|atmel|stc)\/)?(regx?5[12]\w*|reg_?(89|9|1\d)\w+|80[35][12]|at89[a-z\d]+|p89[a-z\d]+|stc(\d+[a-z\d]*)|n76e\d+|c8051f\w+|intrins|absacc|sfr_macro)\.h$/,
  evidence: /^(_*sbit|_*sfr|P[0-3](_?[0-7])?|TMOD|T[HLRF][01]|_nop_|_*xdata|SCON|SBUF)$/,
  tools: /intel_mcs51|sdcc|c51/,
  target: { ...EIGHT_BIT, exposesCarry: true },
  linkerIgnoresCase: true,
  clock: { slowestHz: USUAL_HZ, usualHz: USUAL_HZ, fastestHz: 40e6, clocksPerInstruction: CLOCKS_PER_CYCLE, macros: ['FOSC', 'MAIN_Fosc'] },
  macros: '#define __C51__ 960\n#define XBYTE ((volatile unsigned char *)0)',
  types: { bit: '__flag', __bit: '__flag' },
  functions: FUNCTIONS,
  register,
  registerAt: (address) => ADDRESSES.get(address),
};

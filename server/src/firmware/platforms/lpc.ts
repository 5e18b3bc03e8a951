import type { Board } from '../board/board';
import type { Port } from '../board/pins';
import type { RegisterSpec } from '../board/registers';
import { entryOf, named, type Native, type Natives } from '../interpret/native';
import { withBitBand } from './parts/bit-band';
import { cortexM } from './parts/cortex-m';
import { periodFlag, timerOf, timerSetting } from './parts/free-timer';
import { readLevel, receivedByte } from './parts/io';
import { combine, type Part, SET_UP } from './parts/part';
import { ARM, type Platform } from './platform';

const CRYSTAL_HZ = 12e6;
const FASTEST_ARM7_HZ = 60e6;

const portName = (number: number | string): string => `P${number}.`;
const KINDS: Readonly<Record<string, 'port' | 'set' | 'clear' | 'toggle'>> = { PIN: 'port', DATA: 'port', SET: 'set', CLR: 'clear', NOT: 'toggle' };

function plainPort(number: string, member: string, mask?: number): RegisterSpec | undefined {
  if (member === 'DIR') return { kind: 'direction', port: `DIR${number}.` };
  const kind = entryOf(KINDS, member);
  return kind && { kind, port: portName(number), mask };
}

/** The pins that FIOMASK shields, by port. */
const createMasks = (): Map<string, number> => new Map();

/** A register of the fast ports; `lane` picks one byte (0 to 3) or one half (L, H or U). */
function fastPort(name: string, number: string, member: string, lane = ''): RegisterSpec | undefined {
  const [shift, width] = lane === '' ? [0, 32] : /\d/.test(lane) ? [8 * Number(lane), 8] : [lane === 'L' ? 0 : 16, 16];
  const own = (2 ** width - 1) << shift;
  const masked = (board: Board): number => board.state(createMasks).get(number) ?? 0;
  const portOf = ({ pins }: Board): Port => pins.port(portName(number));
  if (member === 'DIR') return { kind: 'direction', port: `DIR${number}.`, mask: own >>> shift, shift };
  if (member === 'MASK') {
    return { kind: 'custom', read: (board) => (masked(board) & own) >>> shift, write: (board, value) => void board.state(createMasks).set(number, (masked(board) & ~own) | ((value << shift) & own)) };
  }
  return {
    kind: 'custom',
    read: (board): number => {
      if (member !== 'PIN') return 0;
      const open = own & ~masked(board);
      return ((board.registers.modifying ? board.pins.latch(portOf(board)) : board.readPins(name, portOf(board), open)) & open) >>> shift;
    },
    write: (board, value) => board.pins.write(portOf(board), (member === 'PIN' ? own : (value << shift) & own) & ~masked(board), member === 'CLR' ? 0 : value << shift),
  };
}

function gpioRegister(name: string): RegisterSpec | undefined {
  const legacy = /^(?:GPIO([01])_IO|IO([01])?)(PIN|SET|CLR|DIR)([01])?$/.exec(name);
  if (legacy) return plainPort(legacy[1] ?? legacy[2] ?? legacy[4] ?? '0', legacy[3]);
  const fast = /^(?:FIO(\d)|LPC_GPIO(\d)\.FIO)(PIN|SET|CLR|DIR|MASK)([0-3LHU])?$/.exec(name);
  if (fast) return fastPort(name, fast[1] ?? fast[2], fast[3], fast[4]);
  const [, number, member, mask] = /^LPC_GPIO(\d)\.([A-Z_]+)(?:\.(\d+))?$/.exec(name) ?? [];
  if (number) return mask === undefined ? plainPort(number, member) : plainPort(number, 'DATA', Number(mask));
  const [, action, port] = /^LPC_GPIO(?:_PORT)?\.(PIN|SET|CLR|NOT|DIR)\.?(\d)$/.exec(name) ?? [];
  return action ? plainPort(port, action) : undefined;
}

const RESET_COUNTER = 2;
const STOP_ON_MATCH = 4;
const createBus = (): { divider: number; stopping: Set<string> } => ({ divider: 4, stopping: new Set() });
const clocksPerTick = (board: Board, name: string): number => (timerOf(board, name).prescale + 1) * board.state(createBus).divider;

function count(board: Board, name: string): number {
  const timer = timerOf(board, name);
  const ticks = timer.ticks(clocksPerTick(board, name));
  return board.state(createBus).stopping.has(name) ? Math.min(ticks, timer.top) : ticks % 2 ** 32;
}

function timerRegister(name: string, member: string): RegisterSpec | undefined {
  return entryOf<RegisterSpec>({
    TC: { kind: 'custom', read: (board) => count(board, name), write: (board, value) => timerOf(board, name).restart(value, clocksPerTick(board, name)) },
    // The count stands still until the timer is enabled, so the time since its reset must not count.
    TCR: { kind: 'custom', write: (board, value, before) => ((value | before) & RESET_COUNTER || !(before & 1) ? timerOf(board, name).restart() : undefined) },
    MCR: { kind: 'custom', write: (board, value) => void board.state(createBus).stopping[value & STOP_ON_MATCH ? 'add' : 'delete'](name) },
    IR: periodFlag((board) => (timerOf(board, name).awaitPeriod(clocksPerTick(board, name)), 1)),
    PR: timerSetting(name, 'prescale'),
    MR0: timerSetting(name, 'top'),
  }, member);
}

const CONTROL = { INTERRUPT: 0x08, STOP: 0x10, START: 0x20, ENABLED: 0x40, ACKNOWLEDGE: 0x04 };
const STATUS = { started: 0x08, restarted: 0x10, writing: 0x18, written: 0x28, reading: 0x40, read: 0x50, readLast: 0x58, idle: 0xf8 };
const createMaster = (): { status: number; acknowledges: boolean } => ({ status: STATUS.idle, acknowledges: false });

function setControl(board: Board, bits: number): void {
  const master = board.state(createMaster);
  master.acknowledges ||= (bits & CONTROL.ACKNOWLEDGE) !== 0;
  if (bits & CONTROL.STOP) {
    board.i2c.stop();
    master.status = STATUS.idle;
  }
  if (bits & CONTROL.START) {
    board.i2c.start();
    master.status = master.status === STATUS.idle ? STATUS.started : STATUS.restarted;
  }
}

function sendData(board: Board, value: number): void {
  const master = board.state(createMaster);
  if (master.status === STATUS.idle) return;
  board.i2c.send(value);
  master.status = master.status > STATUS.restarted ? STATUS.written : value & 1 ? STATUS.reading : STATUS.writing;
}

/** While reading, the first look finds the address acknowledged, and each later one a byte. */
function readStatus(board: Board): number {
  const master = board.state(createMaster);
  const { status } = master;
  if (status === STATUS.reading) master.status = STATUS.read;
  return status === STATUS.read && !master.acknowledges ? STATUS.readLast : status;
}

const I2C_REGISTERS: Readonly<Record<string, RegisterSpec>> = {
  CONSET: { kind: 'custom', read: (board) => CONTROL.ENABLED | (board.state(createMaster).status === STATUS.idle ? 0 : CONTROL.INTERRUPT), write: setControl },
  CONCLR: { kind: 'custom', read: () => 0, write: (board, bits) => void (board.state(createMaster).acknowledges &&= !(bits & CONTROL.ACKNOWLEDGE)) },
  DAT: { kind: 'custom', read: receivedByte, write: sendData },
  STAT: { kind: 'custom', read: readStatus },
};

const CONVERSION_DONE = 0x8000_0000;
const CLOCK_REGISTERS: Readonly<Record<string, RegisterSpec>> = {
  PLLCFG: { kind: 'custom', write: ({ clock }, value) => clock.select(CRYSTAL_HZ * ((value & 0x1f) + 1) <= FASTEST_ARM7_HZ ? CRYSTAL_HZ * ((value & 0x1f) + 1) : undefined) },
  VPBDIV: { kind: 'custom', write: (board, value) => void (board.state(createBus).divider = value & 3 || 4) },
};

function register(name: string): RegisterSpec | undefined {
  const timer = /^(?:T(\d)|LPC_(TIM\d|TMR\d\dB\d|CT\d\dB\d)\.)([A-Z]+0?)$/.exec(name);
  if (timer) return timerRegister(timer[2] ?? `TIM${timer[1]}`, timer[3]);
  const member = /^(?:I2C?\d?_?(?:I2)?|LPC_I2C\d?\.(?:I2)?)(CONSET|CONCLR|DAT|STAT)$/.exec(name)?.[1];
  if (member) return I2C_REGISTERS[member];
  // Ten bits from bit 6, which is also where the upper ten of twelve lie.
  if (/^(AD[01]?|LPC_ADC\.(AD)?)(GDR|DR\.?\d?)$/.test(name)) return { kind: 'custom', read: (board) => CONVERSION_DONE + (board.input(name, 512) << 6) };
  if (/^LPC_(GPIO|TIM|I2C)\d$/.test(name)) return { kind: 'block' };
  return gpioRegister(name) ?? entryOf(CLOCK_REGISTERS, name.replace('PLL0', 'PLL').replace('APB', 'VPB'));
}

const LEGACY_MEMBERS = new Map([[0, 'PIN'], [4, 'SET'], [8, 'DIR'], [0xc, 'CLR']]);
const FAST_MEMBERS = new Map([[0, 'DIR'], [0x10, 'MASK'], [0x14, 'PIN'], [0x18, 'SET'], [0x1c, 'CLR']]);
const PORT_BLOCKS = [
  { prefix: 'IO', base: 0xe002_8000, size: 0x10, count: 2, members: LEGACY_MEMBERS },
  { prefix: 'FIO', base: 0x3fff_c000, size: 0x20, count: 5, members: FAST_MEMBERS },
  { prefix: 'FIO', base: 0x2009_c000, size: 0x20, count: 5, members: FAST_MEMBERS },
];

function registerAt(address: number): string | undefined {
  const block = PORT_BLOCKS.find(({ base, size, count: ports }) => address >= base && address < base + size * ports);
  const member = block?.members.get((address - block.base) % block.size);
  return block && member && `${block.prefix}${Math.floor((address - block.base) / block.size)}${member}`;
}

/** `skipped` arguments stand before the port's number. */
function onPort(skipped: number, run: (board: Board, port: Port, values: readonly number[]) => number | void): Native {
  return { steps: 8, run: (values, { board }) => run(board, board.pins.port(portName(values[skipped])), values.slice(skipped + 1)) };
}

/** NXP's older driver library, and LPCOpen. */
const FUNCTIONS: Natives = {
  ...named('GPIO_SetValue FIO_SetValue', onPort(0, ({ pins }, port, [mask]) => pins.write(port, mask, -1))),
  ...named('GPIO_ClearValue FIO_ClearValue', onPort(0, ({ pins }, port, [mask]) => pins.write(port, mask, 0))),
  ...named('GPIO_ReadValue FIO_ReadValue', onPort(0, (board, port) => board.readPins(`GPIO_ReadValue(${port.prefix})`, port, -1))),
  ...named('Chip_GPIO_SetPinState Chip_GPIO_WritePortBit', onPort(1, ({ pins }, port, [bit, level]) => pins.set({ port, bit }, level))),
  Chip_GPIO_SetPinOutHigh: onPort(1, ({ pins }, port, [bit]) => pins.set({ port, bit }, 1)),
  Chip_GPIO_SetPinOutLow: onPort(1, ({ pins }, port, [bit]) => pins.set({ port, bit }, 0)),
  ...named('Chip_GPIO_GetPinState Chip_GPIO_ReadPortBit', onPort(1, (board, port, [bit]) => readLevel(board, 'Chip_GPIO_GetPinState', { port, bit }))),
  ...named('GPIO_SetDir FIO_SetDir PINSEL_ConfigPin Chip_GPIO_Init Chip_GPIO_SetPinDIROutput Chip_GPIO_SetPinDIRInput Chip_IOCON_PinMux Board_Init', SET_UP),
};

const PERIPHERALS: Part = { register, registerAt, functions: FUNCTIONS };

/** The start-up file, which is assembly, usually turns the PLL on; without it the part runs from its crystal. */
export const LPC_ARM7: Platform = {
  ...PERIPHERALS,
  id: 'lpc2000',
  name: 'LPC2000',
  vendorFiles: /(^|\/)(io)?lpc2[\dx]{3}\.h$/,
  evidence: /^(IO[01]?(PIN|SET|CLR|DIR)[01]?|FIO\d(PIN|SET|CLR|DIR)\w?|PINSEL[012]|VPBDIV|PLL0?FEED)$/,
  target: ARM,
  // Loads and branches take three clocks on an ARM7.
  clock: { slowestHz: CRYSTAL_HZ, usualHz: FASTEST_ARM7_HZ, fastestHz: 72e6, clocksPerInstruction: 2, macros: [] },
  macros: '#define __irq',
};

export const LPC_CORTEX: Platform = {
  ...combine(withBitBand(PERIPHERALS), cortexM()),
  id: 'lpc',
  name: 'LPC (Cortex-M)',
  vendorFiles: /(^|\/)(system_)?lpc(1[1357]|4[03]|8)[\dux_]+(_(gpio|pinsel|clkpwr|libcfg\w*))?\.[ch]$/,
  evidence: /^(LPC_[A-Z]\w+|FIO(PIN|SET|CLR|DIR|MASK)|Chip_GPIO_\w+)$/,
  tools: /nxplpc/,
  target: ARM,
  clock: { slowestHz: CRYSTAL_HZ, usualHz: 100e6, fastestHz: 204e6, clocksPerInstruction: 1, macros: [] },
};

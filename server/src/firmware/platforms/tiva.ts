import type { Board } from '../board/board';
import type { Port } from '../board/pins';
import { ASSUMED } from '../board/processor';
import type { RegisterSpec } from '../board/registers';
import { entryOf, named, type Native, type Natives } from '../interpret/native';
import { withBitBand } from './parts/bit-band';
import { cortexM } from './parts/cortex-m';
import { periodFlag, timerOf, timerSetting } from './parts/free-timer';
import { ADC_SAMPLE_12_BIT, receivedByte, sampleInto, stateI2cSpeed } from './parts/io';
import { answers, combine, numberIn, type Part, prefixed, SET_UP } from './parts/part';
import { ARM, type Platform } from './platform';

const LETTERS = 'ABCDEFGHJKLMNPQ';
const BLOCK = 0x1000;
const AHB_PORTS = 0x4005_8000;
const APB_PORTS = [0x4000_4000, 0x4000_5000, 0x4000_6000, 0x4000_7000, 0x4002_4000, 0x4002_5000, 0x4002_6000, 0x4002_7000, 0x4003_d000];
/** Bits 9 to 2 of an address in this range choose the pins that a read or a write touches. */
const DATA_RANGE = 0x400;
const I2C_BASE = 0x4002_0000;
const TIMER_BASE = 0x4003_0000;
const PORT_MEMBERS = new Map([[DATA_RANGE, 'DIR'], [0x510, 'PUR']]);
const I2C_MEMBERS = new Map([[0, 'MSA'], [4, 'MCS'], [8, 'MDR']]);
const TIMER_MEMBERS = new Map([[0x1c, 'RIS'], [0x28, 'TAILR'], [0x38, 'TAPR']]);

const INTERNAL_HZ = 16e6;
const PLL_HZ = 400e6;
const CLOCKS_PER_DELAY_LOOP = 3;
/** Above this the flash needs wait states, and the delay loop may take longer. */
const FASTEST_FLASH_HZ = 40e6;

/** The fields of the clock's configuration word, which are those of RCC and RCC2. */
const RCC = { USE_DIVIDER: 0x40_0000, BYPASS: 0x3800, INTERNAL: 0x10, CRYSTAL: 0x7c0, WIDE: 0x8000_0000, HALVES: 0xc000_0000 };
const CRYSTALS = new Map([[0x380, 8], [0x540, 16], [0x600, 20], [0x680, 25]]);
const MCS = { RUN: 1, START: 2, STOP: 4, ACK: 8, BUSY: 1, ERROR: 2, ADRACK: 4, DATACK: 8, ARBLST: 0x10, IDLE: 0x20, BUSBSY: 0x40 };
const WEAK_PULL_UP = 0xa;

const CONSTANTS: Readonly<Record<string, number>> = {
  ...prefixed('I2C_MCS_', MCS),
  ...prefixed('I2C_MASTER_CMD_', {
    SINGLE_SEND: 7, SINGLE_RECEIVE: 7, BURST_SEND_START: 3, BURST_SEND_CONT: 1, BURST_SEND_FINISH: 5, BURST_SEND_STOP: 4,
    BURST_RECEIVE_START: 0xb, BURST_RECEIVE_CONT: 9, BURST_RECEIVE_FINISH: 5,
  }),
  ...prefixed('NVIC_ST_CTRL_', { ENABLE: 1, INTEN: 2, CLK_SRC: 4, COUNT: 0x1_0000 }),
  ...Object.fromEntries([...CRYSTALS].map(([code, megahertz]) => [`SYSCTL_XTAL_${megahertz}MHZ`, code])),
  SYSCTL_USE_PLL: 0, SYSCTL_USE_OSC: RCC.BYPASS, SYSCTL_OSC_MAIN: 0, SYSCTL_OSC_INT: RCC.INTERNAL, SYSCTL_SYSDIV_1: 0x780_0000, SYSCTL_CFG_VCO_480: 0, SYSCTL_CFG_VCO_320: 0,
  NVIC_ST_RELOAD_M: 0xff_ffff, GPIO_O_DATA: 0, GPIO_O_DIR: DATA_RANGE, GPIO_PIN_TYPE_STD_WPU: WEAK_PULL_UP, I2C_MASTER_ERR_NONE: 0, TIMER_RIS_TATORIS: 1,
};

function portBase(letter: string, isAhb: boolean): number {
  const index = LETTERS.indexOf(letter);
  return (isAhb ? undefined : APB_PORTS.at(index)) ?? AHB_PORTS + BLOCK * index;
}

function letterAt(address: number): string | undefined {
  const base = address - (address % BLOCK);
  return LETTERS[APB_PORTS.includes(base) ? APB_PORTS.indexOf(base) : (base - AHB_PORTS) / BLOCK];
}

function constant(name: string): number | undefined {
  const [, letter, ahb] = /^GPIO_PORT([A-HJ-NPQ])(_AHB)?_BASE$/.exec(name) ?? [];
  if (letter) return portBase(letter, ahb !== undefined);
  const [, unit, index] = /^(GPIO_PIN_|I2C|TIMER)([0-7])(?:_BASE)?$/.exec(name) ?? [];
  if (unit === 'GPIO_PIN_') return 1 << Number(index);
  if (unit && name.endsWith('_BASE')) return (unit === 'I2C' ? I2C_BASE : TIMER_BASE) + BLOCK * Number(index);
  const [whole, halved] = [numberIn(name, /^SYSCTL_SYSDIV_([2-9]|\d\d)$/), numberIn(name, /^SYSCTL_SYSDIV_(\d+)_5$/)];
  if (whole !== undefined) return (whole > 16 ? RCC.WIDE : 0) + RCC.USE_DIVIDER + (whole - 1) * 2 ** 23;
  return halved === undefined ? entryOf(CONSTANTS, name) : RCC.HALVES + halved * 2 ** 23;
}

function clockOf(config: number): number | undefined {
  if (config >>> 0 >= RCC.HALVES) return PLL_HZ / (((config >> 22) & 0x7f) + 1);
  const divider = config & RCC.USE_DIVIDER ? ((config >> 23) & 0x3f) + 1 : 1;
  if ((config & RCC.BYPASS) === 0) return Math.min(80e6, PLL_HZ / 2 / divider);
  const megahertz = CRYSTALS.get(config & RCC.CRYSTAL);
  return config & RCC.INTERNAL ? INTERNAL_HZ / divider : megahertz && (megahertz * 1e6) / divider;
}

const createMaster = (): { header: number; data: number } => ({ header: 0, data: 0 });

function control(board: Board, command: number): void {
  const { header, data } = board.state(createMaster);
  if (command & MCS.START) {
    board.i2c.start();
    board.i2c.send(header);
  }
  if (command & MCS.RUN) board.i2c.send(data);
  if (command & MCS.STOP) board.i2c.stop();
}

const I2C_REGISTERS: Readonly<Record<string, RegisterSpec>> = {
  MSA: { kind: 'custom', read: (_, stored) => stored, write: (board, value) => void (board.state(createMaster).header = value) },
  MDR: { kind: 'custom', read: receivedByte, write: (board, value) => void (board.state(createMaster).data = value) },
  MCS: { kind: 'custom', read: () => 0, write: control },
};

function timerRegister(name: string, member: string): RegisterSpec | undefined {
  if (member === 'TAILR' || member === 'TAPR') return timerSetting(name, member === 'TAPR' ? 'prescale' : 'top');
  return member === 'RIS' ? periodFlag((board) => (timerOf(board, name).awaitPeriod(timerOf(board, name).prescale + 1), 1)) : undefined;
}

const CORE = cortexM(({ clock }) => clock.hz / (INTERNAL_HZ / 4));
const SYSTICK: Readonly<Record<string, string>> = { NVIC_ST_CTRL_R: 'SysTick.CTRL', NVIC_ST_RELOAD_R: 'SysTick.LOAD', NVIC_ST_CURRENT_R: 'SysTick.VAL' };

/** `GPIO_PORTB_DATA_R` in TI's headers is `GPIOB->DATA` in CMSIS; an index after either is a mask. */
function register(name: string): RegisterSpec | undefined {
  const [, letter, ahb, member, index] = /^GPIO(?:_PORT)?([A-HJ-NPQ])(_AHB)?(?:[._](DATA(?:_BITS)?|DIR|PUR)(?:_R)?(?:\.(\d+))?)?$/i.exec(name) ?? [];
  if (letter && !member) return name.startsWith('GPIO_') ? undefined : { kind: 'block' };
  if (letter && member === 'DIR') return { kind: 'direction', port: `DIR${letter}`, mask: 0xff };
  if (letter && member === 'PUR') return { kind: 'custom', write: ({ pins }, value) => pins.setPullUps(pins.port(`P${letter}`), -1, value) };
  if (letter && name.endsWith('BITS_R')) return { kind: 'custom', read: () => portBase(letter, ahb !== undefined) };
  const mask = index === undefined ? 0xff : Number(index) & 0xff;
  // A bit-band alias is worked out from the whole port's address.
  if (letter) return { kind: 'port', port: `P${letter}`, mask, address: name.endsWith('DATA_R') ? portBase(letter, ahb !== undefined) + 4 * mask : undefined };
  const [, unit, part] = /^(I2C\d|W?TIMER\d|ADC\d)(?:[._]([A-Z\d]+)(?:_R)?)?$/.exec(name) ?? [];
  if (!unit) return CORE.register?.(entryOf(SYSTICK, name) ?? name);
  if (!part) return { kind: 'block' };
  if (unit.startsWith('ADC')) return part.startsWith('SSFIFO') ? { kind: 'input', sample: ADC_SAMPLE_12_BIT } : undefined;
  return unit.startsWith('I2C') ? entryOf(I2C_REGISTERS, part) : timerRegister(unit, part);
}

function registerAt(address: number): string | undefined {
  const [letter, offset] = [letterAt(address), address % BLOCK];
  if (letter && offset < DATA_RANGE) return `GPIO${letter}.DATA.${offset >> 2}`;
  if (letter) return PORT_MEMBERS.has(offset) ? `GPIO${letter}.${PORT_MEMBERS.get(offset)}` : undefined;
  const within = (unit: string, base: number, count: number, members: ReadonlyMap<number, string>): string | undefined =>
    address >= base && address < base + count * BLOCK && members.has(offset) ? `${unit}${Math.floor((address - base) / BLOCK)}.${members.get(offset)}` : undefined;
  return within('I2C', I2C_BASE, 4, I2C_MEMBERS) ?? within('TIMER', TIMER_BASE, 6, TIMER_MEMBERS);
}

function onPort(run: (board: Board, port: Port, values: readonly number[]) => number | void): Native {
  return {
    steps: 4,
    run: ([base, ...values], { board }): number | void => {
      const letter = letterAt(base);
      return letter ? run(board, board.pins.port(`P${letter}`), values) : board.unknown('This call is given a port that could not be worked out.');
    },
  };
}

function delayLoops({ clock, processor }: Board, count: number): void {
  if (processor.taint & ASSUMED) return clock.waitOpen();
  clock.waitClocks(count * CLOCKS_PER_DELAY_LOOP, count * (CLOCKS_PER_DELAY_LOOP + Number(clock.hz > FASTEST_FLASH_HZ)));
}

const master = (run: (board: Board, values: readonly number[]) => number | void): Native => ({ steps: 6, run: ([, ...values], { board }) => run(board, values) });

const DRIVERLIB: Natives = {
  GPIOPinWrite: onPort(({ pins }, port, [mask, levels]) => pins.write(port, mask & 0xff, levels)),
  GPIOPinRead: onPort((board, port, [mask]) => board.readPins(`GPIOPinRead(${port.prefix})`, port, mask) & mask),
  GPIOPadConfigSet: onPort((board, port, [mask, , type]) => board.pins.setPullUps(port, mask, type === WEAK_PULL_UP ? -1 : 0)),
  SysCtlDelay: { isInert: true, steps: 2, run: ([count], { board }) => delayLoops(board, count) },
  SysCtlClockSet: { run: ([config], { board }) => (board.clock.select(board.processor.taint ? undefined : clockOf(config)), board.clock.waitOpen()) },
  SysCtlClockFreqSet: { returns: 'uint32_t', run: ([, hz], { board }) => (board.clock.select(hz), board.clock.waitOpen(), (board.processor.taint = 0), hz) },
  SysCtlClockGet: { returns: 'uint32_t', steps: 40, run: (_, { board }) => board.clock.hz },
  SysCtlPeripheralReady: { run: (_, { board }) => ((board.processor.taint = 0), 1) },
  SysTickPeriodSet: { run: ([clocks], { board }) => void (timerOf(board, 'SysTick').top = clocks - 1) },
  SysTickValueGet: { returns: 'uint32_t', run: (_, { board }) => board.registers.named('SysTick.VAL').read() },
  I2CMasterInitExpClk: master((board, [, isFast]) => stateI2cSpeed(board, isFast ? 400_000 : 100_000)),
  I2CMasterSlaveAddrSet: master((board, [address, isRead]) => void (board.state(createMaster).header = (address << 1) | Number(isRead !== 0))),
  I2CMasterDataPut: master((board, [value]) => void (board.state(createMaster).data = value)),
  I2CMasterDataGet: master(receivedByte),
  I2CMasterControl: master((board, [command]) => control(board, command)),
  ...named('I2CMasterBusy I2CMasterBusBusy I2CMasterErr', answers(0)),
  ADCSequenceDataGet: sampleInto(2, 1),
  ...named('SysCtlPeripheralEnable SysCtlPeripheralReset GPIOPinConfigure GPIODirModeSet SysTickEnable IntMasterEnable FPUEnable FPULazyStackingEnable', SET_UP),
};

const TIVAWARE: Part = {
  macros: `#define HWREG(address) (*(volatile uint32_t *)(address))
#define HWREGH(address) (*(volatile uint16_t *)(address))
#define HWREGB(address) (*(volatile uint8_t *)(address))
#define HWREGBITW(address, bit) HWREG(0x42000000 + ((uint32_t)(address) - 0x40000000) * 32 + (bit) * 4)`,
  types: { tBoolean: 'uint8_t' },
  constant,
  register,
  registerAt,
  functions: DRIVERLIB,
  functionLike: (name): Native | undefined => {
    const plain = name.replace(/^(ROM|MAP)_/, '');
    return entryOf(DRIVERLIB, plain) ?? (plain.startsWith('GPIOPinType') ? SET_UP : undefined);
  },
};

export const TIVA: Platform = {
  ...combine(withBitBand(TIVAWARE), CORE),
  id: 'tiva',
  name: 'Tiva C',
  vendorFiles: /(^|\/)((system_)?(tm4c|lm4f|lm3s)\d[a-z\d]+\.[ch]|driverlib\/(sysctl|pin_map|rom|rom_map|systick)\.h|inc\/hw_(gpio|types|ints|i2c)\.h)$/,
  evidence: /^(GPIO_PORT[A-Q]_\w+|(ROM_|MAP_)?(SysCtl[A-Z]\w+|GPIOPin[A-Z]\w+)|SYSCTL(_\w+)?|NVIC_ST_\w+)$|RCGC/,
  tools: /titiva/,
  target: ARM,
  clock: { slowestHz: INTERNAL_HZ, usualHz: INTERNAL_HZ, fastestHz: 120e6, clocksPerInstruction: 1, macros: [] },
};

import type { Board } from '../../board/board';
import type { Pin } from '../../board/pins';
import type { UserFunction } from '../../interpret/functions';
import { delay, entryOf, input, named, type Native, type Natives, NOTHING } from '../../interpret/native';
import type { Type } from '../../interpret/types';
import { sendEach, textWithTaints } from '../../runtime/print-class';
import { cycles } from '../parts/delays';
import { I2C_READ, I2C_STOP, i2cStart, i2cWrite } from '../parts/i2c-calls';
import { ADC_SAMPLE_10_BIT } from '../parts/registers';
import { CCS_PRINTF } from './ccs-printf';
import { type PicFamily, picRegisters } from './registers';
import type { Platform } from '../platform';
import type { Signs } from '../signs';

/** CCS names a part's header after the part alone. */
export const CCS_HEADER = /^(1[0268]l?[fc]|24[fhe]|3[03][fe])[a-z\d]+\.h$/;

export const isCcs = (signs: Signs): boolean => signs.includes(CCS_HEADER) || signs.contains(/^[ \t]*#[ \t]*(fuses\b|use[ \t]+delay\b)/im);

const PORTS = [...'ABCDEFG'];
const CLOCK_MACRO = '__ccs_clock';
const FASTEST_HZ = 140e6;
/** `PIN_A0` is eight times the address of port A, as on a PIC16; other numbers follow from that. */
const FIRST_PIN = 40;
/** The first port's address on a PIC18, for programs that spell out their own pin numbers. */
const FIRST_PIC18_PIN = 0xf80 * 8;

function clockOf(options: string): string | undefined {
  const [, digits, unit = ''] = /clock\s*=\s*([\d.,_]*\d)\s*([km]?)/i.exec(options) ?? /(?:crystal|xtal|osc\w*|int\w*)\s*=\s*([\d.,_]*\d)\s*([km]?)/i.exec(options) ?? [];
  const hz = Number(digits?.replace(/[,_]/g, '')) * ({ k: 1e3, m: 1e6 }[unit.toLowerCase()] ?? 1);
  return hz <= FASTEST_HZ ? `#define ${CLOCK_MACRO} ${Math.round(hz)}` : undefined;
}

function translate(directive: string, rest: string): string | undefined {
  if (directive === 'use') return /^delay\b/i.test(rest) ? clockOf(rest) : undefined;
  const [, name, place] = /^(\w+)\s*=\s*(.+?);?$/.exec(rest) ?? [];
  if (!name) return undefined;
  if (directive === 'byte' || directive === 'locate' || directive === 'word') {
    return `${directive === 'word' ? 'int16' : 'int8'} ${name} @ (${place});`;
  }
  if (directive !== 'bit') return undefined;
  const [, whole, bit] = /^(.+?)\s*\.\s*(\d+)$/.exec(place) ?? [];
  if (!whole) return `int1 ${name} @ (${place});`;
  return /^[a-z_]\w*$/i.test(whole) ? `sbit ${name} at ${whole}.b${bit};` : `int1 ${name} @ ((${whole}) * 8 + ${bit});`;
}

/** CCS calls a function of one character once for each character of a string. */
function adaptCall(callee: UserFunction, given: readonly Type[]): Native | undefined {
  const { parameters } = callee.type;
  if (parameters.length !== 1 || parameters[0].kind !== 'integer' || parameters[0].size !== 1 || given[0]?.kind !== 'array') return undefined;
  return {
    hasFrame: true,
    run: ([address], machine): void => {
      const { text, taints } = textWithTaints(machine, address, given[0]);
      sendEach(machine, text, taints, (frame) => callee.invoke(frame, 0));
    },
  };
}

function pinFunctions(width: number): Natives {
  const split = (number: number): { letter: string; bit: number } => {
    const index = number - (number >= FIRST_PIC18_PIN ? FIRST_PIC18_PIN : FIRST_PIN);
    return { letter: PORTS[Math.floor(index / width)] ?? '?', bit: index & (width - 1) };
  };
  const pinOf = ({ pins }: Board, number: number): Pin => ({ port: pins.port(`R${split(number).letter}`), bit: split(number).bit });
  const write = (level: (given: number, now: number) => number): Native => ({
    steps: 2,
    run: ([number, given], { board }): void => {
      const pin = pinOf(board, number);
      board.pins.set(pin, level(given, (board.pins.latch(pin.port) >> pin.bit) & 1));
    },
  });
  const read: Native = { run: ([number], { board }) => board.readPin(`input(PIN_${split(number).letter}${split(number).bit})`, pinOf(board, number)) };
  return {
    output_high: write(() => 1),
    output_low: write(() => 0),
    output_bit: write((given) => given),
    output_toggle: write((_, now) => 1 - now),
    ...named('input input_state', read),
    ...named('output_float output_drive', NOTHING),
  };
}

const portFunctions = (letter: string): [string, Native][] => [
  [`output_${letter.toLowerCase()}`, { steps: 2, run: ([value], { board }) => board.registers.named(`PORT${letter}`).write(value) }],
  [`input_${letter.toLowerCase()}`, { run: (_, { board }) => board.registers.named(`PORT${letter}`).read() }],
  [`set_tris_${letter.toLowerCase()}`, { run: ([value], { board }) => board.registers.named(`TRIS${letter}`).write(value) }],
];

/** `getenv("SFR:PORTB")`, `getenv("BIT:RB0")` and `getenv("CLOCK")`. */
const getenv: Native = {
  returns: 'uint32_t',
  run: ([text], { memory, board }): number => {
    const [kind, name = ''] = memory.readText(text).toUpperCase().split(':');
    if (kind === 'CLOCK') return board.clock.hz;
    const { address, spec } = board.registers.named(name);
    if (kind === 'SFR') return address;
    if (kind === 'BIT') return spec?.kind === 'bits' ? board.registers.named(spec.of).address * 8 + spec.bit : address * 8;
    return board.unknown(`getenv("${kind}") is not supported, so its value is unknown.`);
  },
};

const FUNCTIONS: Natives = {
  ...CCS_PRINTF,
  ...Object.fromEntries(PORTS.flatMap(portFunctions)),
  delay_ms: delay(1000),
  delay_us: delay(1),
  delay_cycles: cycles(1),
  getenv,
  make16: { returns: 'uint16_t', run: ([high, low]) => (high << 8) | (low & 0xff) },
  make32: { returns: 'uint32_t', run: (values, _, { types }) => values.reduce((all, value, index) => all * 2 ** (8 * Math.min(types[index].size, values.length > 2 ? 1 : 2)) + value, 0) },
  ...named('restart_wdt enable_interrupts disable_interrupts set_adc_channel setup_adc setup_adc_ports', NOTHING),
  i2c_start: i2cStart(),
  i2c_write: i2cWrite(),
  i2c_read: I2C_READ,
  i2c_stop: I2C_STOP,
};

const MACROS = `#define bit_test(value, n) (((value) >> (n)) & 1)
#define bit_set(value, n) ((value) |= (int32)1 << (n))
#define bit_clear(value, n) ((value) &= ~((int32)1 << (n)))
#define make8(value, n) ((int8)((value) >> (8 * (n))))
#define swap(value) ((value) = (value) << 4 | (value) >> 4)`;

/** The integer types, unsigned unless stated. Arithmetic on them is still done in 16 bits at least, where CCS may use 8. */
function integerTypes(family: PicFamily): Record<string, string> {
  const common = { int1: '__bit', boolean: '__bit', BOOLEAN: '__bit', byte: 'uint8_t', BYTE: 'uint8_t', float32: 'float' };
  if (family === 'pic24') return { ...common, int8: 'int8_t', int16: 'int16_t', int32: 'int32_t' };
  const widths = Object.entries({ int: 8, long: 16, 'long long': 32, int8: 8, int16: 16, int32: 32 });
  const sized = widths.flatMap(([name, bits]): [string, string][] => [[name, `uint${bits}_t`], [`unsigned ${name}`, `uint${bits}_t`], [`signed ${name}`, `int${bits}_t`]]);
  return { ...common, ...Object.fromEntries(sized), short: '__bit', 'unsigned short': '__bit' };
}

/** CCS C. It ignores letter case unless the program has `#case`. */
export function ccs(pic: Platform, family: PicFamily, signs: Signs): Platform {
  const width = family === 'pic24' ? 16 : 8;
  const foldsCase = !signs.contains(/^[ \t]*#[ \t]*case\b/im);
  const compiler = { pic16: '__PCM__', pic18: '__PCH__', pic24: '__PCD__' }[family];
  // Unless `#device adc=10` asks for more, a reading has 8 bits.
  const sample = signs.contains(/^[ \t]*#[ \t]*device\b.*adc\s*=\s*1\d/im) ? ADC_SAMPLE_10_BIT : ADC_SAMPLE_10_BIT >> 2;
  return {
    ...pic,
    ...picRegisters(family, true),
    id: `ccs ${family} ${foldsCase}`,
    name: 'PIC (CCS C)',
    clock: { ...pic.clock, fastestHz: FASTEST_HZ, macros: [CLOCK_MACRO] },
    foldsCase,
    ignoresCase: true,
    macros: `${MACROS}\n#define ${foldsCase ? compiler.toLowerCase() : compiler} 1`,
    types: integerTypes(family),
    functions: { ...FUNCTIONS, ...pinFunctions(width), read_adc: input(sample, 'uint16_t') },
    constant: (name): number | undefined => {
      const [, letter, bit] = /^PIN_([A-G])(1?\d)$/.exec(name.toUpperCase()) ?? [];
      return letter ? FIRST_PIN + PORTS.indexOf(letter) * width + Number(bit) : entryOf({ null: 0 }, name);
    },
    translate,
    adaptCall,
  };
}

import type { Board } from '../../board/board';
import type { Pins, Port } from '../../board/pins';
import type { RegisterSpec } from '../../board/registers';
import { entryOf, named, type Native, type Natives } from '../../interpret/native';
import { memberOf, readLevel, togglePins } from '../parts/io';
import { numberIn, type Part } from '../parts/part';
import { F1_GPIO, type Family, GPIO_BASES } from './family';

const LETTERS = 'ABCDEFGHIJK';
const PORT_SIZE = 0x400;
const ALL_PINS = 0xffff;
/** F1's ports end where its ADCs begin. */
const F1_PORTS = 7;

/** ODRH is the upper byte of ODR, which bit-fields reach by its own address. */
const F1_OFFSETS: Readonly<Record<string, number>> = { IDR: 0x08, ODR: 0x0c, ODRH: 0x0d, BSRR: 0x10, BRR: 0x14 };
const OFFSETS: Readonly<Record<string, number>> = { IDR: 0x10, IDRH: 0x11, ODR: 0x14, ODRH: 0x15, BSRR: 0x18, BSRRH: 0x1a, BRR: 0x28 };
const offsetsAt = (base: number): Readonly<Record<string, number>> => (base === F1_GPIO ? F1_OFFSETS : OFFSETS);

const KINDS: Readonly<Record<string, 'levels' | 'latch' | 'set' | 'clear'>> = { IDR: 'levels', ODR: 'latch', BSRRL: 'set', BSRRH: 'clear', BRR: 'clear' };

const PULL_UP = 1;
const F1_INPUT_PULL_UP = 0x48;
const CONSTANTS: Readonly<Record<string, number>> = {
  GPIO_PIN_RESET: 0, GPIO_PIN_SET: 1, Bit_RESET: 0, Bit_SET: 1, GPIO_PIN_All: ALL_PINS, GPIO_PIN_ALL: ALL_PINS, GPIO_Pin_All: ALL_PINS, GPIO_ALL: ALL_PINS,
  GPIO_NOPULL: 0, GPIO_PULLUP: PULL_UP, GPIO_PULLDOWN: 2, GPIO_PuPd_UP: PULL_UP, GPIO_Mode_IPU: F1_INPUT_PULL_UP, GPIO_MODE_INPUT: 0, GPIO_MODE_OUTPUT_PP: 1,
};

function pinConstant(name: string): number | undefined {
  const pin = numberIn(name, /^(?:(?:LL_)?GPIO_PIN_|GPIO_Pin_|GPIO)(1[0-5]|\d)$/);
  if (pin !== undefined) return 2 ** pin;
  const [, field, digits, suffix] = /^GPIO_(ODR_(?:ODR?_?)?|IDR_(?:IDR?_?)?|BSRR_B[SR]_?|BRR_BR_?)(1[0-5]|\d)(_Pos|_Msk)?$/.exec(name) ?? [];
  if (!field) return undefined;
  const bit = Number(digits) + (field.startsWith('BSRR_BR') ? 16 : 0);
  return suffix === '_Pos' ? bit : 2 ** bit;
}

function locate(address: number): { letter: string; base: number; offset: number } | undefined {
  const base = GPIO_BASES.find((start) => address >= start && address < start + PORT_SIZE * (start === F1_GPIO ? F1_PORTS : LETTERS.length));
  return base === undefined ? undefined : { letter: LETTERS[Math.floor((address - base) / PORT_SIZE)], base, offset: (address - base) % PORT_SIZE };
}

function registerAt(address: number): string | undefined {
  const place = locate(address);
  if (!place) return undefined;
  if (place.offset === 0) return `GPIO${place.letter}`;
  const [member] = Object.entries(offsetsAt(place.base)).find(([, offset]) => offset === place.offset) ?? [];
  return member && `GPIO${place.letter}.${member}`;
}

/** PUPDR has two bits for each pin. */
function pullUpByFields(pins: Pins, port: Port, fields: number): void {
  for (let bit = 0; bit < 16; bit++) pins.setPullUp({ port, bit }, ((fields >>> (2 * bit)) & 3) === PULL_UP);
}

function portRegister(port: string, member: string, address: number | undefined): RegisterSpec | undefined {
  if (member === 'PUPDR') return { kind: 'custom', write: ({ pins }, value) => pullUpByFields(pins, pins.port(port), value) };
  if (member === 'BSRR') return { kind: 'set-reset', port, address };
  if (member === 'ODRH' || member === 'IDRH') return { kind: KINDS[member.slice(0, 3)], port, mask: 0xff, shift: 8, address };
  const kind = entryOf(KINDS, member);
  return kind && { kind, port, mask: ALL_PINS, address };
}

const createStandIns = (): string[] => [];

/** CubeMX writes these names into main.h. Without that file, each still stands for a pin of its own. */
function standIn(name: string): RegisterSpec | undefined {
  const [, label, member] = /^(\w+)_GPIO_Port(?:\.(\w+))?$/.exec(name) ?? [];
  if (label) return member ? portRegister(`${label}.`, member, undefined) : { kind: 'block' };
  const read = (board: Board): number => {
    const names = board.state(createStandIns);
    if (!names.includes(name)) names.push(name);
    return 1 << (names.indexOf(name) % 16);
  };
  return /^\w+_Pin$/.test(name) ? { kind: 'custom', read } : undefined;
}

function portAt(board: Board, address: number): Port | undefined {
  const letter = locate(address)?.letter;
  if (letter) return board.pins.port(`P${letter}`);
  const label = /^(\w+)_GPIO_Port$/.exec(board.registers.at(address).name)?.[1];
  if (label) return board.pins.port(`${label}.`);
  board.unknown('This call is given a port that could not be worked out.');
  return undefined;
}

/** A call whose first argument is a port. */
function onPort(steps: number, run: (board: Board, port: Port, values: readonly number[], name: string) => number | void): Native {
  return {
    steps,
    run: ([address, ...values], { board }, { name }): number | void => {
      const port = portAt(board, address);
      return port && run(board, port, values, name);
    },
  };
}

/** What the real routines cost, with the test of their arguments switched off. */
const WRITE_STEPS = 4;
const INIT_STEPS = 250;

const readPins = (board: Board, port: Port, [mask = ALL_PINS]: readonly number[], name: string): number =>
  board.readPins(`${name}(${port.prefix})`, port, mask) & mask;

const FUNCTIONS: Natives = {
  ...named('HAL_GPIO_WritePin GPIO_WriteBit', onPort(WRITE_STEPS, ({ pins }, port, [mask, level]) => pins.write(port, mask & ALL_PINS, level ? -1 : 0))),
  ...named('GPIO_SetBits LL_GPIO_SetOutputPin gpio_set', onPort(WRITE_STEPS, ({ pins }, port, [mask]) => pins.write(port, mask & ALL_PINS, -1))),
  ...named('GPIO_ResetBits LL_GPIO_ResetOutputPin gpio_clear', onPort(WRITE_STEPS, ({ pins }, port, [mask]) => pins.write(port, mask & ALL_PINS, 0))),
  ...named('HAL_GPIO_TogglePin GPIO_ToggleBits LL_GPIO_TogglePin gpio_toggle', onPort(WRITE_STEPS, (board, port, [mask]) => togglePins(board, port, mask & ALL_PINS))),
  ...named('GPIO_Write LL_GPIO_WriteOutputPort gpio_port_write', onPort(WRITE_STEPS, ({ pins }, port, [levels]) => pins.write(port, ALL_PINS, levels))),
  ...named('HAL_GPIO_ReadPin GPIO_ReadInputDataBit LL_GPIO_IsInputPinSet', onPort(WRITE_STEPS, (board, port, [mask], name) => readLevel(board, name, { port, bit: 31 - Math.clz32(mask || 1) }))),
  ...named('GPIO_ReadInputData LL_GPIO_ReadInputPort gpio_port_read gpio_get', onPort(WRITE_STEPS, readPins)),
  ...named('GPIO_ReadOutputData LL_GPIO_ReadOutputPort', onPort(WRITE_STEPS, ({ pins }, port) => pins.latch(port))),
  ...named('GPIO_ReadOutputDataBit LL_GPIO_IsOutputPinSet', onPort(WRITE_STEPS, ({ pins }, port, [mask]) => Number((pins.latch(port) & mask) !== 0))),
  HAL_GPIO_Init: onPort(INIT_STEPS, (board, port, [config]) => board.pins.setPullUps(port, memberOf(board, config, 'Pin'), memberOf(board, config, 'Pull') === PULL_UP ? -1 : 0)),
  GPIO_Init: onPort(INIT_STEPS, (board, port, [config]) => {
    const isPulledUp = memberOf(board, config, 'GPIO_Mode') === F1_INPUT_PULL_UP || memberOf(board, config, 'GPIO_PuPd') === PULL_UP;
    board.pins.setPullUps(port, memberOf(board, config, 'GPIO_Pin'), isPulledUp ? -1 : 0);
  }),
};

export function gpio({ gpioBase }: Family): Part {
  const baseOf = (letter: string): number => gpioBase + PORT_SIZE * LETTERS.indexOf(letter);
  return {
    macros: ['ODR', 'IDR', 'BSRR', 'BRR'].map((member) => `#define GPIO_${member}(port) (((GPIO_TypeDef *)(port))->${member})`).join('\n'),
    types: { GPIO_PinState: 'uint8_t', BitAction: 'uint8_t' },
    functions: FUNCTIONS,
    constant: (name) => (/^GPIO[A-K]_BASE$/.test(name) ? baseOf(name[4]) : (pinConstant(name) ?? entryOf(CONSTANTS, name))),
    registerAt,
    register: (name): RegisterSpec | undefined => {
      const [, letter, separator, member] = /^GPIO([A-K])(?:([._])(\w+))?$/.exec(name) ?? [];
      if (!letter) return standIn(name);
      if (!member) return { kind: 'block', address: baseOf(letter) };
      const offset = separator === '.' ? entryOf(offsetsAt(gpioBase), member) : undefined;
      return portRegister(`P${letter}`, member, offset && baseOf(letter) + offset);
    },
  };
}

import type { Board } from '../../board/board';
import type { Pin } from '../../board/pins';
import type { Machine } from '../../interpret/machine';
import { named, type Native, NATIVE_CONVERSION, type NativeClass, NOTHING } from '../../interpret/native';
import { readLevel } from '../parts/io';

/** A PinName is the place of its prefix here, times `SERIES`, and its number. Two names for one pin count as two pins. */
const PREFIXES = ['p', 'D', 'A', 'LED', 'BUTTON', ...[...'ABCDEFGH'].flatMap((port) => [`P${port}_`, `PT${port}`]), ...[...'01234'].map((port) => `P${port}_`)];
const SERIES = 64;
const NOT_CONNECTED = -1;
const PULL_UP = 1;
const PIN_STEPS = 6;

export const PIN_CONSTANTS: Readonly<Record<string, number>> = { NC: NOT_CONNECTED, PullNone: 0, PullDefault: 0, PullUp: PULL_UP, PullDown: 2, OpenDrain: 4 };

export function pinNamed(name: string): number | undefined {
  const [, prefix, digits] = /^(.*\D)(\d\d?)$/.exec(name === 'USER_BUTTON' ? 'BUTTON1' : name) ?? [];
  const series = PREFIXES.indexOf(prefix);
  return series >= 0 && Number(digits) < SERIES ? series * SERIES + Number(digits) : undefined;
}

/** By the object's address: its pins from bit 0 up. */
const createObjects = (): Map<number, readonly (Pin | undefined)[]> => new Map();

function pinOf({ pins }: Board, name: number): Pin | undefined {
  const prefix = name < 0 ? undefined : PREFIXES.at(Math.floor(name / SERIES));
  return prefix === undefined ? undefined : pins.numbered(prefix, name % SERIES);
}

const pinsAt = (board: Board, self: number): readonly (Pin | undefined)[] => board.state(createObjects).get(self) ?? [];

function write(board: Board, self: number, value: number): void {
  pinsAt(board, self).forEach((pin, bit) => {
    board.clock.spend(PIN_STEPS);
    if (pin) board.pins.set(pin, (value >> bit) & 1);
  });
}

function setMode(board: Board, self: number, mode: number): void {
  for (const pin of pinsAt(board, self)) if (pin) board.pins.setPullUp(pin, mode === PULL_UP);
}

function reader(levelOf: (board: Board, pin: Pin) => number): Native {
  return { steps: PIN_STEPS, run: (_, { board }, __, self) => pinsAt(board, self).reduce((all, pin, bit) => (pin ? all | (levelOf(board, pin) << bit) : all), 0) };
}

const LATCH = reader(({ pins }, { port, bit }) => (pins.latch(port) >>> bit) & 1);
const LEVEL = reader((board, pin) => readLevel(board, 'read', pin));

/** `second` is what a single pin's constructor does with its second argument. */
function pinClass(read: Native, second?: (board: Board, self: number, value: number) => void): NativeClass {
  const construct = (names: readonly number[], { board }: Machine, self: number): void => {
    board.state(createObjects).set(self, (second ? names.slice(0, 1) : names).map((name) => pinOf(board, name)));
    if (names.length === 2) second?.(board, self, names[1]);
  };
  const assign: Native = {
    run: ([given], machine, site, self): number => {
      // `a = b` copies the level of another pin.
      const value = site.types[0]?.kind === 'record' ? (LEVEL.run([], machine, site, given) ?? 0) : given;
      write(machine.board, self, second ? Number(value !== 0) : value);
      return value;
    },
  };
  return {
    construct: { steps: 100, run: (names, machine, _, self) => construct(names, machine, self) },
    methods: {
      ...named('write operator=', assign),
      read,
      [NATIVE_CONVERSION]: read,
      mode: { steps: 20, run: ([mode], { board }, _, self) => setMode(board, self, mode) },
      is_connected: { run: (_, { board }, __, self) => Number(pinsAt(board, self)[0] !== undefined) },
      ...named('input output', { ...NOTHING, steps: 20 }),
    },
  };
}

export const PIN_CLASSES: Readonly<Record<string, NativeClass>> = {
  DigitalOut: pinClass(LATCH, write),
  DigitalIn: pinClass(LEVEL, setMode),
  DigitalInOut: pinClass(LEVEL, () => undefined),
  InterruptIn: pinClass(LEVEL, setMode),
  BusOut: pinClass(LATCH),
  BusIn: pinClass(LEVEL),
  BusInOut: pinClass(LEVEL),
};

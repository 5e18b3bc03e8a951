import { Taint } from '../board/processor';
import { Halt, type Machine } from '../interpret/machine';
import { entryOf, type Library, named, type Native, NOTHING } from '../interpret/native';
import { fromBig, toBig } from '../interpret/wide';
import { SCANNERS } from './scan';

const CONSTANTS: Readonly<Record<string, number>> = {
  NULL: 0, nullptr: 0, true: 1, false: 0, TRUE: 1, FALSE: 0, EOF: -1, EXIT_SUCCESS: 0, EXIT_FAILURE: 1, CHAR_BIT: 8,
  RAND_MAX: 32767,
};

/** Names that programs give the fixed widths in headers of their own, which may be missing. */
const WIDTHS = Object.fromEntries(
  [8, 16, 32, 64].flatMap((bits) => [
    ...[`uint_least${bits}_t`, `uint_fast${bits}_t`, `u${bits}`, `uint${bits}`].map((name) => [name, `uint${bits}_t`]),
    ...[`int_least${bits}_t`, `int_fast${bits}_t`, `s${bits}`, `sint${bits}`].map((name) => [name, `int${bits}_t`]),
  ]),
) as Record<string, string>;

const createRandom = (): { seed: number } => ({ seed: 1 });

/** The real sequence depends on the library and the seed, so these numbers are marked as assumed. */
export function random({ board }: Machine): number {
  const state = board.state(createRandom);
  state.seed = (Math.imul(state.seed, 1103515245) + 12345) >>> 0;
  board.processor.taint |= Taint.input;
  return (state.seed >>> 16) & 0x7fff;
}

/** Allocations are never reused, and remember their size in front for `realloc`. */
function allocate({ memory, types }: Machine, size: number): number {
  const address = memory.allocate(Math.max(0, size) + 4) + 4;
  memory.access(types.size).store(address - 4, size);
  return address;
}

function callBack(machine: Machine, pointer: number, values: readonly number[]): number {
  const { processor } = machine;
  const { frame, taint } = processor;
  const callable = machine.functionAt(pointer);
  if (!callable || !frame) return machine.board.unknown('The comparison function is not seen, so the order is unknown.');
  const result = callable.invoke(machine.frameFor(frame.site, values, 0), 0);
  processor.taint |= taint;
  return result;
}

/** The result is left just past the stack's top, as that of the program's own functions is. */
const divider = (returns: string): Native => ({
  returns,
  steps: 100,
  run: ([dividend, divisor], machine): number => {
    if (!divisor) machine.board.unknown('A division by zero has no defined result.');
    const type = machine.types.primitive(returns === 'div_t' ? 'int' : 'long') ?? machine.types.int;
    const { store } = machine.memory.access(type);
    store(machine.stackPointer, dividend / divisor);
    store(machine.stackPointer + type.size, dividend % divisor);
    return machine.stackPointer;
  },
});

/** Running on past it would show a screen that the real program never does. */
export const unsupportedJump = (what: string): Native => ({
  run: (_, __, { span }): never => {
    throw new Halt({ reason: 'unsupported', message: `${what}, which is not supported.`, span });
  },
});

export const STDLIB: Library = {
  macros: `#define __STDC__ 1
#define __DATE__ "Jan  1 2026"
#define __TIME__ "12:00:00"
#define offsetof(type, member) ((size_t)&((type *)0)->member)
#define assert(test) ((void)0)
#define __builtin_expect(value, expected) (value)`,
  types: {
    ...WIDTHS,
    ...Object.fromEntries([8, 16, 32, 64].flatMap((bits) => [`int${bits}_t`, `uint${bits}_t`]).map((name) => [name, name])),
    bool: '_Bool', size_t: 'size_t', uintptr_t: 'size_t', ssize_t: 'int', intptr_t: 'int', ptrdiff_t: 'int', wchar_t: 'uint16_t',
    float_t: 'float', float32_t: 'float', uchar: 'unsigned char', uint: 'unsigned int', ulong: 'unsigned long',
  },
  classes: {
    div_t: { fields: { quot: 'int', rem: 'int' }, methods: {} },
    ldiv_t: { fields: { quot: 'long', rem: 'long' }, methods: {} },
  },
  constant: (name) => entryOf(CONSTANTS, name),
  functions: {
    ...SCANNERS,
    abs: { run: ([value]) => Math.abs(Math.trunc(value)) },
    labs: { returns: 'long', run: ([value]) => Math.abs(Math.trunc(value)) },
    llabs: { returns: 'long long', run: ([value], { board }) => (value < 0 ? fromBig(-toBig(value, board), true, board) : value) },
    div: divider('div_t'),
    ldiv: divider('ldiv_t'),
    qsort: {
      hasFrame: true,
      run: ([first, count, size, compare], machine) => {
        const { memory } = machine;
        if (!memory.isRam(first, count * size)) return;
        // The copy lies on the stack, where the comparison can point into it.
        const { stackPointer } = machine;
        const copy = machine.push(count * size);
        memory.copy(copy, first, count * size);
        const sorted = Array.from({ length: size > 0 ? count : 0 }, (_, index) => copy + index * size).sort((a, b) => callBack(machine, compare, [a, b]));
        sorted.forEach((from, index) => memory.copy(first + index * size, from, size));
        machine.stackPointer = stackPointer;
      },
    },
    bsearch: {
      returns: 'void*',
      hasFrame: true,
      run: ([key, first, count, size, compare], machine) => {
        for (let [low, high] = [0, count]; low < high; ) {
          const middle = Math.floor((low + high) / 2);
          const order = callBack(machine, compare, [key, first + middle * size]);
          if (order === 0) return first + middle * size;
          [low, high] = order < 0 ? [low, middle] : [middle + 1, high];
        }
        return 0;
      },
    },
    ...named('__builtin_popcount __builtin_popcountl', { run: ([value]) => (value >>> 0).toString(2).replaceAll('0', '').length }),
    ...named('__builtin_ctz __builtin_ctzl', { run: ([value]) => 31 - Math.clz32(value & -value) }),
    __builtin_clz: { run: ([value], { types }) => Math.clz32(value) - 32 + 8 * types.int.size },
    __builtin_bswap16: { returns: 'uint16_t', run: ([value]) => (value << 8) | ((value >> 8) & 0xff) },
    __builtin_bswap32: { returns: 'uint32_t', run: ([value]) => (value << 24) | ((value & 0xff00) << 8) | ((value >> 8) & 0xff00) | (value >>> 24) },
    setjmp: NOTHING,
    longjmp: unsupportedJump('The program calls longjmp here'),
    rand: { steps: 200, run: (_, machine) => random(machine) },
    ...named('srand free', NOTHING),
    malloc: { returns: 'void*', steps: 50, run: ([size], machine) => allocate(machine, size) },
    calloc: { returns: 'void*', steps: 50, run: ([count, size], machine) => allocate(machine, count * size) },
    realloc: {
      returns: 'void*',
      steps: 50,
      run: ([old, size], machine) => {
        const address = allocate(machine, size);
        if (old) machine.memory.copy(address, old, Math.min(size, machine.memory.access(machine.types.size).load(old - 4)));
        return address;
      },
    },
    ...named('exit abort', {
      run: (_, __, { span }) => {
        throw new Halt({ reason: 'finished', message: 'The program exits here.', span });
      },
    }),
  },
};

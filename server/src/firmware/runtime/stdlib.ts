import { Taint } from '../board/processor';
import { Halt, type Machine } from '../interpret/machine';
import { entryOf, type Library, named, type Native, type Natives, NOTHING } from '../interpret/native';

const MATH: Readonly<Record<string, (a: number, b: number) => number>> = {
  sin: Math.sin, cos: Math.cos, tan: Math.tan, asin: Math.asin, acos: Math.acos, atan: Math.atan, atan2: Math.atan2,
  sinh: Math.sinh, cosh: Math.cosh, tanh: Math.tanh, exp: Math.exp, log: Math.log, log10: Math.log10, log2: Math.log2,
  sqrt: Math.sqrt, cbrt: Math.cbrt, pow: Math.pow, fabs: Math.abs, floor: Math.floor, ceil: Math.ceil, trunc: Math.trunc,
  hypot: Math.hypot, fmin: Math.min, fmax: Math.max,
  fmod: (a, b) => a % b,
  ldexp: (a, b) => a * 2 ** b,
  round: (a) => Math.sign(a) * Math.round(Math.abs(a)),
};

const MATH_H: Natives = Object.fromEntries(
  Object.entries(MATH).flatMap(([name, apply]) => {
    const run: Native['run'] = ([a, b = 0]) => (apply.length > 1 ? apply(a, b) : (apply as (a: number) => number)(a));
    return [[name, { returns: 'double', steps: 600, run }], [`${name}f`, { returns: 'float', steps: 600, run }]];
  }),
);

const CONSTANTS: Readonly<Record<string, number>> = {
  NULL: 0, nullptr: 0, true: 1, false: 0, TRUE: 1, FALSE: 0, EOF: -1, EXIT_SUCCESS: 0, EXIT_FAILURE: 1, CHAR_BIT: 8,
  INT8_MAX: 127, INT8_MIN: -128, UINT8_MAX: 255, UCHAR_MAX: 255, INT16_MAX: 32767, INT16_MIN: -32768, UINT16_MAX: 65535,
  INT32_MAX: 2 ** 31 - 1, INT32_MIN: -(2 ** 31), UINT32_MAX: 2 ** 32 - 1, RAND_MAX: 32767,
  M_PI: Math.PI, M_E: Math.E, NAN: NaN, INFINITY: Infinity,
};

/** Names that programs give the fixed widths in headers of their own, which may be missing. */
const WIDTHS = Object.fromEntries(
  [8, 16, 32, 64].flatMap((bits) => [
    ...[`uint_least${bits}_t`, `uint_fast${bits}_t`, `u${bits}`, `uint${bits}`].map((name) => [name, `uint${bits}_t`]),
    ...[`int_least${bits}_t`, `int_fast${bits}_t`, `s${bits}`, `sint${bits}`].map((name) => [name, `int${bits}_t`]),
  ]),
) as Record<string, string>;

function parseInteger({ memory, types }: Machine, text: number, endPointer: number, base: number): number {
  const written = memory.readText(text);
  const [prefix, sign, hex] = /^\s*([-+]?)(0x(?=[\da-f]))?/i.exec(written) ?? ['', '', ''];
  const takesHex = Boolean(hex) && (base === 0 || base === 16);
  const start = prefix.length - (hex && !takesHex ? 2 : 0);
  const radix = takesHex ? 16 : base || (written[start] === '0' ? 8 : 10);
  let end = start;
  while (end < written.length && !Number.isNaN(parseInt(written[end], radix))) end++;
  if (endPointer) memory.access(types.size).store(endPointer, text + (end > start ? end : 0));
  return end > start ? parseInt(sign + written.slice(start, end), radix) : 0;
}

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

export const STDLIB: Library = {
  macros: `#define __STDC__ 1
#define __DATE__ "Jan  1 2026"
#define __TIME__ "12:00:00"
#define offsetof(type, member) ((size_t)&((type *)0)->member)
#define assert(test) ((void)0)
#define __builtin_expect(value, expected) (value)
#define INT_MAX ((int)(~0u >> 1))
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX (~0u)
#define LONG_MAX ((long)(~0ul >> 1))
#define LONG_MIN (-LONG_MAX - 1)
#define ULONG_MAX (~0ul)
#define PRIu8 "u"
#define PRIu16 "u"
#define PRIu32 "lu"
#define PRId16 "d"
#define PRId32 "ld"
#define PRIx32 "lx"`,
  types: {
    ...WIDTHS,
    ...Object.fromEntries([8, 16, 32, 64].flatMap((bits) => [`int${bits}_t`, `uint${bits}_t`]).map((name) => [name, name])),
    bool: '_Bool', size_t: 'size_t', uintptr_t: 'size_t', ssize_t: 'int', intptr_t: 'int', ptrdiff_t: 'int', wchar_t: 'uint16_t',
    float_t: 'float', float32_t: 'float', uchar: 'unsigned char', uint: 'unsigned int', ulong: 'unsigned long',
  },
  constant: (name) => entryOf(CONSTANTS, name),
  functions: {
    ...MATH_H,
    ...named('lround lroundf', { returns: 'long', steps: 100, run: ([a]) => MATH.round(a, 0) }),
    ...named('modf modff', {
      returns: 'double',
      run: ([value, whole], { memory, types }, site) => {
        memory.access(site.types[1]?.kind === 'pointer' ? site.types[1].to : types.double).store(whole, Math.trunc(value));
        return value % 1;
      },
    }),
    isnan: { run: ([value]) => Number(Number.isNaN(value)) },
    isinf: { run: ([value]) => Number(Math.abs(value) === Infinity) },
    abs: { run: ([value]) => Math.abs(value) },
    labs: { returns: 'long', run: ([value]) => Math.abs(value) },
    atoi: { steps: 100, run: ([text], machine) => parseInteger(machine, text, 0, 10) },
    atol: { returns: 'long', steps: 100, run: ([text], machine) => parseInteger(machine, text, 0, 10) },
    strtol: { returns: 'long', steps: 100, run: ([text, end, base], machine) => parseInteger(machine, text, end, base) },
    strtoul: { returns: 'unsigned long', steps: 100, run: ([text, end, base], machine) => parseInteger(machine, text, end, base) },
    atof: { returns: 'double', steps: 600, run: ([text], { memory }) => parseFloat(memory.readText(text)) || 0 },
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

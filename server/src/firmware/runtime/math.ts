import type { Machine } from '../interpret/machine';
import { entryOf, type Library, named, type Native, type NativeSite } from '../interpret/native';
import { pointee } from '../interpret/types';

/** Enough for `pow` in software, the slowest of them. */
const MATH_STEPS = 1000;

const roundAway = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));
const roundEven = (value: number): number => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));
const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

const OF_ONE: Readonly<Record<string, (a: number) => number>> = {
  sin: Math.sin, cos: Math.cos, tan: Math.tan, asin: Math.asin, acos: Math.acos, atan: Math.atan, sinh: Math.sinh, cosh: Math.cosh, tanh: Math.tanh,
  exp: Math.exp, expm1: Math.expm1, log: Math.log, log10: Math.log10, log2: Math.log2, log1p: Math.log1p, sqrt: Math.sqrt, cbrt: Math.cbrt,
  fabs: Math.abs, floor: Math.floor, ceil: Math.ceil, trunc: Math.trunc, round: roundAway, rint: roundEven, nearbyint: roundEven,
  exp2: (a) => 2 ** a,
};

const OF_TWO: Readonly<Record<string, (a: number, b: number) => number>> = {
  atan2: Math.atan2, pow: Math.pow, hypot: Math.hypot, fmin: Math.min, fmax: Math.max,
  fmod: (a, b) => a % b,
  ldexp: (a, b) => a * 2 ** b,
  copysign: (a, b) => (isNegative(b) ? -Math.abs(a) : Math.abs(a)),
};

/** Stores a second result through the pointer that is the call's argument `index`. */
export function storeThrough({ memory }: Machine, site: NativeSite, index: number, address: number, value: number): void {
  const type = site.types[index] && pointee(site.types[index]);
  if (type && (type.kind === 'integer' || type.kind === 'float' || type.kind === 'pointer') && address) memory.access(type).store(address, value);
}

const RUNS: Readonly<Record<string, Native['run']>> = {
  ...Object.fromEntries(Object.entries(OF_ONE).map(([name, apply]): [string, Native['run']] => [name, ([a]): number => apply(a)])),
  ...Object.fromEntries(Object.entries(OF_TWO).map(([name, apply]): [string, Native['run']] => [name, ([a, b]): number => apply(a, b)])),
  modf: ([value, whole], machine, site) => (storeThrough(machine, site, 1, whole, Math.trunc(value)), value % 1),
  frexp: ([value, address], machine, site) => {
    const exponent = value === 0 || !Number.isFinite(value) ? 0 : Math.floor(Math.log2(Math.abs(value))) + 1;
    storeThrough(machine, site, 1, address, exponent);
    return value / 2 ** exponent;
  },
};

const CONSTANTS: Readonly<Record<string, number>> = {
  M_PI: Math.PI, M_PI_2: Math.PI / 2, M_PI_4: Math.PI / 4, M_E: Math.E, M_LN2: Math.LN2, M_LN10: Math.LN10, M_SQRT2: Math.SQRT2, NAN: NaN, INFINITY: Infinity,
};

export const MATH: Library = {
  macros: '#define FLT_MAX 3.40282347e38f\n#define FLT_MIN 1.17549435e-38f\n#define FLT_EPSILON 1.19209290e-7f',
  constant: (name) => entryOf(CONSTANTS, name),
  functions: {
    ...Object.fromEntries(
      Object.entries(RUNS).flatMap(([name, run]): [string, Native][] => [[name, { returns: 'double', steps: MATH_STEPS, run }], [`${name}f`, { returns: 'float', steps: MATH_STEPS, run }]]),
    ),
    ...named('lround lroundf', { returns: 'long', steps: 100, run: ([value]) => roundAway(value) }),
    ...named('lrint lrintf', { returns: 'long', steps: 100, run: ([value]) => roundEven(value) }),
    isnan: { run: ([value]) => Number(Number.isNaN(value)) },
    isinf: { run: ([value]) => Number(Math.abs(value) === Infinity) },
    isfinite: { run: ([value]) => Number(Number.isFinite(value)) },
    signbit: { run: ([value]) => Number(isNegative(value)) },
  },
};

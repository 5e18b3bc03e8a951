import { type Library, named } from '../interpret/native';
import type { Target } from '../interpret/types';
import { toBig } from '../interpret/wide';
import { CSTRING } from './cstring';
import { fixed } from './format';
import { limitsFor } from './integer-limits';
import { MATH } from './math';
import { PRINT } from './print-class';
import { STDIO } from './stdio';
import { STDLIB, unsupportedJump } from './stdlib';
import { STDARG } from './variadic';

const CPP: Library = {
  macros: [
    '#define __cplusplus 201103L',
    ...Object.entries({ and: '&&', or: '||', not: '!', xor: '^', not_eq: '!=', bitand: '&', bitor: '|', compl: '~' }).map(([word, operator]) => `#define ${word} ${operator}`),
  ].join('\n'),
  types: { String: '__String', string: '__String', string_view: '__String' },
  classes: { Print: PRINT, Stream: { base: 'Print', methods: {} } },
  functions: {
    to_string: { returns: '__String', run: ([value], machine, { types }) => machine.handleOf(types[0]?.kind === 'float' ? fixed(value, 6) : String(toBig(value, machine.board))) },
    abs: { returns: 'auto', run: ([value]) => Math.abs(value) },
    min: { returns: 'auto', run: ([a, b]) => Math.min(a, b) },
    max: { returns: 'auto', run: ([a, b]) => Math.max(a, b) },
    clamp: { returns: 'auto', run: ([value, low, high]) => Math.min(Math.max(value, low), high) },
    throw: unsupportedJump('An exception is thrown here'),
  },
};

/** Projects add these macros to vendor headers, which are not read. */
const BIT_MASKS: Library = { functions: named('BV BIT', { returns: 'unsigned long', run: ([bit]) => (1 << bit) >>> 0 }) };

/** The standard library, as far as firmware uses it. */
export function runtimeFor(isCpp: boolean, target: Target): Library[] {
  return [...(isCpp ? [CPP] : []), limitsFor(target), STDLIB, MATH, STDIO, CSTRING, STDARG, BIT_MASKS];
}

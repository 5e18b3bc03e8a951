import type { Library } from '../interpret/native';
import { CSTRING } from './cstring';
import { PRINT } from './print-class';
import { STDIO } from './stdio';
import { STDLIB } from './stdlib';
import { STDARG } from './variadic';

const CPP: Library = {
  macros: '#define __cplusplus 201103L',
  types: { String: '__String', string: '__String' },
  classes: { Print: PRINT, Stream: { base: 'Print', methods: {} } },
  functions: {
    to_string: { returns: '__String', run: ([value], machine, { types }) => machine.handleOf(types[0]?.kind === 'float' ? value.toFixed(6) : String(value)) },
  },
};

/** The standard library, as far as firmware uses it. */
export function runtimeFor(isCpp: boolean): Library[] {
  return [STDLIB, STDIO, CSTRING, STDARG, ...(isCpp ? [CPP] : [])];
}

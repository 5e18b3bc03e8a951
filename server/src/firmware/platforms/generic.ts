import { NOP, named } from '../interpret/native';
import { ARM, type Platform } from './platform';

const NEVER = /$^/;

/** For a program that shows no sign of its processor. Any register may be a port, and the clock may be slow. */
export const GENERIC: Platform = {
  id: 'generic',
  name: 'an unknown processor',
  vendorFiles: NEVER,
  evidence: NEVER,
  target: { ...ARM, charIsSigned: true },
  clock: { slowestHz: 1e6, usualHz: 8e6, fastestHz: 240e6, clocksPerInstruction: 1, macros: ['F_CPU'] },
  functions: named('NOP Nop nop __NOP __nop _nop_', NOP),
};

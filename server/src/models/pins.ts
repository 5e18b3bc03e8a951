import type { Pin } from './types';

/** Pins 1 to 14, which every module has. */
export const BUS_PINS: readonly Pin[] = [
  { number: 1, name: 'VSS', purpose: 'Ground' },
  { number: 2, name: 'VDD', purpose: 'Logic supply' },
  { number: 3, name: 'VO', purpose: 'Contrast' },
  { number: 4, name: 'RS', purpose: 'Low for an instruction, high for data' },
  { number: 5, name: 'R/W', purpose: 'Low to write, high to read' },
  { number: 6, name: 'E', purpose: 'Enable; a write is taken on its falling edge' },
  ...[0, 1, 2, 3].map((bit) => ({ number: 7 + bit, name: `DB${bit}`, purpose: 'Data; unused on a 4-bit bus' })),
  ...[4, 5, 6].map((bit) => ({ number: 7 + bit, name: `DB${bit}`, purpose: 'Data' })),
  { number: 14, name: 'DB7', purpose: 'Data and the busy flag' },
];

export const BACKLIGHT_TERMINALS: readonly Pin[] = [
  { name: 'A', purpose: 'Backlight anode' },
  { name: 'K', purpose: 'Backlight cathode' },
];

export const SIXTEEN_PINS: readonly Pin[] = [
  ...BUS_PINS,
  ...BACKLIGHT_TERMINALS.map((pin, index) => ({ number: 15 + index, ...pin })),
];

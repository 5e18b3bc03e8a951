import type { RegisterSpec } from '../../board/registers';
import type { Part } from './part';

/** The first megabyte of RAM and of the peripherals, each with the alias region that has a word for every bit. */
const BANDS = [0x2000_0000, 0x4000_0000];
const ALIAS_OFFSET = 0x200_0000;
const ALIAS_SIZE = 0x200_0000;

/** Adds the bit-band aliases of a Cortex-M3 or M4 to a part's registers. Bit 3 of `GPIOA.ODR` is called `GPIOA.ODR#3`. */
export function withBitBand(part: Part): Part {
  return {
    ...part,
    register: (name): RegisterSpec | undefined => {
      const [word, bit] = name.split('#');
      return bit === undefined ? part.register?.(name) : { kind: 'bits', of: word, bit: Number(bit) };
    },
    registerAt: (address): string | undefined => {
      const band = BANDS.find((start) => address >= start + ALIAS_OFFSET && address < start + ALIAS_OFFSET + ALIAS_SIZE);
      if (band === undefined) return part.registerAt?.(address);
      const bit = (address - band - ALIAS_OFFSET) >> 2;
      const word = part.registerAt?.(band + 4 * (bit >> 5));
      return word && `${word}#${bit & 31}`;
    },
  };
}

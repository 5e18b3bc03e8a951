import type { Analysis } from '../../../server/src/analysis/analyse';
import { analyseFiles } from '../../support/analyse';
import { type Bus, driver } from './wide-driver';

/** A strobe on a byte-wide port with the data on pins 0 to 3, RS on 4 and E on 5. */
export const onPort = (port: string): string => `${port} = v | rs << 4; ${port} |= 0x20; ${port} &= ~0x20;`;

/** The same pins, from what `pin(n)` spells as something to assign to. */
export function byBits(pin: (n: number) => string): string {
  return `${[0, 1, 2, 3].map((n) => `${pin(n)} = v >> ${n} & 1;`).join(' ')} ${pin(4)} = rs; ${pin(5)} = 1; ${pin(5)} = 0;`;
}

/** Splits a wait into slices of 100 µs, for a timer that cannot count further. */
export const inSlices = (slice: string): string => `for (; us >= 100; us -= 100) { ${slice} } if (us) { ${slice} }`;

/** The driver's start-up, then `body`; `more` stands between the driver and `main`. */
export function runWith(bus: Bus, more: string, body: string): Analysis {
  return analyseFiles({ 'main.c': `${driver(bus)}${more}\nint main(void) { start(); ${body} for (;;) {} }` });
}

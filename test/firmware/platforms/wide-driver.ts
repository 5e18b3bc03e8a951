import { expect } from 'vitest';
import type { Analysis } from '../../../server/src/analysis/analyse';
import { analyseFiles, rowsOf } from '../../support/analyse';

/** One way to reach the display, as C statements. */
export interface Bus {
  /** Includes and declarations. */
  readonly head: string;
  readonly setUp?: string;
  /** Strobes the nibble `v` with the level `rs`. */
  readonly strobe: string;
  /** Waits `us` microseconds. */
  readonly pause: string;
}

/** A 4-bit driver whose names say nothing, so that only the platform's tables can find the display. */
export function driver({ head, setUp = '', strobe, pause }: Bus, afterClearUs = 2000): string {
  return `// lcd: model 16x2
${head}
static void pause(unsigned us) { ${pause} }
static void half(unsigned rs, unsigned v) { ${strobe} }
void put(unsigned rs, unsigned v) { half(rs, v >> 4); half(rs, v & 15); pause(50); }
void say(const char *s) { while (*s) put(1, *s++); }
void start(void) {
  ${setUp}
  pause(50000);
  for (int i = 0; i < 3; i++) { half(0, 3); pause(5000); }
  half(0, 2); pause(100);
  put(0, 0x28); put(0, 0x0C); put(0, 0x06);
  put(0, 0x01); pause(${afterClearUs});
}
`;
}

export function run(bus: Bus, afterClearUs?: number, body = 'say("Hello");'): Analysis {
  return analyseFiles({ 'main.c': `${driver(bus, afterClearUs)}int main(void) { start(); ${body} for (;;) {} }` });
}

export function faultsOf({ diagnostics }: Analysis): string[] {
  return diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning').map(({ rule }) => rule);
}

/** `enable` is the pin that must be found as E. */
export function expectHello(bus: Bus, enable: string): void {
  const analysis = run(bus);
  expect(rowsOf(analysis)).toEqual(['Hello', '']);
  expect(analysis.run?.connection?.pins).toContainEqual({ signal: 'E', pin: enable });
  expect(faultsOf(analysis)).toEqual([]);
}

/** The wait is measured well enough to tell a short one from one that suffices. */
export function expectTimed(bus: Bus): void {
  const enough = run(bus, 1600);
  expect([rowsOf(enough), faultsOf(enough)]).toEqual([['Hello', ''], []]);
  expect(faultsOf(run(bus, 400))).toEqual(['busy-wait']);
}

/** The wait cannot be known, so even a short one is not reported. */
export function expectUntimed(bus: Bus): void {
  const analysis = run(bus, 400);
  expect([rowsOf(analysis), faultsOf(analysis)]).toEqual([['Hello', ''], []]);
}

/** A strobe through a PCF8574; `send` writes the two bytes of `b`. */
export const backpack = (send: string): string => `uint8_t b[2] = {v << 4 | 0x0C | rs, v << 4 | 0x08 | rs}; ${send}`;

export function expectBackpack(bus: Bus): void {
  expectHello(bus, 'P2');
  expect(run(bus).run?.connection?.description).toBe('PCF8574 at 0x27 on I2C');
}

/** A strobe on a port with the data on pins 0 to 3, RS on 4 and E on 5, from statements that raise and lower the pins `m`. */
export function setAndClear(set: string, clear: string): string {
  return `unsigned m = 0x1F; ${clear}; m = v | rs << 4; ${set}; m = 0x20; ${set}; pause(1); ${clear};`;
}

/** The same pins, from a statement that gives pin `n` the level `x`. */
export function pinByPin(write: string): string {
  return `unsigned n, x; for (n = 0; n < 5; n++) { x = (v | rs << 4) >> n & 1; ${write}; } x = 1; ${write}; pause(1); x = 0; ${write};`;
}

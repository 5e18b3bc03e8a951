import { functionSetFor, shortPaceUs } from '../models/instruction-table';
import type { Model } from '../models/types';
import type { Origin } from '../timeline/run';
import type { Bus } from './bus';

// Hitachi asks for 40 ms, 4.1 ms and 100 µs, and the other controllers for no more.
const POWER_ON_US = 50_000;
const WAKE_UP_US = [5000, 150, 150];
/** Covers the slowest oscillator that a datasheet allows, 190 kHz in place of 270. */
const MARGIN = 1.5;

/** A command or a lone nibble, and the wait after it. */
export interface InitStep {
  readonly kind: 'command' | 'nibble';
  readonly value: number;
  readonly waitUs: number;
  readonly purpose: string;
}

/** Initialisation by instruction. It works from any state, and keeps its own time whatever the pace is. */
export function initSequence(model: Model, wires: 4 | 8): { powerOnUs: number; steps: InitStep[] } {
  const shortUs = Math.ceil(shortPaceUs(model) * MARGIN);
  const longUs = Math.ceil(Math.max(model.times.clearUs.value, model.times.homeUs.value) * MARGIN);
  const command = (value: number, purpose: string, waitUs = shortUs): InitStep => ({ kind: 'command', value, waitUs, purpose });
  const nibble = (value: number, purpose: string): InitStep => ({ kind: 'nibble', value, waitUs: shortUs, purpose });
  const wakeUp = wires === 4 ? nibble(0x3, 'Wake up') : command(functionSetFor(model, 8), 'Wake up');
  return {
    powerOnUs: Math.max(POWER_ON_US, model.powerOnWaitUs.value, longUs),
    steps: [
      // If half a byte was pending, the first strobe may have completed a slow instruction.
      ...WAKE_UP_US.map((waitUs, index) => ({ ...wakeUp, waitUs: Math.max(waitUs, index === 0 ? longUs : shortUs) })),
      ...(wires === 4 ? [nibble(0x2, 'Change to four wires')] : []),
      command(functionSetFor(model, wires), 'Function Set'),
      command(0x08, 'Display off'),
      command(0x01, 'Clear', longUs),
      command(0x06, 'Increment, no shift'),
      command(0x0c, 'Display on'),
    ],
  };
}

export function sendInit(bus: Bus, model: Model, origin: Origin): void {
  const { powerOnUs, steps } = initSequence(model, bus.wires);
  bus.wait(powerOnUs);
  for (const { kind, value, waitUs } of steps) {
    if (kind === 'nibble') bus.writeNibble(0, value, origin);
    else bus.writeByte(0, value, origin);
    bus.wait(waitUs);
  }
}

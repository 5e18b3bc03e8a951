import { functionSetFor, shortPaceUs } from '../models/instruction-table';
import type { Model } from '../models/types';
import type { Origin } from '../timeline/run';
import type { Bus } from './bus';

// Hitachi asks for 40 ms, 4.1 ms and 100 µs, and the other controllers for no more.
const POWER_ON_US = 50_000;
const WAKE_UP_US = [5000, 150, 150];
/** Covers the slowest oscillator that a datasheet allows, 190 kHz in place of 270. */
const MARGIN = 1.5;

/** Initialisation by instruction. It works from any state, and keeps its own time whatever the pace is. */
export function sendInit(bus: Bus, model: Model, origin: Origin): void {
  const shortUs = Math.ceil(shortPaceUs(model) * MARGIN);
  const longUs = Math.ceil(Math.max(model.times.clearUs.value, model.times.homeUs.value) * MARGIN);
  const command = (byte: number, waitUs = shortUs): void => {
    bus.writeByte(0, byte, origin);
    bus.wait(waitUs);
  };

  bus.wait(Math.max(POWER_ON_US, model.powerOnWaitUs.value, longUs));
  for (const [index, waitUs] of WAKE_UP_US.entries()) {
    if (bus.wires === 4) bus.writeNibble(0, 0x3, origin);
    else bus.writeByte(0, functionSetFor(model, 8), origin);
    // If half a byte was pending, the first strobe may have completed a slow instruction.
    bus.wait(Math.max(waitUs, index === 0 ? longUs : shortUs));
  }
  if (bus.wires === 4) {
    bus.writeNibble(0, 0x2, origin);
    bus.wait(shortUs);
  }
  command(functionSetFor(model, bus.wires));
  command(0x08);
  command(0x01, longUs);
  command(0x06);
  command(0x0c);
}

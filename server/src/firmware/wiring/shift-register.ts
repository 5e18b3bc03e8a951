import type { Pin, PinEvent, Port } from '../board/pins';
import { fallingPins } from './samples';

const DATA_CANDIDATES = 4;
const LEAST_CLOCKS = 40;

export interface ShiftRegister {
  readonly clock: Pin;
  readonly data: Pin;
  /** The program's other pins, with the register's outputs Q0 to Q7 among them. */
  readonly events: readonly PinEvent[];
}

/**
 * The ways in which a 74HC595 or 74HC164 could sit on the pins. The busiest pin would be its clock, and
 * its outputs are taken to change after every eighth bit.
 */
export function* shiftRegisters(events: readonly PinEvent[]): Generator<ShiftRegister> {
  const [first, ...others] = fallingPins(events);
  if (others.length === 0 || first.falls < LEAST_CLOCKS) return;
  // Beside the data, only a latch, E and RS move, and at most once in eight clocks.
  if (others.slice(1, 1 + DATA_CANDIDATES).some(({ falls }) => falls * 6 > first.falls)) return;
  const outputs: Port = { index: Math.max(...new Set(events.map(({ port }) => port.index))) + 1, prefix: 'Q', first: 0, kind: 'output', resetLevels: 0 };
  for (const { pin: data } of others.slice(0, DATA_CANDIDATES)) yield { clock: first.pin, data, events: shifted(events, first.pin, data, outputs) };
}

function shifted(events: readonly PinEvent[], clock: Pin, data: Pin, outputs: Port): PinEvent[] {
  const result: PinEvent[] = [];
  const latches: number[] = [];
  let [wasHigh, level, bits, value] = [false, 0, 0, 0];
  for (const event of events) {
    const { port } = event;
    const others = event.levels & ~(port === clock.port ? 1 << clock.bit : 0) & ~(port === data.port ? 1 << data.bit : 0);
    if (others !== latches[port.index]) result.push({ ...event, levels: (latches[port.index] = others) });
    if (port === data.port) level = (event.levels >>> data.bit) & 1;
    if (port !== clock.port) continue;
    const isHigh = ((event.levels >>> clock.bit) & 1) === 1;
    if (isHigh && !wasHigh) {
      value = ((value << 1) | level) & 0xff;
      if (++bits % 8 === 0) result.push({ ...event, port: outputs, levels: value });
    }
    wasHigh = isHigh;
  }
  return result;
}

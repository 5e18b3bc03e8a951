import { PinLog } from '../board/pin-log';
import type { Pin, Port } from '../board/pins';
import { fallingPins } from './samples';

const DATA_CANDIDATES = 4;
const LEAST_CLOCKS = 40;

export interface ShiftRegister {
  readonly clock: Pin;
  readonly data: Pin;
  /** The program's other pins, with the register's outputs Q0 to Q7 among them. */
  readonly log: PinLog;
}

/**
 * The ways in which a 74HC595 or 74HC164 could sit on the pins. The busiest pin would be its clock, and
 * its outputs are taken to change after every eighth bit.
 */
export function* shiftRegisters(log: PinLog): Generator<ShiftRegister> {
  const [first, ...others] = fallingPins(log, log.ports.filter(({ kind }) => kind === 'output'));
  if (others.length === 0 || first.falls < LEAST_CLOCKS) return;
  // Beside the data, only a latch, E and RS move, and at most once in eight clocks.
  if (others.slice(1, 1 + DATA_CANDIDATES).some(({ falls }) => falls * 6 > first.falls)) return;
  const outputs: Port = { index: log.ports.reduce((most, { index }) => Math.max(most, index), 0) + 1, prefix: 'Q', first: 0, kind: 'output', resetLevels: 0 };
  for (const { pin: data } of others.slice(0, DATA_CANDIDATES)) yield { clock: first.pin, data, log: shifted(log, first.pin, data, outputs) };
}

function shifted(log: PinLog, clock: Pin, data: Pin, outputs: Port): PinLog {
  const result = new PinLog();
  const latches: number[] = [];
  let [wasHigh, level, bits, value] = [false, 0, 0, 0];
  const put = (event: number, port: Port, levels: number): void => {
    const act = log.act(event);
    result.add(port, levels, false, act.at, act);
  };
  for (let event = 0; event < log.length; event++) {
    const port = log.port(event);
    if (port.kind !== 'output' || log.isRead(event)) continue;
    const levels = log.levels(event);
    const others = levels & ~(port === clock.port ? 1 << clock.bit : 0) & ~(port === data.port ? 1 << data.bit : 0);
    if (others !== latches[port.index]) put(event, port, (latches[port.index] = others));
    if (port === data.port) level = (levels >>> data.bit) & 1;
    if (port !== clock.port) continue;
    const isHigh = ((levels >>> clock.bit) & 1) === 1;
    if (isHigh && !wasHigh) {
      value = ((value << 1) | level) & 0xff;
      if (++bits % 8 === 0) put(event, outputs, value);
    }
    wasHigh = isHigh;
  }
  return result;
}

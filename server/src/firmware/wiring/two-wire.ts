import type { I2cByte } from '../board/i2c';
import type { PinLog } from '../board/pin-log';
import type { Pin } from '../board/pins';
import { fallingPins } from './samples';

const CANDIDATE_PINS = 5;
const LEAST_CLOCKS = 60;
const FIRST_LOOK = 3000;

export interface BitBanged {
  readonly scl: Pin;
  readonly sda: Pin;
  readonly bytes: readonly I2cByte[];
}

/** Finds I2C that the program clocks out on two pins by itself. */
export function findBitBanged(log: PinLog): BitBanged | undefined {
  const falling = fallingPins(log).slice(0, CANDIDATE_PINS);
  // A pin driven through its direction register is low when that bit is set on some parts, and clear on others.
  const senses = falling.flatMap(({ pin, falls }) => (pin.port.kind === 'direction' ? [0, 1] : [0]).map((inverted) => ({ pin, falls, inverted })));
  let firstLook = 0;
  for (let count = 0; firstLook < log.length && count < FIRST_LOOK; firstLook++) count += Number(falling.some(({ pin }) => pin.port === log.port(firstLook)));
  let best: { scl: Line; sda: Line; count: number } | undefined;
  for (const scl of senses.filter(({ falls }) => falls >= LEAST_CLOCKS)) {
    for (const sda of senses.filter(({ pin }) => pin !== scl.pin)) {
      const count = decode(log, firstLook, scl, sda).length;
      if (count > (best?.count ?? 3)) best = { scl, sda, count };
    }
  }
  return best && { scl: best.scl.pin, sda: best.sda.pin, bytes: decode(log, log.length, best.scl, best.sda) };
}

interface Line {
  readonly pin: Pin;
  readonly inverted: number;
}

function decode(log: PinLog, end: number, scl: Line, sda: Line): I2cByte[] {
  const level = ({ pin, inverted }: Line, levels: number): number => ((levels >>> pin.bit) & 1) ^ inverted;
  const bytes: I2cByte[] = [];
  let [clock, data] = [level(scl, scl.pin.port.resetLevels), level(sda, sda.pin.port.resetLevels)];
  // `bits` is negative outside a transaction.
  let [bits, value, header, index] = [-1, 0, -1, 0];
  for (let event = 0; event < end; event++) {
    const port = log.port(event);
    const nextClock = port === scl.pin.port ? level(scl, log.levels(event)) : clock;
    const nextData = port === sda.pin.port ? level(sda, log.levels(event)) : data;
    if (clock && nextClock && nextData !== data) {
      // Releasing SDA for the acknowledge while SCL is high is a common slip, and the slave holds it low.
      if (bits !== 9 || !nextData) [bits, value, header, index] = [nextData ? -1 : 0, 0, -1, 0];
    } else if (nextClock > clock && bits >= 0) {
      if (bits === 9) [bits, value] = [0, 0];
      if (++bits <= 8) value = (value << 1) | nextData;
      if (bits === 8 && header >= 0 && (header & 1) === 0) bytes.push({ address: header >> 1, index: index++, value, at: log.at(event), frame: log.frame(event), statement: log.statement(event) });
      if (bits === 8 && header < 0) header = value;
    }
    clock = nextClock;
    data = nextData;
  }
  return bytes;
}

/** Each device's bytes, in the order in which the devices were first written to. */
export function byDevice(bytes: readonly I2cByte[]): Map<number, I2cByte[]> {
  const devices = new Map<number, I2cByte[]>();
  for (const byte of bytes) {
    if (!devices.has(byte.address)) devices.set(byte.address, []);
    devices.get(byte.address)?.push(byte);
  }
  return devices;
}

import type { PinLog } from '../board/pin-log';
import type { Pin, Port } from '../board/pins';
import type { Frame } from '../board/processor';

/** Enough strobes for a start-up and some text. */
export const MOST_SAMPLES = 400;
const FRAMES_SEARCHED = 6;
const CHANGES_JUDGED = 12;
const GAPS_ORDERED = 120;

export interface Change {
  readonly event: number;
  /** Which of the pins that were asked about. */
  readonly place: number;
  readonly level: number;
}

/** The pins as they stood at each falling edge of one pin, which may be E. */
export class Samples {
  readonly frames: (Frame | undefined)[] = [];
  /** Whether the program read a port while the pin was high. */
  readonly wasRead: boolean[] = [];
  /** The other pins that differ between samples, busiest first. */
  readonly active: Pin[];
  /** Like a real E, it mostly falls with the rest of its port held still. */
  readonly fallsAlone: boolean;
  /** Each sample's event. */
  private readonly places: number[] = [];
  /** For each port, the pins that were high at every read made while this pin was high. */
  private highAtReads: readonly number[] | undefined;
  /** By place in `active`, once it has been asked. */
  private readonly isDriven: boolean[] = [];
  private readonly snapshots: number[][] = [];
  private readonly columns: (Uint8Array | undefined)[] = [];
  /** For each sample, 16 words of 16 bits: the bytes among the arguments of the calls that were running. */
  private readonly passed: number[] = [];

  /** Events on other ports than `ports` are passed over. */
  constructor(
    private readonly log: PinLog,
    readonly e: Pin,
    ports: readonly Port[],
  ) {
    const levels: number[] = [];
    for (const port of ports) levels[port.index] = port.resetLevels;
    let [wasRead, wasRaised, alone] = [false, false, 0];
    for (let event = 0; event < log.length && this.count < MOST_SAMPLES; event++) {
      const port = log.port(event);
      if (!(port.index in levels)) continue;
      const after = log.levels(event);
      wasRead ||= log.isRead(event);
      if (log.isRead(event) && wasRaised && (levels[e.port.index] >>> e.bit) & 1) this.highAtReads = levels.map((level, index) => level & (this.highAtReads?.[index] ?? -1));
      if (port === e.port && ((levels[port.index] ^ after) >>> e.bit) & 1) {
        const rises = ((after >>> e.bit) & 1) === 1;
        if (!rises && wasRaised) this.add(levels, event, wasRead);
        if (!rises && (levels[port.index] ^ after) === 1 << e.bit) alone++;
        wasRead = false;
        wasRaised = true;
      }
      levels[port.index] = after;
    }
    this.fallsAlone = alone * 2 > this.count;
    const changing = ports.flatMap((port) => pinsOf(port, this.snapshots.reduce((all, snapshot) => all | (snapshot[port.index] ^ this.snapshots[0][port.index]), 0)));
    this.active = changing.map((pin) => ({ pin, changes: changesIn(this.column(pin)) })).sort((a, b) => b.changes - a.changes).map(({ pin }) => pin);
  }

  get count(): number {
    return this.snapshots.length;
  }

  /** One pin's level in each sample. */
  column(pin: Pin | undefined): Uint8Array {
    const key = pin ? pin.port.index * 32 + pin.bit + 1 : 0;
    let column = this.columns[key];
    if (!column) {
      column = new Uint8Array(this.count);
      for (let index = 0; pin && index < column.length; index++) column[index] = (this.snapshots[index][pin.port.index] >>> pin.bit) & 1;
      this.columns[key] = column;
    }
    return column;
  }

  /** Whether a call that was running at that sample had this byte among its arguments. */
  wasPassed(sample: number, byte: number): boolean {
    return ((this.passed[sample * 16 + (byte >> 4)] >> (byte & 15)) & 1) === 1;
  }

  /** Whether the pin is high whenever the program reads during a strobe, as R/W is. */
  marksReads({ port, bit }: Pin): boolean {
    return (((this.highAtReads?.[port.index] ?? 0) >>> bit) & 1) === 1;
  }

  /** Those of the `most` busiest pins that change inside the calls that make the strobes, as RS does and a status LED does not. */
  driven(most: number): Pin[] {
    return this.active.slice(0, most).filter((pin, place) => (this.isDriven[place] ??= this.movesWithStrobes(pin)));
  }

  private movesWithStrobes(pin: Pin): boolean {
    let [level, changes, inside, next] = [(pin.port.resetLevels >>> pin.bit) & 1, 0, 0, 0];
    for (let at = this.places[0]; at < this.places[this.count - 1] && changes < CHANGES_JUDGED; at++) {
      while (this.places[next] <= at) next++;
      if (this.log.port(at) !== pin.port || ((this.log.levels(at) >>> pin.bit) & 1) === level) continue;
      const [frame, before, after] = [this.log.frame(at), this.frames[next - 1], this.frames[next]];
      level ^= 1;
      changes++;
      inside += Number(Math.max(sharedDepth(frame, before), sharedDepth(frame, after)) > sharedDepth(before, after));
    }
    // Around a busy-flag read, half of the changes fall between two strobes of one call.
    return inside > 0 && inside * 4 >= changes;
  }

  /** For each gap between two strobes, how `pins` changed in it. */
  *changesBetweenStrobes(pins: readonly Pin[]): Generator<Change[]> {
    const levels = pins.map((pin) => this.column(pin)[0]);
    for (let sample = 1; sample < Math.min(this.count, GAPS_ORDERED); sample++) {
      const changes: Change[] = [];
      for (let event = this.places[sample - 1]; event < this.places[sample] && changes.length < 2 * pins.length; event++) {
        pins.forEach(({ port, bit }, place) => {
          if (port !== this.log.port(event) || ((this.log.levels(event) >>> bit) & 1) === levels[place]) return;
          changes.push({ event, place, level: (levels[place] ^= 1) });
        });
      }
      pins.forEach((pin, place) => (levels[place] = this.column(pin)[sample]));
      yield changes;
    }
  }

  private add(levels: readonly number[], place: number, wasRead: boolean): void {
    const innermost = this.log.frame(place);
    this.places.push(place);
    const first = this.passed.length;
    for (let word = 0; word < 16; word++) this.passed.push(0);
    for (let frame = innermost, depth = 0; frame && depth < FRAMES_SEARCHED; frame = frame.caller, depth++) {
      // 0 and 1 are passed all the time as flags and levels, so they prove nothing.
      for (let index = 0; index < frame.values.length; index++) {
        const value = frame.values[index];
        if (value >= -128 && value < 0x400 && (value & 0xff) > 1) this.passed[first + ((value >> 4) & 15)] |= 1 << (value & 15);
      }
    }
    this.snapshots.push(levels.slice());
    this.frames.push(innermost);
    this.wasRead.push(wasRead);
  }
}

function changesIn(column: Uint8Array): number {
  let changes = 0;
  for (let index = 1; index < column.length; index++) changes += column[index] ^ column[index - 1];
  return changes;
}

function depthOf(innermost: Frame | undefined): number {
  let depth = 0;
  for (let frame = innermost; frame; frame = frame.caller) depth++;
  return depth;
}

/** How many calls two stacks have in common. */
function sharedDepth(a: Frame | undefined, b: Frame | undefined): number {
  let [one, other, depth] = [a, b, depthOf(a)];
  for (let excess = depthOf(b) - depth; excess > 0; excess--) other = other?.caller;
  for (const least = depthOf(other); depth > least; depth--) one = one?.caller;
  for (; one !== other; depth--) [one, other] = [one?.caller, other?.caller];
  return depth;
}

export function pinsOf(port: Port, mask: number): Pin[] {
  const pins: Pin[] = [];
  for (let bit = 0; bit < 32; bit++) if ((mask >>> bit) & 1) pins.push({ port, bit });
  return pins;
}

export const samePin = (a: Pin | undefined, b: Pin | undefined): boolean => a?.port === b?.port && a?.bit === b?.bit;

/** Every pin of `among` that falls, with how often, most first. */
export function fallingPins(log: PinLog, among: readonly Port[] = log.ports): { pin: Pin; falls: number }[] {
  const ports: { port: Port; levels: number; falls: Int32Array }[] = [];
  for (let event = 0; event < log.length; event++) {
    const port = log.port(event);
    const levels = log.levels(event);
    const state = (ports[port.index] ??= { port, levels: port.resetLevels, falls: new Int32Array(32) });
    for (let fallen = state.levels & ~levels; fallen !== 0; fallen &= fallen - 1) state.falls[31 - Math.clz32(fallen & -fallen)]++;
    state.levels = levels;
  }
  const fallen: { pin: Pin; falls: number }[] = [];
  ports.forEach(({ port, falls }) => among.includes(port) && falls.forEach((count, bit) => count > 0 && fallen.push({ pin: { port, bit }, falls: count })));
  return fallen.sort((a, b) => b.falls - a.falls);
}

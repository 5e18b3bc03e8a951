import type { Pin, PinEvent, Port } from '../board/pins';
import type { Frame } from '../board/processor';

/** Enough strobes for a start-up and some text. */
const MOST_SAMPLES = 400;
const FRAMES_SEARCHED = 6;
const CHANGES_JUDGED = 12;

/** The pins as they stood at each falling edge of one pin, which may be E. */
export class Samples {
  readonly frames: (Frame | undefined)[] = [];
  /** Whether the program read a port while the pin was high. */
  readonly wasRead: boolean[] = [];
  /** The bytes among the arguments of the calls that were running. */
  readonly bytes: (readonly number[])[] = [];
  /** The other pins that differ between samples, busiest first. */
  readonly active: Pin[];
  /** Like a real E, it mostly falls with the rest of its port held still. */
  readonly fallsAlone: boolean;
  /** Each sample's index among the events. */
  private readonly places: number[] = [];
  /** For each port, the pins that were high at every read made while this pin was high. */
  private highAtReads: readonly number[] | undefined;
  private readonly snapshots: number[][] = [];
  private readonly columns = new Map<number, Uint8Array>();

  constructor(
    private readonly events: readonly PinEvent[],
    readonly e: Pin,
    ports: readonly Port[],
  ) {
    const levels: number[] = [];
    for (const port of ports) levels[port.index] = port.resetLevels;
    let [wasRead, wasRaised, alone] = [false, false, 0];
    for (let at = 0; at < events.length && this.count < MOST_SAMPLES; at++) {
      const event = events[at];
      wasRead ||= event.isRead;
      if (event.isRead && wasRaised && (levels[e.port.index] >>> e.bit) & 1) this.highAtReads = levels.map((level, port) => level & (this.highAtReads?.[port] ?? -1));
      if (event.port === e.port && ((levels[e.port.index] ^ event.levels) >>> e.bit) & 1) {
        const rises = ((event.levels >>> e.bit) & 1) === 1;
        if (!rises && wasRaised) this.add(levels, at, wasRead);
        if (!rises && (levels[e.port.index] ^ event.levels) === 1 << e.bit) alone++;
        [wasRead, wasRaised] = [false, true];
      }
      levels[event.port.index] = event.levels;
    }
    this.fallsAlone = alone * 2 > this.count;
    const changing = ports.flatMap((port) => pinsOf(port, this.snapshots.reduce((all, snapshot) => all | (snapshot[port.index] ^ this.snapshots[0][port.index]), 0)));
    const changes = (pin: Pin): number => this.column(pin).reduce((count, level, index, column) => count + Number(index > 0 && level !== column[index - 1]), 0);
    this.active = changing.map((pin) => ({ pin, changes: changes(pin) })).sort((a, b) => b.changes - a.changes).map(({ pin }) => pin);
  }

  get count(): number {
    return this.snapshots.length;
  }

  /** One pin's level in each sample. */
  column(pin: Pin | undefined): Uint8Array {
    const key = pin ? pin.port.index * 32 + pin.bit : -1;
    let column = this.columns.get(key);
    if (!column) {
      column = new Uint8Array(this.count);
      for (let index = 0; pin && index < column.length; index++) column[index] = (this.snapshots[index][pin.port.index] >>> pin.bit) & 1;
      this.columns.set(key, column);
    }
    return column;
  }

  /** Whether the pin is high whenever the program reads during a strobe, as R/W is. */
  marksReads({ port, bit }: Pin): boolean {
    return (((this.highAtReads?.[port.index] ?? 0) >>> bit) & 1) === 1;
  }

  /** Whether the pin changes inside the calls that make the strobes, as RS does and a status LED does not. */
  movesWithStrobes(pin: Pin): boolean {
    let [level, changes, inside, next] = [(pin.port.resetLevels >>> pin.bit) & 1, 0, 0, 0];
    for (let at = this.places[0]; at < this.places[this.count - 1] && changes < CHANGES_JUDGED; at++) {
      const { port, levels, frame } = this.events[at];
      while (this.places[next] <= at) next++;
      if (port !== pin.port || ((levels >>> pin.bit) & 1) === level) continue;
      const [before, after] = [this.frames[next - 1], this.frames[next]];
      level ^= 1;
      changes++;
      inside += Number(Math.max(sharedDepth(frame, before), sharedDepth(frame, after)) > sharedDepth(before, after));
    }
    // Around a busy-flag read, half of the changes fall between two strobes of one call.
    return inside > 0 && inside * 4 >= changes;
  }

  private add(levels: readonly number[], place: number, wasRead: boolean): void {
    const innermost = this.events[place].frame;
    this.places.push(place);
    const bytes: number[] = [];
    for (let frame = innermost, depth = 0; frame && depth < FRAMES_SEARCHED; frame = frame.caller, depth++) {
      // 0 and 1 are passed all the time as flags and levels, so they prove nothing.
      for (const value of frame.values) if (value >= -128 && value < 0x400 && (value & 0xff) > 1) bytes.push(value & 0xff);
    }
    this.snapshots.push([...levels]);
    this.frames.push(innermost);
    this.wasRead.push(wasRead);
    this.bytes.push(bytes);
  }
}

/** How many calls two stacks have in common. */
function sharedDepth(a: Frame | undefined, b: Frame | undefined): number {
  const stack = new Set<Frame>();
  for (let frame = a; frame; frame = frame.caller) stack.add(frame);
  let depth = 0;
  for (let frame = b; frame; frame = frame.caller) depth += Number(stack.has(frame));
  return depth;
}

export function pinsOf(port: Port, mask: number): Pin[] {
  const pins: Pin[] = [];
  for (let bit = 0; bit < 32; bit++) if ((mask >>> bit) & 1) pins.push({ port, bit });
  return pins;
}

export const samePin = (a: Pin | undefined, b: Pin | undefined): boolean => a?.port === b?.port && a?.bit === b?.bit;

/** Every pin that falls, with how often, most first. */
export function fallingPins(events: readonly PinEvent[]): { pin: Pin; falls: number }[] {
  const ports: { port: Port; levels: number; falls: Int32Array }[] = [];
  for (const { port, levels } of events) {
    const state = (ports[port.index] ??= { port, levels: port.resetLevels, falls: new Int32Array(32) });
    for (let fallen = state.levels & ~levels; fallen !== 0; fallen &= fallen - 1) state.falls[31 - Math.clz32(fallen & -fallen)]++;
    state.levels = levels;
  }
  return ports.flatMap(({ port, falls }) => [...falls].flatMap((count, bit) => (count > 0 ? [{ pin: { port, bit }, falls: count }] : []))).sort((a, b) => b.falls - a.falls);
}

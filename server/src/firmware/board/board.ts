import type { Model } from '../../models/types';
import type { FirmwareSettings } from '../../settings/types';
import type { Span } from '../../source/files';
import type { BacklightChange, Input, Note, Run, SourceStrobe } from '../../timeline/run';
import type { Platform } from '../platforms/platform';
import { Clock } from './clock';
import { I2c } from './i2c';
import { type Pin, Pins, type Port } from './pins';
import { Processor, Taint } from './processor';
import { Registers } from './registers';

/** A display that a known library drives. */
export interface LibraryDisplay {
  readonly connection: NonNullable<Run['connection']>;
  readonly strobes: SourceStrobe[];
  readonly backlight: BacklightChange[];
}

const MOST_NOTES = 50;

/** All that lies around the processor, and the record of what the program did to it. */
export class Board {
  readonly processor: Processor;
  readonly clock: Clock;
  readonly pins: Pins;
  readonly i2c: I2c;
  readonly registers: Registers;
  readonly displays: LibraryDisplay[] = [];
  readonly inputs = new Map<string, Input>();
  readonly notes = new Map<string, Note>();
  /** When each pass of the main loop ended, in likely time. */
  readonly passEndsUs: number[] = [];
  /** The glass as the program last stated it to a library. */
  declaredGlass: Run['declaredGlass'];
  /** The first statement that was reached and could not be read. */
  halfTyped: Span | undefined;
  /** Reads of pins that nothing but a guess answered. */
  pinReads = 0;
  private lastPins = { name: '', low: 0 };
  private readonly pulledUp = new Map<string, number>();
  private readonly settledLow = new Set<string>();
  private readonly states = new Map<() => unknown, unknown>();

  constructor(
    readonly platform: Platform,
    readonly settings: FirmwareSettings,
    readonly model: Model,
    start: Span,
  ) {
    this.processor = new Processor(start);
    this.clock = new Clock(this.processor, platform.clock);
    this.pins = new Pins(this.processor, this.clock);
    this.i2c = new I2c(this.processor, this.clock);
    const pool = platform.target.pointerBytes === 2 ? { start: 0xe000, size: 0x2000 } : { start: 0xf000_0000, size: 0x100_0000 };
    this.registers = new Registers(this, platform, pool);
  }

  /** A platform's or a library's own state for this run; `create` is also the key. */
  state<T>(create: () => T): T {
    if (!this.states.has(create)) this.states.set(create, create());
    return this.states.get(create) as T;
  }

  /** The user's value for an input, if there is one. */
  setting(name: string): number | undefined {
    return Object.hasOwn(this.settings.inputs, name) ? this.settings.inputs[name] : undefined;
  }

  /** Reads something outside the program: the user's value for it, or `sample`. */
  input(name: string, sample: number, taint: number = Taint.input): number {
    const value = this.setting(name) ?? sample;
    this.processor.polls++;
    this.processor.taint |= taint;
    if (!this.inputs.has(name)) this.inputs.set(name, { name, value, span: this.processor.statement });
    return value;
  }

  /** The levels on a port. Pins that the display does not drive read as their latch, or high if pulled up. */
  readPins(name: string, port: Port, wanted: number): number {
    const sample = this.pins.resting(port);
    const driven = this.pins.sense(port);
    if (!driven || (driven.mask & wanted) === 0) return this.input(name, this.idleLevels(name, sample, wanted) >>> 0);
    return (sample & ~driven.mask) | (driven.levels & driven.mask);
  }

  readPin(name: string, { port, bit }: Pin): number {
    const sample = (this.pins.resting(port) >>> bit) & 1;
    const driven = this.pins.sense(port);
    return driven && (driven.mask >>> bit) & 1 ? (driven.levels >>> bit) & 1 : Number(this.input(name, this.idleLevels(name, sample, 1)) !== 0);
  }

  /**
   * A pin that reads low may well have a pull-up on the board. If the test that has just read one holds,
   * and fails with the pin high, it is taken as a key that nobody presses. Returns whether the test holds.
   */
  releaseKey(holds: () => boolean): boolean {
    const { name, low } = this.lastPins;
    const before = this.pulledUp.get(name) ?? 0;
    const singles = Array.from({ length: 32 }, (_, bit) => 1 << bit).filter((bit) => low & bit);
    if (this.setting(name) !== undefined || this.settledLow.has(`${name} ${low}`)) return true;
    for (const bits of [...singles, low]) {
      this.pulledUp.set(name, before | bits);
      this.inputs.delete(name);
      if (!holds()) return false;
    }
    this.pulledUp.set(name, before);
    this.inputs.delete(name);
    this.settledLow.add(`${name} ${low}`);
    return holds();
  }

  private idleLevels(name: string, sample: number, wanted: number): number {
    const levels = sample | (this.pulledUp.get(name) ?? 0);
    this.lastPins = { name, low: wanted & ~levels };
    this.pinReads++;
    return levels;
  }

  /** A free-running timer. Reading it tells the run that waiting may change something. */
  timeUs(): number {
    this.processor.timerReads++;
    this.processor.taint |= Taint.time;
    return this.clock.now().likelyUs;
  }

  /** Makes the value being worked out unknown, and keeps the reason. */
  unknown(reason: string, span = this.processor.statement): number {
    this.processor.taint |= Taint.unknown;
    this.note(reason, span);
    return 0;
  }

  unreadable(span: Span): void {
    this.halfTyped ??= span;
    this.note('A statement could not be read, and is left out.', span);
  }

  note(message: string, span = this.processor.statement): void {
    if (this.notes.size < MOST_NOTES && !this.notes.has(message)) this.notes.set(message, { message, span });
  }
}

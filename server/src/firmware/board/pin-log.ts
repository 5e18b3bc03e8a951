import type { Moment } from '../../controller/strobe';
import type { Span } from '../../source/files';
import type { Port } from './pins';
import { ASSUMED, type Frame } from './processor';

/** Where the program was when it did something. */
export interface Place {
  readonly frame: Frame | undefined;
  readonly statement: Span;
}

/** Where and when the program did something. */
export interface Act extends Place {
  readonly at: Moment;
}

const PAGE_BITS = 9;
const PAGE_EVENTS = 1 << PAGE_BITS;
const IN_PAGE = PAGE_EVENTS - 1;
const [PORT, LEVELS, FLAGS, OPEN_WAITS, WORDS] = [0, 1, 2, 3, 4];
const [IS_READ, IS_ASSUMED] = [1, 2];
const [LEAST, LIKELY, MOST, TIMES] = [0, 1, 2, 3];

class Page {
  readonly words = new Int32Array(PAGE_EVENTS * WORDS);
  readonly timesUs = new Float64Array(PAGE_EVENTS * TIMES);
  readonly frames = new Array<Frame | undefined>(PAGE_EVENTS);
  readonly statements = new Array<Span>(PAGE_EVENTS);
}

/**
 * The writes that changed a port and the reads of one, in order. An event is its number in the log:
 * as objects, the events would be most of a run's memory.
 */
export class PinLog {
  length = 0;
  hasReads = false;
  /** In the order of their first events. */
  readonly ports: Port[] = [];
  private readonly byIndex: (Port | undefined)[] = [];
  private readonly pages: Page[] = [];

  /** `levels` is the whole port afterwards. Nothing keeps `at` or `place`, so they may change later. */
  add(port: Port, levels: number, isRead: boolean, at: Moment, { frame, statement, taint = 0 }: Place & { readonly taint?: number }): number {
    const slot = this.length & IN_PAGE;
    if (slot === 0) this.pages.push(new Page());
    if (!this.byIndex[port.index]) this.ports.push((this.byIndex[port.index] = port));
    const { words, timesUs, frames, statements } = this.pages[this.length >> PAGE_BITS];
    words[slot * WORDS + PORT] = port.index;
    words[slot * WORDS + LEVELS] = levels;
    words[slot * WORDS + FLAGS] = (isRead ? IS_READ : 0) | (taint & ASSUMED ? IS_ASSUMED : 0);
    words[slot * WORDS + OPEN_WAITS] = at.openWaits;
    timesUs[slot * TIMES + LEAST] = at.leastUs;
    timesUs[slot * TIMES + LIKELY] = at.likelyUs;
    timesUs[slot * TIMES + MOST] = at.mostUs;
    frames[slot] = frame;
    statements[slot] = statement;
    this.hasReads ||= isRead;
    return this.length++;
  }

  port(event: number): Port {
    return this.byIndex[this.word(event, PORT)] as Port;
  }

  levels(event: number): number {
    return this.word(event, LEVELS);
  }

  isRead(event: number): boolean {
    return (this.word(event, FLAGS) & IS_READ) !== 0;
  }

  /** What was written rests on a sample input, or on something that could not be worked out. */
  isAssumed(event: number): boolean {
    return (this.word(event, FLAGS) & IS_ASSUMED) !== 0;
  }

  frame(event: number): Frame | undefined {
    return this.pages[event >> PAGE_BITS].frames[event & IN_PAGE];
  }

  statement(event: number): Span {
    return this.pages[event >> PAGE_BITS].statements[event & IN_PAGE];
  }

  at(event: number): Moment {
    return { leastUs: this.timeUs(event, LEAST), likelyUs: this.timeUs(event, LIKELY), mostUs: this.timeUs(event, MOST), openWaits: this.word(event, OPEN_WAITS) };
  }

  act(event: number): Act {
    return { at: this.at(event), frame: this.frame(event), statement: this.statement(event) };
  }

  /** Infinity if a wait of unknown length lies in between. */
  mostUsBetween(from: number, to: number): number {
    return this.word(to, OPEN_WAITS) > this.word(from, OPEN_WAITS) ? Infinity : this.timeUs(to, MOST) - this.timeUs(from, MOST);
  }

  private word(event: number, field: number): number {
    return this.pages[event >> PAGE_BITS].words[(event & IN_PAGE) * WORDS + field];
  }

  private timeUs(event: number, field: number): number {
    return this.pages[event >> PAGE_BITS].timesUs[(event & IN_PAGE) * TIMES + field];
  }
}

// The timers of 32-bit chips, whose counts follow the clock. For those that only raise a flag, see flag-timer.ts.
import type { Board } from '../../board/board';
import { Taint } from '../../board/processor';
import type { RegisterSpec } from '../../board/registers';

/** A hardware counter. It is taken to run always: a program that polls a stopped one would hang. */
export class Timer {
  /** As in the hardware, both are one less than the count that they stand for. */
  prescale = 0;
  top = 0;
  private zeroUs = 0;

  constructor(private readonly board: Board) {}

  restart(count = 0, clocksPerTick = 1): void {
    const { clock } = this.board;
    this.zeroUs = clock.now().likelyUs - (count * clocksPerTick * 1e6) / clock.hz;
  }

  /** Ticks since the restart, with no wrap. */
  ticks(clocksPerTick: number, nowUs = this.board.timeUs()): number {
    const { clock } = this.board;
    // The count goes by the usual clock, and on a slower one a wait for it lasts longer.
    if (!clock.isKnown && clock.hz > this.board.platform.clock.slowestHz) clock.waitOpen();
    return Math.floor(((nowUs - this.zeroUs) * clock.hz) / 1e6 / clocksPerTick);
  }

  /** A read of the flag that ends a period finds it set, a whole period later. */
  awaitPeriod(clocksPerTick: number): void {
    const { clock, processor } = this.board;
    if (this.top > 0) clock.waitClocks((this.top + 1) * clocksPerTick);
    else clock.waitOpen();
    processor.taint |= Taint.status;
  }
}

const createTimers = (): Map<string, Timer> => new Map();

export function timerOf(board: Board, name: string): Timer {
  const timers = board.state(createTimers);
  const timer = timers.get(name) ?? new Timer(board);
  timers.set(name, timer);
  return timer;
}

export function timerSetting(name: string, setting: 'prescale' | 'top'): RegisterSpec {
  return { kind: 'custom', read: (board) => timerOf(board, name)[setting], write: (board, value) => void (timerOf(board, name)[setting] = value >>> 0) };
}

/** A status register. Reading it only to write it back waits for nothing. */
export function periodFlag(poll: (board: Board) => number): RegisterSpec {
  return { kind: 'custom', read: (board, stored) => (board.registers.modifying ? stored : poll(board)) };
}

// The timers of 8-bit and 16-bit chips, which a program loads and then polls for a flag. Their counts are not
// modelled; for a count that follows the clock, see free-timer.ts.
import type { Span } from '../../../source/files';
import type { Board } from '../../board/board';
import { Taint } from '../../board/processor';
import type { RegisterSpec } from '../../board/registers';

/** A status bit that a timer sets. */
export interface TimerFlag {
  readonly timer: string;
  readonly mask: number;
  /** Oscillator periods from the timer's start to the flag. Undefined if it is stopped, or in a mode that is not modelled. */
  clocks(board: Board): number | undefined;
  /** What the counter does as the flag rises. */
  wrap?(board: Board): void;
}

interface Timers {
  /** When each timer last started from a known count, in likely time. */
  readonly startsUs: Map<string, number>;
  lastRead: { statement: Span; outputs: number } | undefined;
}

const createTimers = (): Timers => ({ startsUs: new Map(), lastRead: undefined });

export function restart(board: Board, timer: string): void {
  board.state(createTimers).startsUs.set(timer, board.clock.now().likelyUs);
}

/** A timer's count. A loop that watches it ends as any poll does, with a wait of unknown length. */
export function counter(timer: string): RegisterSpec {
  return { kind: 'custom', write: (board) => restart(board, timer) };
}

/** A timer's mode, prescaler or period. */
export function control(timer: string): RegisterSpec {
  return { ...counter(timer), kind: 'custom', read: (_, value) => value };
}

/**
 * Reads a register of timer flags. The same statement reading twice, with nothing sent in between, is a
 * poll: time moves on to the next flag. With no flag to come, the register is an ordinary status.
 */
function readFlags(board: Board, register: string, flags: readonly TimerFlag[], wanted: number): number | undefined {
  const { registers, processor, clock } = board;
  const own = registers.named(register);
  if (registers.modifying) return own.stored;
  const timers = board.state(createTimers);
  const nowUs = clock.now().likelyUs;
  const pending = flags.flatMap((flag) => {
    const clocks = flag.mask & wanted & ~own.stored ? flag.clocks(board) : undefined;
    return clocks === undefined ? [] : [{ flag, clocks, left: clocks - ((nowUs - (timers.startsUs.get(flag.timer) ?? nowUs)) * clock.hz) / 1e6 }];
  });
  if (pending.length === 0) return undefined;
  const { flag, clocks, left } = pending.reduce((first, other) => (other.left < first.left ? other : first));
  const { statement, outputs } = processor;
  const isPoll = timers.lastRead?.statement === statement && timers.lastRead.outputs === outputs;
  timers.lastRead = { statement, outputs };
  processor.taint |= Taint.time;
  if (!isPoll && left > 0) return own.stored;
  // How much of the period the code has used up is a guess, so the most is all of it.
  clock.waitClocks(Math.max(0, left), clocks);
  if (flag.wrap) {
    flag.wrap(board);
    restart(board, flag.timer);
  }
  return (own.stored |= flag.mask);
}

/** A register of timer flags, which are cleared by writing a zero to them or, on an AVR, a one. */
export function flagRegister(name: string, flags: readonly TimerFlag[], clearedBy: 0 | 1 = 0): RegisterSpec {
  return {
    kind: 'custom',
    read: (board, _, wanted) => readFlags(board, name, flags, wanted),
    write: (board, value, before): void => {
      if (clearedBy === 1) board.registers.named(name).stored = before & ~value;
      // Where a free-running timer stands now is not known, and a whole period is the generous guess.
      for (const { timer } of flags) restart(board, timer);
    },
  };
}

/** A 16-bit register that is also written as the bytes `${name}H` and `${name}L`, which hold its value. */
export function wide(name: string, timer: string): RegisterSpec {
  return {
    kind: 'custom',
    write: (board, value): void => {
      setWide(board, name, value);
      restart(board, timer);
    },
  };
}

export function setWide({ registers }: Board, name: string, value: number): void {
  registers.named(`${name}H`).stored = (value >> 8) & 0xff;
  registers.named(`${name}L`).stored = value & 0xff;
}

/** A write through a 16-bit pointer leaves both bytes in the low one. */
export function wideValue({ registers }: Board, name: string): number {
  return ((registers.named(`${name}H`).stored << 8) | registers.named(`${name}L`).stored) & 0xffff;
}

import type { Span } from '../../source/files';
import type { Call, CallSite } from '../../timeline/run';

/** What a value rests on, as bits. Zero is a value that follows from the source alone. */
export const Taint = {
  /** The sample value of an ADC, a pin or a sensor. */
  input: 1,
  /** An unseen function, or something that is not supported. */
  unknown: 2,
  /** A register that hardware may change. */
  status: 4,
  time: 8,
} as const;

export const ASSUMED = Taint.input | Taint.unknown | Taint.status;

export interface Site extends CallSite {
  /** For each argument, the parameters of the enclosing function that it derives from, as bits. */
  readonly sources: readonly number[];
}

export interface Frame extends Call {
  readonly site: Site;
  readonly caller: Frame | undefined;
  /** Four bits for each argument; see `taintOf`. */
  readonly taints: number;
  /** The call is made on one side of a branch on an input. */
  readonly guarded: boolean;
}

/** Arguments past the seventh share its bits. */
export const taintShift = (argument: number): number => 4 * Math.min(argument, 6);
export const taintOf = (frame: Frame, argument: number): number => (frame.taints >> taintShift(argument)) & 15;

/** Where the program is and what it has done: the state that the interpreter and the board both need. */
export class Processor {
  /** Gathered by every load since the current expression began. */
  taint = 0;
  /** Syntax nodes run; the measure of work, and of time spent in code. */
  steps = 0;
  /** Reads of anything that can change without the program. */
  polls = 0;
  timerReads = 0;
  /** Changes of pins, and bytes sent by any route. */
  outputs = 0;
  frame: Frame | undefined;
  guarded = false;
  /** The last bit shifted out of a byte, on a target that `exposesCarry`. */
  carry = 0;

  constructor(public statement: Span) {}
}

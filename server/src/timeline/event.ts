import type { Registers } from '../controller/chip';
import type { Gap } from '../controller/strobe';
import type { Transfer } from '../controller/transfer';
import type { InstructionId } from '../models/types';
import type { Origin } from './run';

/** What the two chips do for an event. It is plain data, and all that a replay needs. */
export interface Step {
  /** What the program meant. Undefined for a stray nibble, which belongs to no byte. */
  readonly meant: Transfer | undefined;
  /** What the real chip executed at the event's strobes: usually `meant`, nothing if lost, other bytes if out of step. */
  readonly executed: readonly Transfer[];
}

/** What an event was and how it fared. Most are like thousands of others in this, and share the object. */
export interface Fate extends Step {
  readonly kind: 'command' | 'data' | 'read';
  /** For a read, what came back; for a stray nibble, DB7 to DB0 at its strobe. */
  readonly value: number;
  /** Undefined for the command 0x00 and for a stray nibble. */
  readonly instruction: InstructionId | undefined;
  /** The real chip was busy and dropped at least one of its strobes. */
  readonly lost: boolean;
  /** Set if it surely came within an execution time. It is not lost if that time is only inferred. */
  readonly tooSoon: TooSoon | undefined;
  /** One strobe on four wires in 8-bit mode: the program chose only the high nibble. */
  readonly wakeUp: boolean;
}

/** An instruction, data byte or read, as the program meant to send it. A poll is one read. */
export class BusEvent implements Fate {
  constructor(
    readonly index: number,
    private readonly fate: Fate,
    /** The likely time of its last strobe, with the waits of polls. */
    readonly timeUs: number,
    /** From the previous event's last strobe, or from power-up, to its first. A poll's own wait is not counted. */
    readonly gap: Gap,
    readonly origin: Origin,
    /** The index of its last strobe in the run. */
    readonly strobe: number,
    /** The meant chip's address counter before it. */
    readonly address: number,
    /** The meant chip's other registers before it. */
    readonly registers: Registers,
  ) {}

  get kind(): Fate['kind'] {
    return this.fate.kind;
  }

  get value(): Fate['value'] {
    return this.fate.value;
  }

  get instruction(): Fate['instruction'] {
    return this.fate.instruction;
  }

  get lost(): Fate['lost'] {
    return this.fate.lost;
  }

  get tooSoon(): Fate['tooSoon'] {
    return this.fate.tooSoon;
  }

  get wakeUp(): Fate['wakeUp'] {
    return this.fate.wakeUp;
  }

  get meant(): Fate['meant'] {
    return this.fate.meant;
  }

  get executed(): Fate['executed'] {
    return this.fate.executed;
  }
}

export interface TooSoon {
  /** The index of the event at which the real chip became busy. */
  readonly slow: number;
  /** Since then. */
  readonly gap: Gap;
}

/** The real chip executed what was meant, and only that. */
export function arrivedIntact({ meant, executed }: Step): boolean {
  return executed.length === 1 && executed[0] === meant;
}

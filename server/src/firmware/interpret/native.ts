import type { Board } from '../board/board';
import { ASSUMED, type Site } from '../board/processor';
import type { Machine } from './machine';
import type { Type } from './types';

export interface NativeSite extends Site {
  /** The arguments' types. An array is passed as its address, a String as its handle. */
  readonly types: readonly Type[];
}

/** A function that is built in, in place of one from a header that is not read. The program's own wins. */
export interface Native {
  /** A type as C spells it, such as "unsigned long" or "char*"; `int` by default. "auto" is the common type of the arguments. */
  readonly returns?: string;
  /** What the real routine costs, in syntax nodes. */
  readonly steps?: number;
  /** It only takes time, so a loop of it can be priced without being turned. */
  readonly isInert?: boolean;
  /** It wins even over a definition in the project, which would be vendor code. */
  readonly overrides?: boolean;
  /** `processor.frame` is this call while it runs; needed by whatever sends bytes of its own. */
  readonly hasFrame?: boolean;
  /** `self` is the object's address, for a method. On entry `processor.taint` is that of all arguments. */
  run(values: readonly number[], machine: Machine, site: NativeSite, self: number): number | void;
}

/** Methods of an object whose class is not modelled are called "Class.method". */
export type Natives = Readonly<Record<string, Native>>;

/** The method that gives an object's value where a number is needed. */
export const NATIVE_CONVERSION = 'operator auto';

export interface NativeClass {
  readonly base?: string;
  readonly construct?: Native;
  /** Members that programs use, each with its C type. */
  readonly fields?: Readonly<Record<string, string>>;
  readonly methods: Natives;
}

/** Names that a program can use with no declaration in sight. */
export interface Library {
  /** `#define` lines. Use them only for what must be a macro: they override the program's declarations. */
  readonly macros?: string;
  /** Type names, each with the C type that it stands for. */
  readonly types?: Readonly<Record<string, string>>;
  readonly functions?: Natives;
  /** Its functions are listed in lower case, and match in any. */
  readonly ignoresCase?: boolean;
  readonly classes?: Readonly<Record<string, NativeClass>>;
  /** Told of each call to a method of the program's own, by "Class.method": a library's source may be in the project. */
  readonly observers?: Natives;
  /** Global objects and their classes: Wire is a TwoWire. */
  readonly objects?: Readonly<Record<string, string>>;
  /** For families of functions that are known by the form of their names. */
  functionLike?(name: string): Native | undefined;
  constant?(name: string): number | undefined;
}

export function entryOf<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** One native under several names, given with spaces between. */
export function named(names: string, native: Native): Natives {
  return Object.fromEntries(names.split(' ').map((name) => [name, native]));
}

export const NOTHING: Native = { isInert: true, run: () => undefined };
export const NOP: Native = { isInert: true, run: (_, { board }) => board.clock.waitInstructions(1) };

/** A stated delay. One whose length rests on an input could be any length. */
export function waitFor(board: Board, us: number, mostUs = us): void {
  if (board.processor.taint & ASSUMED) board.clock.waitOpen(us);
  else board.clock.wait(us, mostUs);
}

/** A delay of `unitUs` for each unit of its argument; `slackUs` is how much longer it may run. */
export function delay(unitUs: number, slackUs = 0): Native {
  return { isInert: true, run: ([count = 0], { board }) => waitFor(board, count * unitUs, count * unitUs + slackUs) };
}

/** Reads an input that is named after the call, as in "analogRead(A0)". */
export function input(sample: number, returns = 'int'): Native {
  return { returns, run: (_, machine, site) => (machine.board.clock.waitOpen(), machine.board.input(machine.inputName(site), sample)) };
}

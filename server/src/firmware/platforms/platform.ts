import type { Board } from '../board/board';
import type { ClockFacts } from '../board/clock';
import type { Port } from '../board/pins';
import type { RegisterMap } from '../board/registers';
import type { UserFunction } from '../interpret/functions';
import type { Machine } from '../interpret/machine';
import type { Library, Native } from '../interpret/native';
import type { Target, Type } from '../interpret/types';
import type { Signs } from './signs';

/** All that the interpreter knows of one family of processors and its tools. */
export interface Platform extends Library, RegisterMap {
  readonly id: string;
  readonly name: string;
  /** Vendor headers and sources, by their path in lower case. They are never read, and including one is strong evidence. */
  readonly vendorFiles: RegExp;
  /** Identifiers that are evidence of the platform. */
  readonly evidence: RegExp;
  /** Matches the `platform`, `framework` and `board` of a platformio.ini, or the compiler in a build database. */
  readonly tools?: RegExp;
  readonly target: Target;
  readonly clock: ClockFacts;
  /** Why `%f` may not print a number here, if it may not. */
  readonly printfLacksFloats?: string;
  /** The compiler ignores letter case everywhere, so all names are read in lower case. */
  readonly foldsCase?: boolean;
  /** A call finds a function whose name differs only in letter case. */
  readonly linkerIgnoresCase?: boolean;
  /** The same platform for the part and the compiler that the program is written for. Each such variant has its own `id`. */
  configure?(signs: Signs): Platform;
  /** Takes over a call of the program's own function, where the dialect gives it another meaning. */
  adaptCall?(callee: UserFunction, given: readonly Type[]): Native | undefined;
  /** C text to stand for a directive that standard C lacks. */
  translate?(directive: string, rest: string): string | undefined;
  /** The pins of a port that are inputs now, where one register serves both for reading and for writing. */
  inputsOf?(board: Board, port: Port): number;
  /** Runs before the program, for what the start-up code does. */
  reset?(machine: Machine): void;
}

export const EIGHT_BIT: Target = { intBytes: 2, longBytes: 4, pointerBytes: 2, doubleBytes: 4, charIsSigned: true, alignment: 1 };
export const ARM: Target = { intBytes: 4, longBytes: 4, pointerBytes: 4, doubleBytes: 8, charIsSigned: false, alignment: 8 };

import type { Moment, Strobe } from '../controller/strobe';
import type { WiringSetting } from '../settings/types';
import type { Span } from '../source/files';
import type { Problem } from '../source/problem';
import type { Literal } from './literal';

/** What a front end, script or firmware, found that the program does. */
export interface Run {
  readonly language: 'script' | 'c' | 'arduino';
  /** How the display was found; undefined if there is none, and then there are no strobes. */
  readonly connection: Connection | undefined;
  /** `initialised` is for a fragment: the display is taken as started correctly, on and clear. */
  readonly start: 'power-up' | 'initialised';
  /** There is no entry point: the file's functions were run one after another, in an order that is a guess. */
  readonly isFragment?: boolean;
  readonly strobes: readonly SourceStrobe[];
  /** How many strobes had been sent when the main loop was entered, and at the end of each pass. */
  readonly passEnds: readonly number[];
  /** In order, where the program plainly switches the backlight. It is on before the first. */
  readonly backlight?: readonly BacklightChange[];
  readonly endedAt: Moment;
  readonly stopped: Stop;
  /** The glass as the code states it to a library, as in `begin(20, 4)`. */
  readonly declaredGlass?: { readonly columns: number; readonly rows: number; readonly span: Span };
  readonly expectations: readonly Expectation[];
  /** Characters in a script's text that the ROM lacks; a question mark was sent for each. */
  readonly missingCharacters?: readonly MissingCharacter[];
  /** Literals in the code that ran. Not all of them reach the display. */
  readonly literals?: readonly Literal[];
  readonly inputs: readonly Input[];
  /** What could not be followed, or was seen and not understood, for the user to read. */
  readonly notes: readonly Note[];
  /** Runs through code that this one does not reach. They are for the rules, and never shown. */
  readonly detours?: readonly Detour[];
  /** A C statement that the run reached and could not read. */
  readonly halfTyped?: Span;
  readonly problems: readonly Problem[];
}

export interface BacklightChange {
  readonly at: Moment;
  readonly on: boolean;
}

export interface Detour {
  /** The other side of a branch on an input, from power-up; or a function that never ran, on an initialised display. */
  readonly kind: 'branch' | 'uncalled';
  /** The branch's test, or the function's name. */
  readonly span: Span;
  readonly run: Run;
}

export interface SourceStrobe extends Strobe {
  readonly origin: Origin;
  /** Present if E was seen on a pin. */
  readonly pulse?: Pulse;
}

/** One pulse of E. Each time is the most that it can be. */
export interface Pulse {
  /** The statements that raised and dropped E. */
  readonly rise: Span;
  readonly fall: Span;
  readonly highUs: number;
  /** From the last change of RS or R/W to the rise; zero if one write did both. */
  readonly addressSetupUs: number;
  /** From the last change of a data line to the fall. */
  readonly dataSetupUs: number;
}

/** Where a byte came from. Both nibbles of a byte share one. */
export interface Origin {
  /** The innermost call or statement that names the value. Diagnostics stand on its span. */
  readonly call: Call;
  /** The send routine's own call, where that lies deeper; its callers lead out to `call`. */
  readonly sentBy?: Call;
  /** The value rests on a sample input, or on something that could not be worked out. */
  readonly assumed?: boolean;
  /** It is sent on one side of a branch on an input. */
  readonly guarded?: boolean;
  /** The routine that sends it is known by name only, so the wait after it is `pace`, an assumption. */
  readonly unseenDriver?: boolean;
  /** It is sent before the program calls its driver's start-up, where the bytes alone would not show that. */
  readonly beforeStartUp?: boolean;
}

/** One execution of a call, or of a script statement: the bytes of one `print` share the object. */
export interface Call {
  readonly site: CallSite;
  /** The arguments' values; NaN for one that is not a number. */
  readonly values: readonly number[];
  readonly caller: Call | undefined;
}

/** A call or script statement in the text. There is one object however often it runs. */
export interface CallSite {
  /** The function, method or macro without its class, or the script keyword in lower case. */
  readonly name: string;
  readonly span: Span;
  readonly argumentSpans: readonly Span[];
}

export interface Connection {
  readonly level: 'script' | 'pins' | 'i2c' | 'library' | 'names';
  /** Data wires; undefined if they cannot be seen, as with calls known by name. */
  readonly wires: 4 | 8 | undefined;
  /** For people: "LiquidCrystal, 4-bit", "PCF8574 at 0x27". */
  readonly description: string;
  /** Signal (RS, R/W, E, DB4...) and the pin that carries it. */
  readonly pins: readonly { readonly signal: string; readonly pin: string }[];
  readonly inferred: boolean;
  /** What was inferred, as `wiring` in the settings would state it; undefined if that cannot express it. */
  readonly setting?: WiringSetting;
  /** Four wires were inferred, but the pins where DB0 to DB3 would be are driven too. */
  readonly mayHaveEightWires?: boolean;
  /** The driver's pins made no sense, and the bytes are only what its calls are named for. No rule judges those. */
  readonly isGuess?: boolean;
}

export interface Stop {
  readonly reason: 'finished' | 'settled' | 'passes' | 'limit' | 'unsupported';
  /** A whole sentence. */
  readonly message: string;
  readonly span?: Span;
}

/** A script's `expect`. */
export interface Expectation {
  readonly span: Span;
  readonly strobesBefore: number;
  readonly row: number;
  /** Spelled as `render` prints a row. */
  readonly text: string;
}

export interface MissingCharacter {
  readonly character: string;
  readonly span: Span;
}

/** Something outside the program that it read. */
export interface Input {
  /** Its key under `inputs` in the settings: "analogRead(A0)", "PINB", "dht.readHumidity()". */
  readonly name: string;
  readonly value: number;
  readonly span: Span;
}

export interface Note {
  readonly message: string;
  readonly span: Span;
}

// A model is plain data, so that it can be posted to a webview. A figure's unit ends its name.

/** How well a fact is known. Anything but `datasheet` is labelled wherever users see it. */
export type Basis = 'datasheet' | 'secondary' | 'inferred' | 'assumed' | 'user';

export interface Fact<T> {
  readonly value: T;
  readonly basis: Basis;
  readonly source: string;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Cells of one row with consecutive DDRAM addresses. A split row has two. */
export interface RowSegment {
  readonly address: number;
  readonly cells: number;
}

export type RowMap = readonly (readonly RowSegment[])[];

export interface ExecutionTimes {
  readonly clearUs: Fact<number>;
  readonly homeUs: Fact<number>;
  readonly shiftUs: Fact<number>;
  readonly otherUs: Fact<number>;
  readonly writeUs: Fact<number>;
  readonly readUs: Fact<number>;
}

/** Minima, except `readDelayNs`, which is a maximum. */
export interface BusTiming {
  readonly cycleNs: number;
  readonly pulseNs: number;
  readonly addressSetupNs: number;
  /** Only where four wires need longer. */
  readonly addressSetup4BitNs?: number;
  readonly addressHoldNs: number;
  readonly dataSetupNs: number;
  readonly dataHoldNs: number;
  readonly readDelayNs: number;
}

export type InstructionId =
  | 'clear' | 'home' | 'entry-mode' | 'display-control' | 'shift' | 'function-set'
  | 'set-cgram' | 'set-ddram' | 'read-status' | 'write-data' | 'read-data';

export interface Instruction {
  readonly name: string;
  /** DB7 to DB0 as the datasheet prints them: `0` and `1` are fixed, `x` is ignored, the rest name fields. */
  readonly bits: readonly string[];
  /** Undefined for the status read, which works while the controller is busy. */
  readonly time?: keyof ExecutionTimes;
}

export type InstructionTable = Readonly<Record<InstructionId, Instruction>>;

/** The DDRAM that exists under one value of the N bit. */
export interface LineMode {
  /** Each line's first address, in the order in which the address counter runs through them. */
  readonly starts: readonly number[];
  readonly length: number;
}

export const CONTROLLER_IDS = ['HD44780U', 'ST7066U', 'KS0066U', 'NT3881D', 'SPLC780'] as const;
export type ControllerId = (typeof CONTROLLER_IDS)[number];

export const ROM_IDS = ['A00', 'A02', 'Cyrillic'] as const;
export type RomId = (typeof ROM_IDS)[number];

export const PANELS = ['yellow-green', 'grey', 'blue'] as const;
export type Panel = (typeof PANELS)[number];

export interface Timing {
  readonly times: ExecutionTimes;
  /** The frequency at which `times` hold. */
  readonly oscillatorKhz: Fact<number>;
  readonly slowestOscillatorKhz?: Fact<number>;
  readonly powerOnWaitUs: Fact<number>;
  /** At a 5 V supply. */
  readonly busTiming: Fact<BusTiming>;
}

export interface Look {
  /** The colour of the STN glass. */
  readonly panel: Panel;
  /** The glass is sold in every colour, and `panel` is only the commonest. */
  readonly anyPanel?: boolean;
  readonly polariser: 'transflective' | 'reflective' | 'transmissive';
  readonly backlight: 'yellow-green' | 'white' | 'none';
  readonly outlineMm: Size;
  readonly viewingAreaMm: Size;
  readonly activeAreaMm: Size;
  readonly dotSizeMm: Size;
  readonly dotPitchMm: Size;
  readonly responseMs: { readonly rise: number; readonly fall: number };
}

export interface Electrical {
  readonly supplyV: Range;
  /** The lowest input that reads as high. */
  readonly inputHigh: { readonly value: number; readonly unit: 'V' | 'VDD' };
  /** VDD minus VO at 25 °C. */
  readonly lcdDriveV: number;
  readonly operatingC: Range;
}

export interface Pin {
  /** Undefined for a terminal that the datasheet names without a number. */
  readonly number?: number;
  readonly name: string;
  readonly purpose: string;
}

/** A module with everything resolved: the table that a program is checked against. */
export interface Model extends Timing {
  readonly id: string;
  readonly kind: 'powertip' | 'generic' | 'user';
  readonly columns: number;
  readonly rows: number;
  readonly rowMap: Fact<RowMap>;
  /** Null if the datasheet names none. */
  readonly controller: Fact<ControllerId | null>;
  readonly instructions: Fact<InstructionTable>;
  /** The N bit that the glass needs. */
  readonly correctN: Fact<0 | 1>;
  /** Indexed by the N bit. */
  readonly lineModes: Fact<readonly [LineMode, LineMode]>;
  readonly rom: Fact<RomId>;
  readonly look: Fact<Look>;
  readonly electrical: Fact<Electrical>;
  readonly pins: Fact<readonly Pin[]>;
}

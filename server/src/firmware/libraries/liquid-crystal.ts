import type { Machine } from '../interpret/machine';
import { entryOf } from '../interpret/native';
import { ARDUINO_LCD_CONSTANTS, ARDUINO_LCD_METHODS, ArduinoLcd, constructor, method, TALL_FONT, TWO_LINES } from './arduino-lcd';
import { declareGlass, statesGlass } from './driver';
import type { KnownLibrary } from './library';

/** A `digitalWrite`, in syntax nodes. */
const PIN_WRITE_STEPS = 40;

/** The start-up and the sending that LiquidCrystal shares with the libraries copied from it. */
export abstract class LiquidCrystalBase extends ArduinoLcd {
  protected rows = 1;
  /** A later `begin` never clears N or F. */
  private lineBits = 0;

  begin(columns: number, rows: number, font = 0): void {
    declareGlass(this.machine, columns, rows);
    this.start(columns, rows, font);
  }

  protected start(columns: number, rows: number, font: number): void {
    const isNarrow = this.display.connection.wires === 4;
    this.rows = rows;
    this.lineBits |= rows > 1 ? TWO_LINES : font === 0 ? 0 : TALL_FONT;
    const functionSet = (this.display.connection.wires === 8 ? 0x30 : 0x20) | this.lineBits;
    this.wait(50_000);
    const wakeUp = isNarrow ? [[3, 4500], [3, 4500], [3, 150], [2, 0]] : [[functionSet, 4500], [functionSet, 150], [functionSet, 0]];
    for (const [lines, us] of wakeUp) {
      this.pulse(0, lines);
      this.wait(us);
    }
    this.finishStart(functionSet);
  }

  protected send(rs: 0 | 1, value: number): void {
    if (this.display.connection.wires === 4) this.pulse(rs, value >> 4);
    this.pulse(rs, value);
  }

  protected abstract pulse(rs: 0 | 1, lines: number): void;
}

/** arduino-libraries/LiquidCrystal 1.0.7. */
class LiquidCrystal extends LiquidCrystalBase {
  rowStarts: readonly number[] = [];

  constructor(machine: Machine, pins: readonly number[]) {
    const wires = pins.length >= 10 ? 8 : 4;
    const signals = [...(pins.length % 2 === 1 ? ['RS', 'R/W', 'E'] : ['RS', 'E']), ...Array.from({ length: wires }, (_, line) => `DB${8 - wires + line}`)];
    const named = pins.slice(0, signals.length).map((pin, index) => ({ signal: signals[index], pin: String(pin) }));
    super(machine, { level: 'library', wires, description: `LiquidCrystal, ${wires}-bit`, pins: named, inferred: false });
    // The constructor starts the display too, so a sketch initialises it twice.
    this.awaitsStartUp = true;
    this.enter().start(16, 1, 0);
  }

  override begin(columns: number, rows: number, font: number): void {
    declareGlass(this.machine, columns, rows);
    this.awaitsStartUp = false;
    this.enter().start(columns, rows, font);
  }

  addressOf(column: number, row: number): number {
    return column + (this.rowStarts[Math.min(row, 3, this.rows - 1)] ?? 0);
  }

  protected override start(columns: number, rows: number, font: number): void {
    this.rowStarts = [0, 0x40, columns, 0x40 + columns];
    super.start(columns, rows, font);
  }

  protected pulse(rs: 0 | 1, lines: number): void {
    this.machine.board.clock.spend(((this.display.connection.wires ?? 4) + 3) * PIN_WRITE_STEPS);
    this.wait(2);
    this.strobe(rs, lines);
    this.wait(100);
  }
}

export const LIQUID_CRYSTAL: KnownLibrary = {
  name: 'LiquidCrystal',
  evidence: /^LiquidCrystal$/,
  headers: /^liquidcrystal\.h$/,
  constant: (name) => entryOf(ARDUINO_LCD_CONSTANTS, name),
  observers: { 'LiquidCrystal.begin': statesGlass(0), 'LCD.begin': statesGlass(0) },
  classes: {
    LiquidCrystal: {
      base: 'Print',
      construct: constructor((machine, pins) => new LiquidCrystal(machine, pins)),
      methods: {
        ...ARDUINO_LCD_METHODS,
        begin: method((lcd: LiquidCrystal, [columns, rows, font = 0]) => lcd.begin(columns, rows, font)),
        setRowOffsets: method((lcd: LiquidCrystal, starts) => void (lcd.rowStarts = starts)),
      },
    },
  },
};

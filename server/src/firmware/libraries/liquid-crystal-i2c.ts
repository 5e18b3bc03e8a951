import { hexByte } from '../../controller/decode';
import type { Machine } from '../interpret/machine';
import { entryOf, type NativeClass, NOTHING } from '../interpret/native';
import { PRINT } from '../runtime/print-class';
import { ARDUINO_LCD_CONSTANTS, ARDUINO_LCD_METHODS, ArduinoLcd, constructor, method, TALL_FONT, TWO_LINES } from './arduino-lcd';
import { declareGlass, statesGlass } from './driver';
import type { KnownLibrary } from './library';

/** The same whatever the glass, so rows 3 and 4 of a 16x4 start four cells late. */
const ROW_STARTS = [0x00, 0x40, 0x14, 0x54];
const SIGNALS = ['RS', 'R/W', 'E', 'DB4', 'DB5', 'DB6', 'DB7'];
const USUAL_MAP = [0, 1, 2, 4, 5, 6, 7];
/** A port write is a transaction of its own: start, address, byte and stop. */
const PORT_WRITE_CLOCKS = 20;

/**
 * johnrickman/LiquidCrystal_I2C 1.1.4. Its forks share the name and the bytes: fdebrabander's has a
 * `begin()` with no arguments, and New LiquidCrystal takes the pin map in place of the glass.
 */
class LiquidCrystalI2c extends ArduinoLcd {
  private columns = 16;
  private rows = 2;
  private lineBits = 0;
  /** Undefined until the program says, since the forks start differently. */
  private isLit: boolean | undefined;
  private readonly takesPinMap: boolean;

  constructor(machine: Machine, [address = 0x27, ...rest]: readonly number[]) {
    const map = rest.length >= 7 ? [rest[2], rest[1], rest[0], ...rest.slice(3, 7)] : USUAL_MAP;
    const description = `LiquidCrystal_I2C, PCF8574 at ${hexByte(address)}`;
    super(machine, { level: 'library', wires: 4, description, pins: SIGNALS.map((signal, index) => ({ signal, pin: `P${map[index]}` })), inferred: false });
    this.takesPinMap = rest.length !== 2 && rest.length !== 3;
    if (this.takesPinMap) return;
    [this.columns, this.rows] = rest;
    declareGlass(this.machine, this.columns, this.rows);
  }

  init(): void {
    this.lineBits = 0;
    // The fork that has `init` starts dark.
    this.isLit ??= false;
    this.begin([]);
  }

  begin([columns, rows, font = 0]: readonly (number | undefined)[]): void {
    if (columns !== undefined && rows !== undefined) {
      [this.columns, this.rows] = [columns, rows];
      declareGlass(this.machine, columns, rows);
    }
    this.lineBits |= this.rows > 1 ? TWO_LINES : font === 0 ? 0 : TALL_FONT;
    this.wait(50_000);
    this.writePort();
    this.wait(1_000_000);
    for (const [nibble, us] of [[3, 4500], [3, 4500], [3, 150], [2, 0]]) {
      this.pulse(0, nibble);
      this.wait(us);
    }
    this.finishStart(0x20 | this.lineBits);
    this.slowCommand(0x02);
    // New LiquidCrystal lights it at the end of `begin`.
    if (this.takesPinMap && columns !== undefined) this.light((this.isLit = true));
  }

  addressOf(column: number, given: number): number {
    if (this.takesPinMap) return column + (this.columns === 16 ? [0x00, 0x40, 0x10, 0x50] : ROW_STARTS)[Math.min(given, this.rows - 1, 3)];
    // The library clamps only a row that exceeds the count, so the row just past the last gets through.
    const row = given > this.rows ? this.rows - 1 : given;
    if (row < ROW_STARTS.length) return column + ROW_STARTS[row];
    this.machine.board.unknown('LiquidCrystal_I2C reads past its table of rows here, so the address is unknown.');
    this.enter();
    return column;
  }

  writePort(): void {
    this.waitForI2c(PORT_WRITE_CLOCKS);
    if (this.isLit !== undefined) this.light(this.isLit);
  }

  setBacklight(on: boolean): void {
    this.isLit = on;
    this.writePort();
  }

  protected send(rs: 0 | 1, value: number): void {
    this.pulse(rs, value >> 4);
    this.pulse(rs, value);
  }

  private pulse(rs: 0 | 1, nibble: number): void {
    this.writePort();
    this.writePort();
    this.wait(1);
    this.writePort();
    this.strobe(rs, nibble);
    this.wait(50);
  }
}

const CLASS: NativeClass = {
  base: 'Print',
  construct: constructor((machine, values) => new LiquidCrystalI2c(machine, values)),
  methods: {
    ...ARDUINO_LCD_METHODS,
    init: method((lcd: LiquidCrystalI2c) => lcd.init()),
    begin: method((lcd: LiquidCrystalI2c, values) => lcd.begin(values)),
    backlight: method((lcd: LiquidCrystalI2c) => lcd.setBacklight(true)),
    noBacklight: method((lcd: LiquidCrystalI2c) => lcd.setBacklight(false)),
    setBacklight: method((lcd: LiquidCrystalI2c, [level]) => lcd.setBacklight(level !== 0)),
    setBacklightPin: NOTHING,
    printstr: PRINT.methods.print,
  },
};

/** It draws each syllable as glyphs of its own making. */
const printHangul = method((_lcd, _values, { board }) => (board.clock.waitOpen(), board.note('printHangul is not followed, so its text is not shown.')));

export const LIQUID_CRYSTAL_I2C: KnownLibrary = {
  name: 'LiquidCrystal_I2C',
  evidence: /^LiquidCrystal_I2C(_Hangul)?$/,
  headers: /^liquidcrystal_i2c\.h$/,
  constant: (name) => entryOf({ ...ARDUINO_LCD_CONSTANTS, POSITIVE: 0, NEGATIVE: 1, BACKLIGHT_ON: 255, BACKLIGHT_OFF: 0 }, name),
  observers: { 'LiquidCrystal_I2C.begin': statesGlass(0), 'LiquidCrystal_I2C.LiquidCrystal_I2C': statesGlass(1) },
  classes: { LiquidCrystal_I2C: CLASS, LiquidCrystal_I2C_Hangul: { ...CLASS, methods: { ...CLASS.methods, printHangul } } },
};

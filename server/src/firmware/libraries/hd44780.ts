import type { Connection } from '../../timeline/run';
import type { Machine } from '../interpret/machine';
import { named, type NativeClass, NOTHING } from '../interpret/native';
import { ARDUINO_LCD_METHODS, ArduinoLcd, constructor, DISPLAY_ON, method, TALL_FONT, TWO_LINES } from './arduino-lcd';
import { AddressCounter, CLEAR, HOME, SET_DDRAM } from './c-lcd';
import { declareGlass } from './driver';
import type { KnownLibrary } from './library';

/** Two port writes for each nibble, at the standard speed. */
const I2C_NIBBLE_CLOCKS = 18;
const PIN_NIBBLE_STEPS = 240;

/** duinoWitchery/hd44780 1.3.2. It lets each instruction's time pass before it sends the next. */
class Hd44780 extends ArduinoLcd {
  override slowUs = 2000;
  quickUs = 38;
  wrapsLines = false;
  rowStarts: readonly number[] | undefined;
  private cursor = { column: 0, row: 0 };
  private readonly counter: AddressCounter;

  constructor(
    machine: Machine,
    connection: Pick<Connection, 'description' | 'pins'>,
    private readonly bus: { readonly isI2c: boolean; readonly canRead: boolean; readonly hasLight: boolean },
    private columns = 0,
    private rows = 0,
  ) {
    super(machine, { ...connection, level: 'library', wires: 4, inferred: false });
    this.counter = new AddressCounter(machine);
  }

  begin(columns = this.columns || 16, rows = this.rows || 2, font = 0): void {
    declareGlass(this.machine, columns, rows);
    if (!this.rowStarts || (this.columns !== 0 && this.columns !== columns)) this.rowStarts = [0, 0x40, columns, 0x40 + columns];
    [this.columns, this.rows] = [Math.max(1, columns), Math.max(1, Math.min(rows, 4))];
    this.wait(100_000);
    for (const [nibble, us] of [[3, 5000], [3, 1000], [3, 1000], [2, this.quickUs]]) {
      this.pulse(0, nibble);
      this.wait(us);
    }
    this.finishStart(0x20 | (rows > 1 ? TWO_LINES : font === 0 ? 0 : TALL_FONT));
    this.light(true);
  }

  override light(on: boolean): void {
    if (this.bus.hasLight) super.light(on);
  }

  addressOf(given: number, givenRow: number): number {
    let [column, row] = [given, Math.max(0, Math.min(givenRow, this.rows - 1))];
    if (this.wrapsLines && this.columns > 0) {
      [column, row] = [column % this.columns, (row + Math.floor(column / this.columns)) % this.rows];
      this.cursor = { column, row };
    }
    return column + (this.rowStarts?.[row] ?? 0);
  }

  override slowCommand(value: number): void {
    this.command(value);
  }

  /** It goes back to DDRAM: to where it was if it can read that, and else to the start. */
  override createChar(slot: number, rows: readonly number[]): void {
    const address = this.bus.canRead ? this.counter.value : 0;
    this.command(0x40 | ((slot & 7) << 3));
    for (const row of rows) super.data(row);
    this.command(SET_DDRAM | this.addressOf(address, 0));
  }

  override data(value: number): void {
    super.data(value);
    if (this.wrapsLines && ++this.cursor.column >= this.columns) this.command(SET_DDRAM | this.addressOf(0, (this.cursor.row + 1) % this.rows));
  }

  protected send(rs: 0 | 1, value: number): void {
    const isSlow = rs === 0 && (value === CLEAR || value === HOME);
    this.pulse(rs, value >> 4);
    this.pulse(rs, value);
    this.counter.see(rs, value);
    if (isSlow) this.cursor = { column: 0, row: 0 };
    this.wait(isSlow ? this.slowUs : this.quickUs);
  }

  private pulse(rs: 0 | 1, nibble: number): void {
    if (this.bus.isI2c) this.waitForI2c(I2C_NIBBLE_CLOCKS);
    else this.machine.board.clock.spend(PIN_NIBBLE_STEPS);
    this.wait(2);
    this.strobe(rs, nibble);
  }
}

const classOf = (create: (machine: Machine, values: readonly number[]) => Hd44780): NativeClass => ({
  base: 'Print',
  construct: constructor(create),
  methods: {
    ...ARDUINO_LCD_METHODS,
    ...named('begin init', method((lcd: Hd44780, [columns, rows, font]) => lcd.begin(columns, rows, font))),
    backlight: method((lcd) => lcd.light(true)),
    noBacklight: method((lcd) => lcd.light(false)),
    setBacklight: method((lcd, [level]) => lcd.light(level !== 0)),
    on: method((lcd) => (lcd.setControl(DISPLAY_ON, true), lcd.light(true))),
    off: method((lcd) => (lcd.light(false), lcd.setControl(DISPLAY_ON, false))),
    setContrast: NOTHING,
    lineWrap: method((lcd: Hd44780) => void (lcd.wrapsLines = true)),
    noLineWrap: method((lcd: Hd44780) => void (lcd.wrapsLines = false)),
    setRowOffsets: method((lcd: Hd44780, starts) => void (lcd.rowStarts = starts)),
    setExecTimes: method((lcd: Hd44780, [slowUs, quickUs]) => void Object.assign(lcd, { slowUs, quickUs })),
  },
});

function onExpander(machine: Machine, values: readonly number[]): Hd44780 {
  // With three arguments they are the address and the glass; longer lists are pin maps.
  const [columns, rows] = values.length === 3 ? values.slice(1) : [];
  return new Hd44780(machine, { description: 'hd44780_I2Cexp', pins: [] }, { isI2c: true, canRead: true, hasLight: true }, columns, rows);
}

function onPins(machine: Machine, values: readonly number[]): Hd44780 {
  // The backlight takes two more arguments, so an odd count means that R/W is wired.
  const canRead = values.length % 2 === 1;
  const pins = ['RS', ...(canRead ? ['R/W'] : []), 'E', 'DB4', 'DB5', 'DB6', 'DB7'].map((signal, index) => ({ signal, pin: String(values[index]) }));
  return new Hd44780(machine, { description: 'hd44780_pinIO, 4-bit', pins }, { isI2c: false, canRead, hasLight: values.length >= 8 });
}

export const HD44780: KnownLibrary = {
  name: 'hd44780',
  evidence: /^hd44780_(I2Cexp|pinIO)$/,
  headers: /^hd44780ioclass\/hd44780_(i2cexp|pinio)\.h$/,
  classes: { hd44780_I2Cexp: classOf(onExpander), hd44780_pinIO: classOf(onPins) },
};

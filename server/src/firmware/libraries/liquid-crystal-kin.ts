// The libraries that began as copies of LiquidCrystal: the same `begin`, on another bus.
import type { Machine } from '../interpret/machine';
import { entryOf, named, type Native, type NativeClass, type Natives } from '../interpret/native';
import { ARDUINO_LCD_CONSTANTS, ARDUINO_LCD_METHODS, constructor, method } from './arduino-lcd';
import { ROW_STARTS } from './c-lcd';
import type { KnownLibrary } from './library';
import { LiquidCrystalBase } from './liquid-crystal';

/** adafruit/Adafruit_LiquidCrystal, on its I2C and SPI backpack or on pins. */
class Adafruit extends LiquidCrystalBase {
  private readonly hasBackpack: boolean;

  constructor(machine: Machine, values: readonly number[]) {
    const wires = values.length >= 10 ? 8 : 4;
    const bus = values.length < 3 ? 'MCP23008' : values.length === 3 ? 'SPI backpack' : `${wires}-bit`;
    super(machine, { level: 'library', wires, description: `Adafruit_LiquidCrystal, ${bus}`, pins: [], inferred: false });
    this.hasBackpack = values.length <= 3;
  }

  override light(on: boolean): void {
    if (this.hasBackpack) super.light(on);
  }

  addressOf(column: number, given: number): number {
    // As in LiquidCrystal_I2C, the row just past the last gets through.
    const start = ROW_STARTS.at(given > this.rows ? this.rows - 1 : given);
    if (start === undefined) this.machine.board.unknown('Adafruit_LiquidCrystal reads past its table of rows here, so the address is unknown.');
    this.enter();
    return column + (start ?? 0);
  }

  protected pulse(rs: 0 | 1, lines: number): void {
    // The time on the backpack's bus comes on top of the stated waits.
    this.machine.board.clock.wait(2, 3000);
    this.strobe(rs, lines);
    this.wait(100);
  }
}

/** The address, a control byte and the byte itself, with the start and the stop. */
const GROVE_CLOCKS = 29;

/** Seeed's rgb_lcd, for the Grove displays, whose controller has I2C built in. */
class Grove extends LiquidCrystalBase {
  constructor(machine: Machine) {
    super(machine, { level: 'library', wires: undefined, description: 'rgb_lcd, I2C controller at 0x3E', pins: [], inferred: false });
  }

  addressOf(column: number, row: number): number {
    return column | (row === 0 ? 0 : 0x40);
  }

  protected pulse(rs: 0 | 1, value: number): void {
    this.waitForI2c(GROVE_CLOCKS);
    this.strobe(rs, value);
  }
}

/** A call that sets the backlight, in a time that is not known. `isLit` gives undefined where the result is not plain. */
function lamp(isLit: (values: readonly number[]) => boolean | undefined): Native {
  return method((lcd, values, { board }) => {
    const on = isLit(values);
    board.clock.waitOpen();
    if (on !== undefined) lcd.light(on);
  });
}

const GROVE_LAMPS: Natives = {
  setRGB: lamp((levels) => levels.some((level) => level !== 0)),
  setPWM: lamp(([, level]) => level !== 0 || undefined),
  ...named('setColor setColorWhite', lamp(() => true)),
  ...named('setColorAll blinkLED noBlinkLED', lamp(() => undefined)),
};

function classOf(create: (machine: Machine, values: readonly number[]) => LiquidCrystalBase, lamps: Natives): NativeClass {
  const begin = method((lcd: LiquidCrystalBase, [columns, rows, font]) => (lcd.begin(columns, rows, font), 1));
  return { base: 'Print', construct: constructor(create), methods: { ...ARDUINO_LCD_METHODS, ...lamps, begin } };
}

export const ADAFRUIT_LIQUID_CRYSTAL: KnownLibrary = {
  name: 'Adafruit_LiquidCrystal',
  evidence: /^Adafruit_LiquidCrystal$/,
  headers: /^adafruit_liquidcrystal\.h$/,
  constant: (name) => entryOf(ARDUINO_LCD_CONSTANTS, name),
  classes: { Adafruit_LiquidCrystal: classOf((machine, values) => new Adafruit(machine, values), { setBacklight: lamp(([level]) => level !== 0) }) },
};

export const GROVE_LCD: KnownLibrary = {
  name: 'rgb_lcd',
  evidence: /^rgb_lcd$/,
  headers: /^rgb_lcd\.h$/,
  constant: (name) => entryOf(ARDUINO_LCD_CONSTANTS, name),
  classes: { rgb_lcd: classOf((machine) => new Grove(machine), GROVE_LAMPS) },
};

// Two PCF8574 libraries that share LiquidCrystal's methods, but not its waits or its way with a cursor off the glass.
import { hexByte } from '../../controller/decode';
import type { Machine } from '../interpret/machine';
import { named, type Native, type Natives } from '../interpret/native';
import { ARDUINO_LCD_METHODS, ArduinoLcd, constructor, method, TWO_LINES } from './arduino-lcd';
import { ROW_STARTS, SET_DDRAM } from './c-lcd';
import { declareGlass } from './driver';
import type { KnownLibrary } from './library';

const BYTE_CLOCKS = 9;

abstract class Backpack extends ArduinoLcd {
  protected columns = 16;
  protected rows = 2;
  protected override readonly slowUs = 1600;
  private isLit = false;

  constructor(machine: Machine, name: string, address: number) {
    super(machine, { level: 'library', wires: 4, description: `${name}, PCF8574 at ${hexByte(address)}`, pins: [], inferred: false });
  }

  setGlass(columns: number, rows: number): void {
    [this.columns, this.rows] = [columns, rows];
    declareGlass(this.machine, columns, rows);
  }

  setBacklight(on: boolean): void {
    this.transfer(2);
    this.light((this.isLit = on));
  }

  /** `waitsUs` follow the nibbles 3, 3, 3 and 2. */
  protected start(waitsUs: readonly number[], functionSet: number): void {
    this.setBacklight(this.isLit);
    this.wait(50_000);
    waitsUs.forEach((us, step) => {
      this.pulse(0, step < 3 ? 3 : 2, true);
      this.wait(us);
    });
    this.finishStart(functionSet);
  }

  protected send(rs: 0 | 1, value: number): void {
    this.pulse(rs, value >> 4, true);
    this.pulse(rs, value, false);
  }

  protected transfer(bytes: number): void {
    this.waitForI2c(bytes * BYTE_CLOCKS);
  }

  protected abstract pulse(rs: 0 | 1, nibble: number, isFirst: boolean): void;
}

/** mathertel/LiquidCrystal_PCF8574, which sends both nibbles in one transfer. */
class Mathertel extends Backpack {
  begin(columns: number, rows: number): void {
    this.setGlass(columns, rows);
    this.start([4500, 200, 200, 0], rows > 1 ? 0x20 | TWO_LINES : 0x20);
  }

  addressOf(column: number, row: number): number {
    return column + [0, 0x40, this.columns, 0x40 + this.columns][row];
  }

  /** A place off the glass is ignored. */
  moveTo(column: number, row: number): void {
    if (column < this.columns && row < Math.min(this.rows, 4)) this.command(SET_DDRAM | this.addressOf(column, row));
  }

  protected pulse(rs: 0 | 1, nibble: number, isFirst: boolean): void {
    this.transfer(isFirst ? 3 : 2);
    this.strobe(rs, nibble);
  }
}

/** blackhack/LCD_I2C, with a transfer for each edge of E. */
class Blackhack extends Backpack {
  begin(): void {
    this.start([4200, 150, 37, 37], 0x20 | TWO_LINES);
  }

  /** A place off the glass is taken for the nearest on it. */
  addressOf(column: number, row: number): number {
    return Math.min(column, this.columns - 1) + ROW_STARTS[Math.min(row, this.rows - 1, 3)];
  }

  override createChar(slot: number, rows: readonly number[]): void {
    super.createChar(slot, rows);
    this.command(SET_DDRAM);
  }

  protected pulse(rs: 0 | 1, nibble: number): void {
    this.transfer(4);
    this.strobe(rs, nibble);
    this.wait(37);
  }
}

const lamp = (isLit: (level: number) => boolean): Native => method((lcd: Backpack, [level]) => lcd.setBacklight(isLit(level)));
const LAMPS: Natives = { backlight: lamp(() => true), ...named('noBacklight backlightOff', lamp(() => false)), setBacklight: lamp((level) => level !== 0) };

export const LIQUID_CRYSTAL_PCF8574: KnownLibrary = {
  name: 'LiquidCrystal_PCF8574',
  evidence: /^LiquidCrystal_PCF8574$/,
  headers: /^liquidcrystal_pcf8574\.h$/,
  classes: {
    LiquidCrystal_PCF8574: {
      base: 'Print',
      construct: constructor((machine, [address = 0x27]) => new Mathertel(machine, 'LiquidCrystal_PCF8574', address)),
      methods: {
        ...ARDUINO_LCD_METHODS,
        ...LAMPS,
        begin: method((lcd: Mathertel, [columns = 16, rows = 2]) => lcd.begin(columns, rows)),
        setCursor: method((lcd: Mathertel, [column, row]) => lcd.moveTo(column & 0xff, row & 0xff)),
        createChar_P: ARDUINO_LCD_METHODS.createChar,
        isConnected: method(() => 1),
      },
    },
  },
};

const BLACKHACK_TABLES: KnownLibrary = {
  name: 'LCD_I2C',
  evidence: /^LCD_I2C$/,
  classes: {
    LCD_I2C: {
      base: 'Print',
      construct: constructor((machine, values) => {
        // The bus may come before the address.
        const [address = 0x27, columns, rows] = values.slice(Number(values[0] > 0x7f)) as (number | undefined)[];
        const lcd = new Blackhack(machine, 'LCD_I2C', address);
        if (columns && rows) lcd.setGlass(columns, rows);
        return lcd;
      }),
      methods: { ...ARDUINO_LCD_METHODS, ...LAMPS, begin: method((lcd: Blackhack) => lcd.begin()) },
    },
  },
};

/** Many home-made drivers and macros have this name too. */
export const LCD_I2C: KnownLibrary = {
  ...BLACKHACK_TABLES,
  configure: (signs, { id }) => (id.startsWith('arduino') && signs.contains(/#\s*include\s*[<"]LCD_I2C\.h/) && !signs.contains(/\bclass\s+LCD_I2C\b/) ? BLACKHACK_TABLES : undefined),
};

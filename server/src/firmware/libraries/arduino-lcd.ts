import { Memo } from '../../source/memo';
import type { Instance, Machine } from '../interpret/machine';
import { named, type Native, type NativeSite, type Natives } from '../interpret/native';
import { PRINT } from '../runtime/print-class';
import { Driver } from './driver';

export const TWO_LINES = 0x08;
export const TALL_FONT = 0x04;
export const DISPLAY_ON = 0x04;
const [ENTRY_MODE, DISPLAY_CONTROL, SET_CGRAM, SET_DDRAM] = [0x04, 0x08, 0x40, 0x80];
const [INCREMENT, ENTRY_SHIFT, CURSOR_ON, BLINK_ON] = [0x02, 0x01, 0x02, 0x01];

/** What the Arduino libraries have in common: they keep their own copies of the flags and send them whole. */
export abstract class ArduinoLcd extends Driver {
  protected control = 0;
  /** `clear` leaves this copy alone, although the controller sets I/D. */
  protected entry = 0;
  /** The wait after Clear and Home. */
  protected readonly slowUs: number = 2000;

  /** The DDRAM address that `setCursor` sends. */
  abstract addressOf(column: number, row: number): number;

  setControl(bit: number, isOn: boolean): void {
    this.control = isOn ? this.control | bit : this.control & ~bit;
    this.command(DISPLAY_CONTROL | this.control);
  }

  setEntry(bit: number, isOn: boolean): void {
    this.entry = isOn ? this.entry | bit : this.entry & ~bit;
    this.command(ENTRY_MODE | this.entry);
  }

  /** Clear or Home. */
  slowCommand(value: number): void {
    this.command(value);
    this.wait(this.slowUs);
  }

  /** It leaves the address counter in CGRAM. */
  createChar(slot: number, rows: readonly number[]): void {
    this.command(SET_CGRAM | ((slot & 7) << 3));
    for (const row of rows) this.data(row);
  }

  /** The end of `begin`: display on, cleared, left to right. */
  protected finishStart(functionSet: number): void {
    this.command(functionSet);
    this.control = this.entry = 0;
    this.setControl(DISPLAY_ON, true);
    this.slowCommand(0x01);
    this.setEntry(INCREMENT, true);
  }
}

const drivers = new Memo<Instance, ArduinoLcd>();

/** A constructor that makes the object's driver. */
export function constructor(create: (machine: Machine, values: readonly number[], site: NativeSite) => ArduinoLcd): Native {
  return {
    hasFrame: true,
    run: (values, machine, site, self): void => {
      const instance = machine.instances.get(self);
      if (instance) drivers.set(instance, create(machine, values, site));
    },
  };
}

export function method<Lcd extends ArduinoLcd>(run: (lcd: Lcd, values: readonly number[], machine: Machine) => number | void): Native {
  return {
    hasFrame: true,
    steps: 10,
    run: (values, machine, { name }, self): number | void => {
      const instance = machine.instances.get(self);
      const lcd = instance && drivers.get(instance);
      return lcd ? run(lcd.enter() as Lcd, values, machine) : machine.board.unknown(`${name} is called on a display whose construction was not seen.`);
    },
  };
}

const writeByte = method((lcd, [value]) => (lcd.data(value), 1));
const flag = (on: string, off: string, set: (lcd: ArduinoLcd, isOn: boolean) => void): Natives => ({
  ...named(on, method((lcd) => set(lcd, true))),
  ...named(off, method((lcd) => set(lcd, false))),
});

export const ARDUINO_LCD_METHODS: Natives = {
  clear: method((lcd) => lcd.slowCommand(0x01)),
  home: method((lcd) => lcd.slowCommand(0x02)),
  setCursor: method((lcd, [column, row]) => lcd.command(SET_DDRAM | lcd.addressOf(column & 0xff, row & 0xff))),
  ...flag('display on', 'noDisplay off', (lcd, isOn) => lcd.setControl(DISPLAY_ON, isOn)),
  ...flag('cursor cursor_on', 'noCursor cursor_off', (lcd, isOn) => lcd.setControl(CURSOR_ON, isOn)),
  ...flag('blink blink_on', 'noBlink blink_off', (lcd, isOn) => lcd.setControl(BLINK_ON, isOn)),
  ...flag('leftToRight', 'rightToLeft', (lcd, isOn) => lcd.setEntry(INCREMENT, isOn)),
  ...flag('autoscroll', 'noAutoscroll', (lcd, isOn) => lcd.setEntry(ENTRY_SHIFT, isOn)),
  ...flag('scrollDisplayRight', 'scrollDisplayLeft', (lcd, isRight) => lcd.command(isRight ? 0x1c : 0x18)),
  ...flag('moveCursorRight', 'moveCursorLeft', (lcd, isRight) => lcd.command(isRight ? 0x14 : 0x10)),
  ...named('createChar load_custom_character', method((lcd, [slot, rows], { memory }) => lcd.createChar(slot, memory.read(rows, 8)))),
  command: method((lcd, [value]) => lcd.command(value)),
  write: {
    returns: 'size_t',
    hasFrame: true,
    run: (values, machine, site, self) => (site.types[0]?.kind === 'integer' ? writeByte : PRINT.methods.write).run(values, machine, site, self),
  },
};

export const ARDUINO_LCD_CONSTANTS: Readonly<Record<string, number>> = { LCD_5x8DOTS: 0, LCD_5x10DOTS: TALL_FONT };

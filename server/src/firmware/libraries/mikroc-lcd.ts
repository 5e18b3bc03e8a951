import type { Machine } from '../interpret/machine';
import { entryOf, named } from '../interpret/native';
import { MIKROC_FUNCTIONS } from '../platforms/pic/mikroc';
import { callsOn, CLcd, CLEAR, ROW_STARTS, SET_DDRAM } from './c-lcd';
import type { KnownLibrary } from './library';

const COMMANDS: Readonly<Record<string, number>> = {
  FIRST_ROW: 0x80, SECOND_ROW: 0xc0, THIRD_ROW: 0x94, FOURTH_ROW: 0xd4, CLEAR, RETURN_HOME: 0x02,
  CURSOR_OFF: 0x0c, UNDERLINE_ON: 0x0e, BLINK_CURSOR_ON: 0x0f, MOVE_CURSOR_LEFT: 0x10, MOVE_CURSOR_RIGHT: 0x14,
  TURN_ON: 0x0c, TURN_OFF: 0x08, SHIFT_LEFT: 0x18, SHIFT_RIGHT: 0x1c,
};

/**
 * The Lcd library of mikroC. It is closed, so the calls follow its manual, and the start-up and the waits
 * stand for any sound ones. Rows and columns count from 1.
 */
class MikroCLcd extends CLcd {
  constructor(machine: Machine) {
    super(machine, "mikroC's Lcd");
  }

  init(): void {
    this.start(50_000, [5500, 5500, 5500, 5500], [0x28, 0x06, CLEAR, COMMANDS.BLINK_CURSOR_ON]);
  }

  goTo(row: number, column: number): void {
    const start = ROW_STARTS[row - 1] ?? 0;
    // A column below 1 is how programs reach the lower rows of a 16x4.
    const offset = ((column << 24) >> 24) - 1;
    const isBeforeLine = (start & 0x3f) + offset < 0;
    if (isBeforeLine || row < 1 || row > ROW_STARTS.length) this.doubt("mikroC's Lcd library counts rows and columns from 1, so where this text goes is not known.");
    this.command(SET_DDRAM | (start + (isBeforeLine ? 0 : offset)));
  }
}

const call = callsOn((machine) => new MikroCLcd(machine));

export const MIKROC_LCD: KnownLibrary = {
  name: "mikroC's Lcd",
  evidence: /^lcd8?_(out|chr)(_cp)?$/i,
  configure: (signs) => {
    // Other compilers' users write drivers with the same names, but have no use for mikroC's pin declarations.
    const isBuiltIn = signs.uses(/^(LCD_RS_Direction|_LCD_(CLEAR|CURSOR_OFF)|Lcd8?_Config)$/i) || !signs.includes(/./);
    return isBuiltIn && !signs.defines(/^lcd8?_(init|out|chr|cmd)$/i) ? MIKROC_LCD : undefined;
  },
  // Versions before mikroC PRO have no leading underscore.
  constant: (name) => entryOf(COMMANDS, /^_?LCD_(\w+)$/.exec(name.toUpperCase())?.[1] ?? ''),
  ignoresCase: true,
  functions: {
    ...MIKROC_FUNCTIONS,
    ...named('lcd_init lcd_config lcd8_init lcd8_config', call((lcd) => lcd.init())),
    ...named('lcd_cmd lcd8_cmd', call((lcd, [value]) => lcd.command(value))),
    ...named('lcd_out lcd8_out', call((lcd, [row, column, text], { types }) => (lcd.goTo(row, column), lcd.printAt(text, types[2])))),
    ...named('lcd_out_cp lcd8_out_cp', call((lcd, [text], { types }) => lcd.printAt(text, types[0]))),
    ...named('lcd_chr lcd8_chr', call((lcd, [row, column, character]) => (lcd.goTo(row, column), lcd.data(character)))),
    ...named('lcd_chr_cp lcd8_chr_cp', call((lcd, [character]) => lcd.data(character))),
  },
};

import type { Machine } from '../interpret/machine';
import { entryOf, named, type Native } from '../interpret/native';
import { I2C_READ, I2C_STOP } from '../platforms/parts/i2c-calls';
import type { Signs } from '../platforms/signs';
import { callsOn, CLcd, CLEAR, HOME, NEWLINE, ROW_STARTS, SET_DDRAM } from './c-lcd';
import type { KnownLibrary } from './library';

const CONSTANTS: Readonly<Record<string, number>> = {
  LCD_CLR: 0, LCD_HOME: 1, LCD_ENTRY_MODE: 2, LCD_ON: 3, LCD_MOVE: 4, LCD_FUNCTION: 5, LCD_CGRAM: 6, LCD_DDRAM: 7,
  LCD_ENTRY_DEC: 0x04, LCD_ENTRY_DEC_SHIFT: 0x05, LCD_ENTRY_INC_: 0x06, LCD_ENTRY_INC_SHIFT: 0x07,
  LCD_DISP_OFF: 0x08, LCD_DISP_ON: 0x0c, LCD_DISP_ON_BLINK: 0x0d, LCD_DISP_ON_CURSOR: 0x0e, LCD_DISP_ON_CURSOR_BLINK: 0x0f,
  LCD_MOVE_CURSOR_LEFT: 0x10, LCD_MOVE_CURSOR_RIGHT: 0x14, LCD_MOVE_DISP_LEFT: 0x18, LCD_MOVE_DISP_RIGHT: 0x1c,
  LCD_START_LINE1: 0x00, LCD_START_LINE2: 0x40, LCD_START_LINE3: 0x14, LCD_START_LINE4: 0x54, LCD_DISP_LENGTH: 16,
};

/** What the user sets in lcd.h. `lines` is undefined if the header is missing too. */
interface Options {
  readonly lines: number | undefined;
  readonly columns: number;
  readonly wraps: boolean;
  readonly rowStarts: readonly number[];
}

/** Peter Fleury's lcd.c in its 4-bit port mode, which polls the busy flag. */
class FleuryLcd extends CLcd {
  private readonly lines: number;

  constructor(machine: Machine, private readonly options: Options) {
    super(machine, "Peter Fleury's lcd");
    this.lines = Math.max(1, Math.min(4, options.lines ?? Math.max(2, machine.board.model.rows)));
  }

  get address(): number {
    return this.counter.value;
  }

  init(control: number): void {
    this.start(16_000, [5000, 64, 64, 64], [this.lines === 1 ? 0x20 : 0x28, 0x08, CLEAR, 0x06, control]);
  }

  goTo(column: number, row: number): void {
    // With no header to say otherwise, a program that asks for a third row has one.
    const lines = this.options.lines === undefined ? 4 : this.lines;
    this.command(SET_DDRAM + this.options.rowStarts[Math.min(row & 0xff, lines - 1)] + column);
  }

  override put(character: number): void {
    const { columns, wraps } = this.options;
    const starts = this.options.rowStarts.slice(0, this.lines);
    const after = (row: number): void => this.command(SET_DDRAM + starts[(row + 1) % starts.length]);
    if (character === NEWLINE) return after(starts.indexOf(Math.max(...starts.filter((start) => start <= this.address))));
    if (wraps && starts.includes(this.address - columns)) after(starts.indexOf(this.address - columns));
    this.data(character);
  }
}

function optionsIn(signs: Signs): Options {
  return {
    lines: signs.number('LCD_LINES'),
    columns: signs.number('LCD_DISP_LENGTH') ?? CONSTANTS.LCD_DISP_LENGTH,
    wraps: signs.number('LCD_WRAP_LINES') === 1,
    rowStarts: ROW_STARTS.map((start, row) => signs.number(`LCD_START_LINE${row + 1}`) ?? start),
  };
}

function tables(options: Options): KnownLibrary {
  const call = callsOn((machine) => new FleuryLcd(machine, options));
  return {
    ...FLEURY_LCD,
    constant: (name) => entryOf(CONSTANTS, name),
    functions: {
      lcd_init: call((lcd, [control]) => lcd.init(control)),
      lcd_clrscr: call((lcd) => lcd.command(CLEAR)),
      lcd_home: call((lcd) => lcd.command(HOME)),
      lcd_gotoxy: call((lcd, [column, row]) => lcd.goTo(column, row)),
      lcd_getxy: call((lcd) => lcd.address),
      lcd_putc: call((lcd, [character]) => lcd.put(character & 0xff)),
      ...named('lcd_puts lcd_puts_p lcd_puts_P', call((lcd, [text], { types }) => lcd.printAt(text, types[0]))),
      lcd_command: call((lcd, [value]) => lcd.command(value)),
      lcd_data: call((lcd, [value]) => lcd.data(value)),
    },
  };
}

export const FLEURY_LCD: KnownLibrary = {
  name: "Peter Fleury's lcd",
  evidence: /^LCD_DISP_ON(_CURSOR)?(_BLINK)?$/,
  configure: (signs) => (signs.contains(/\blcd_init\s*\(\s*LCD_DISP_/) && !signs.defines(/^lcd_(init|putc|command)$/) ? tables(optionsIn(signs)) : undefined),
};

const startWithAddress: Native = { steps: 20, run: ([address], { board }) => (board.i2c.start(), board.i2c.send(address)) };

/** Its usual form is in assembly, which is not read. Every call returns 0, for an acknowledge. */
export const FLEURY_I2C: KnownLibrary = {
  name: "Peter Fleury's i2cmaster",
  evidence: /^i2c_(start|start_wait)$/,
  configure: (signs) => (signs.includes(/(^|\/)(i2c|twi)master\.h$/) ? FLEURY_I2C : undefined),
  constant: (name) => entryOf({ I2C_WRITE: 0, I2C_READ: 1 }, name),
  functions: {
    i2c_init: { run: () => undefined },
    ...named('i2c_start i2c_start_wait i2c_rep_start', startWithAddress),
    i2c_write: { steps: 20, run: ([value], { board }) => board.i2c.send(value) },
    ...named('i2c_read i2c_readAck i2c_readNak', I2C_READ),
    i2c_stop: I2C_STOP,
  },
};

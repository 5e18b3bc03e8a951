import type { Machine } from '../interpret/machine';
import { callsOn, CLcd, CLEAR, NEWLINE, ROW_STARTS, SET_DDRAM } from './c-lcd';
import type { KnownLibrary } from './library';

const [BELL, BACKSPACE, FORM_FEED] = [0x07, 0x08, 0x0c];
const [CURSOR_LEFT, DISPLAY_ON, CURSOR_BLINKS] = [0x10, 0x0c, 0x0f];

/** CCS's lcd.c and lcd420.c, and the flex_lcd.c that copies them. Rows and columns count from 1. */
class CcsLcd extends CLcd {
  private row = 1;

  constructor(machine: Machine, private readonly rows: 2 | 4) {
    super(machine, rows === 2 ? "CCS's lcd.c" : "CCS's lcd420.c");
  }

  init(): void {
    this.start(15_000, [5000, 5000, 5000, 5000], [0x28, DISPLAY_ON, CLEAR, 0x06]);
  }

  goTo(column: number, row: number): void {
    if (this.rows === 4 && (row < 1 || row > 4)) this.doubt('lcd_gotoxy is given a row that its driver has no address for.');
    const start = this.rows === 2 ? ROW_STARTS[Number(row !== 1)] : (ROW_STARTS[row - 1] ?? 0);
    this.command(SET_DDRAM | (start + column - 1));
  }

  override put(character: number): void {
    if (character === FORM_FEED) {
      this.command(CLEAR);
      this.wait(2000);
      this.row = 1;
    } else if (character === NEWLINE) {
      this.goTo(1, this.rows === 2 ? 2 : ++this.row);
    } else if (character === BELL) {
      this.goTo(1, 1);
    } else if (character === BACKSPACE) {
      this.command(CURSOR_LEFT);
    } else {
      this.data(character);
    }
  }
}

function tables(rows: 2 | 4): KnownLibrary {
  const call = callsOn((machine) => new CcsLcd(machine, rows));
  return {
    ...CCS_LCD,
    ignoresCase: true,
    functions: {
      lcd_init: call((lcd) => lcd.init()),
      lcd_gotoxy: call((lcd, [column, row]) => lcd.goTo(column, row)),
      lcd_putc: call((lcd, [value], { types }) => (types[0]?.kind === 'array' ? lcd.printAt(value, types[0]) : lcd.put(value & 0xff))),
      lcd_send_byte: call((lcd, [rs, value]) => (rs ? lcd.data(value) : lcd.command(value))),
      lcd_cursor_on: call((lcd, [isOn]) => lcd.command(isOn ? CURSOR_BLINKS : DISPLAY_ON)),
      lcd_set_cgram_char: call((lcd, [slot, pattern], _, { memory }) => {
        lcd.command(0x40 | ((slot & 7) << 3));
        for (const row of memory.read(pattern, 8)) lcd.data(row);
        lcd.goTo(1, 1);
      }),
    },
  };
}

export const CCS_LCD: KnownLibrary = {
  name: "CCS's lcd.c",
  evidence: /^lcd_putc$/i,
  configure: (signs, platform) => {
    if (!platform.id.startsWith('ccs') || signs.defines(/^lcd_(init|putc)$/i)) return undefined;
    return tables(signs.includes(/lcd.*(420|20x4|4x20)/) ? 4 : 2);
  },
};

import type { Machine } from '../interpret/machine';
import { named } from '../interpret/native';
import { formatCall } from '../runtime/stdio';
import { callsOn, CLcd, CLEAR, HOME, NEWLINE, SET_DDRAM } from './c-lcd';
import type { KnownLibrary } from './library';

const SLOW_US = 3000;

/** CodeVisionAVR's alcd.h, as its compiler's listings show it. It keeps its own cursor, and wraps at the stated width. */
class CodeVisionLcd extends CLcd {
  private columns = 16;
  private x = 0;
  private y = 0;

  constructor(machine: Machine) {
    super(machine, "CodeVisionAVR's alcd");
  }

  init(columns: number): void {
    this.columns = columns;
    this.start(20_000, [100, 100, 100, 100], [0x28, 0x04, 0x85, 0x06]);
    this.clear();
  }

  clear(): void {
    this.command(HOME);
    this.wait(SLOW_US);
    this.command(0x0c);
    this.command(CLEAR);
    this.wait(SLOW_US);
    this.x = this.y = 0;
  }

  goTo(x: number, y: number): void {
    const start = [0, 0x40, this.columns, 0x40 + this.columns].at(y & 0xff);
    if (start === undefined) this.doubt('alcd reads past its table of rows here, so the address is unknown.');
    this.command(SET_DDRAM + (start ?? 0) + x);
    [this.x, this.y] = [x, y];
  }

  override put(character: number): void {
    if (character === NEWLINE || this.x >= this.columns) this.goTo(0, this.y + 1);
    if (character === NEWLINE) return;
    this.x++;
    this.data(character);
  }

  /** Its fixed wait is for the quick instructions only, and a raw Clear through `_lcd_write_data` gets no more. */
  protected override finish(): void {
    this.wait(50);
  }

  /** What the older lcd.h has its users call before a raw write. */
  waitUntilReady(): void {
    this.poll();
  }
}

const call = callsOn((machine) => new CodeVisionLcd(machine));

export const CODEVISION_LCD: KnownLibrary = {
  name: "CodeVisionAVR's alcd",
  evidence: /^lcd_(putsf?|putchar|printf(xy)?)$/,
  configure: (signs, platform) => (platform.id.startsWith('codevision') && signs.includes(/^a?lcd\.h$/) && !signs.defines(/^lcd_(init|putchar)$/) ? CODEVISION_LCD : undefined),
  functions: {
    lcd_init: call((lcd, [columns]) => (lcd.init(columns), 1)),
    lcd_clear: call((lcd) => lcd.clear()),
    lcd_gotoxy: call((lcd, [x, y]) => lcd.goTo(x, y)),
    lcd_putchar: call((lcd, [character]) => lcd.put(character & 0xff)),
    ...named('lcd_puts lcd_putsf lcd_putse', call((lcd, [text], { types }) => lcd.printAt(text, types[0]))),
    lcd_printf: call((lcd, _, __, machine) => lcd.print(formatCall(machine, machine.processor.frame, 0))),
    lcd_printfxy: call((lcd, [x, y], _, machine) => (lcd.goTo(x, y), lcd.print(formatCall(machine, machine.processor.frame, 2)))),
    lcd_write_byte: call((lcd, [address, value]) => (lcd.command(address), lcd.data(value))),
    _lcd_write_data: call((lcd, [value]) => lcd.command(value)),
    _lcd_ready: call((lcd) => lcd.waitUntilReady()),
  },
};

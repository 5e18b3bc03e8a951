import type { Machine } from '../interpret/machine';
import { entryOf, named } from '../interpret/native';
import { callsOn, CLcd, CLEAR, SET_DDRAM } from './c-lcd';
import type { KnownLibrary } from './library';

const [EIGHT_BITS, SET_CGRAM] = [0x10, 0x40];
/** Programs join these with `&`. */
const CONSTANTS: Readonly<Record<string, number>> = {
  DON: 0x0f, DOFF: 0x0b, CURSOR_ON: 0x0f, CURSOR_OFF: 0x0d, BLINK_ON: 0x0f, BLINK_OFF: 0x0e,
  FOUR_BIT: 0x2c, EIGHT_BIT: 0x3c, LINE_5X7: 0x30, LINE_5X10: 0x34, LINES_5X7: 0x38,
};

/** Microchip's xlcd, for C18 and the older XC8. Its versions differ in their start-up, and each byte is taken to be waited for. */
class Xlcd extends CLcd {
  /** The library can be rebuilt for eight wires, which are modelled as four. */
  private isWide = false;

  constructor(machine: Machine) {
    super(machine, "Microchip's xlcd");
  }

  open(functionSet: number): void {
    this.isWide = (functionSet & EIGHT_BITS) !== 0;
    this.start(40_000, [5000, 1000, 1000, 1000], [functionSet, 0x08, 0x0f, CLEAR, 0x06, SET_DDRAM]);
  }

  override command(value: number): void {
    super.command(this.isWide && (value & 0xe0) === 0x20 ? value & ~EIGHT_BITS : value);
  }

  get address(): number {
    return this.counter.value;
  }
}

const call = callsOn((machine) => new Xlcd(machine));

const HEADER_ONLY: KnownLibrary = { name: "Microchip's xlcd.h", evidence: /^(OpenXLCD|WriteCmdXLCD)$/, constant: (name) => entryOf(CONSTANTS, name) };

const WHOLE: KnownLibrary = {
  ...HEADER_ONLY,
  name: "Microchip's xlcd",
  functions: {
    OpenXLCD: call((lcd, [functionSet]) => lcd.open(functionSet)),
    WriteCmdXLCD: call((lcd, [value]) => lcd.command(value)),
    ...named('WriteDataXLCD putcXLCD', call((lcd, [value]) => lcd.data(value))),
    ...named('putsXLCD putrsXLCD', call((lcd, [text], { types }) => lcd.printAt(text, types[0]))),
    SetDDRamAddr: call((lcd, [address]) => lcd.command(SET_DDRAM | address)),
    SetCGRamAddr: call((lcd, [address]) => lcd.command(SET_CGRAM | address)),
    ReadAddrXLCD: call((lcd) => lcd.address),
    BusyXLCD: call(() => 0),
  },
};

/** Projects often bring their own copy of the functions, and still take the header from the compiler. */
export const XLCD: KnownLibrary = { ...WHOLE, configure: (signs) => (signs.defines(/^(OpenXLCD|Write(Cmd|Data)XLCD)$/) ? HEADER_ONLY : WHOLE) };

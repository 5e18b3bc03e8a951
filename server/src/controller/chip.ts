import { lineOf } from '../models/geometry';
import type { Model } from '../models/types';
import { selectsTallFont } from './decode';
import { instructionOf } from './transfer';
import type { Transfer } from './transfer';

/** Every register but the address counter. Replaced, never changed, so that a snapshot costs nothing. */
export interface Registers {
  /** DL */
  readonly eightBit: boolean;
  readonly n: 0 | 1;
  /** F, where it takes effect. */
  readonly tallFont: boolean;
  /** D */
  readonly displayOn: boolean;
  /** C */
  readonly cursorOn: boolean;
  /** B */
  readonly blinkOn: boolean;
  /** I/D */
  readonly increment: boolean;
  /** S */
  readonly entryShift: boolean;
  /** The address counter points into CGRAM. */
  readonly inCgram: boolean;
  /** How far the picture has moved left, modulo the length of a line. */
  readonly shift: number;
}

/** `initialised`: started correctly for the model, switched on and clear. */
export type Start = 'power-up' | 'initialised';

const AFTER_RESET: Registers = {
  eightBit: true, n: 0, tallFont: false, displayOn: false, cursorOn: false, blinkOn: false,
  increment: true, entryShift: false, inCgram: false, shift: 0,
};
const REGISTER_NAMES = Object.keys(AFTER_RESET) as (keyof Registers)[];

const SPACE = 0x20;

const bit = (byte: number, index: number): boolean => (byte & (1 << index)) !== 0;

/** The controller's memories and registers. It knows whole bytes only; `Receiver` adds the bus and time. */
export class Chip {
  /** By address. What a real chip does at an address outside its lines is undefined; here it goes unseen. */
  readonly ddram = new Uint8Array(0x80).fill(SPACE);
  readonly cgram = new Uint8Array(0x40);
  private current: Registers;
  private counter = 0;
  private buffer = SPACE;
  private writtenSlots = 0;

  constructor(readonly model: Model, start: Start = 'power-up', wires: 4 | 8 = 8) {
    this.current = start === 'power-up'
      ? AFTER_RESET
      : { ...AFTER_RESET, eightBit: wires === 8, n: model.correctN.value, displayOn: true };
  }

  get registers(): Registers {
    return this.current;
  }

  /** AC */
  get address(): number {
    return this.counter;
  }

  /** What the next data read returns. A write does not load it, so the first read after one is stale. */
  get readBuffer(): number {
    return this.buffer;
  }

  /** A slot's eight rows, or null while it holds whatever it held at power-up. */
  glyph(slot: number): number[] | null {
    return this.writtenSlots & (1 << slot) ? [...this.cgram.subarray(slot * 8, slot * 8 + 8)] : null;
  }

  clone(): Chip {
    const copy = new Chip(this.model);
    copy.ddram.set(this.ddram);
    copy.cgram.set(this.cgram);
    copy.current = this.current;
    copy.counter = this.counter;
    copy.buffer = this.buffer;
    copy.writtenSlots = this.writtenSlots;
    return copy;
  }

  /** Whether both would show the same from here on. The read buffer is left out. */
  equals(other: Chip): boolean {
    return (
      this.counter === other.counter &&
      REGISTER_NAMES.every((name) => this.current[name] === other.current[name]) &&
      this.ddram.every((code, address) => code === other.ddram[address]) &&
      this.cgram.every((row, address) => row === other.cgram[address])
    );
  }

  execute({ kind, value }: Transfer): void {
    if (kind === 'data') this.write(value);
    else if (kind === 'command') this.command(value);
    else if (kind === 'read') this.read();
  }

  command(byte: number): void {
    switch (instructionOf(byte)) {
      case 'clear':
        this.ddram.fill(SPACE);
        this.counter = 0;
        // Clear sets I/D but keeps S.
        this.change({ inCgram: false, shift: 0, increment: true });
        break;
      case 'home':
        this.counter = 0;
        this.change({ inCgram: false, shift: 0 });
        break;
      case 'entry-mode':
        this.change({ increment: bit(byte, 1), entryShift: bit(byte, 0) });
        break;
      case 'display-control':
        this.change({ displayOn: bit(byte, 2), cursorOn: bit(byte, 1), blinkOn: bit(byte, 0) });
        break;
      case 'shift':
        if (bit(byte, 3)) this.shiftDisplay(!bit(byte, 2));
        else this.shiftCursor(bit(byte, 2));
        break;
      case 'function-set': {
        // Hitachi allows N and F only during the start-up, but real chips take them later and libraries rely on it.
        const n = bit(byte, 3) ? 1 : 0;
        const shift = this.current.shift % this.model.lineModes.value[n].length;
        this.change({ eightBit: bit(byte, 4), n, tallFont: selectsTallFont(this.model, byte), shift });
        break;
      }
      case 'set-cgram':
        this.setAddress(true, byte & 0x3f);
        break;
      case 'set-ddram':
        this.setAddress(false, this.carriedOver(byte & 0x7f));
        break;
      default:
        break;
    }
  }

  write(byte: number): void {
    const { inCgram, entryShift, increment } = this.current;
    if (inCgram) {
      this.cgram[this.counter] = byte;
      this.writtenSlots |= 1 << (this.counter >> 3);
    } else {
      this.ddram[this.counter] = byte;
      if (entryShift) this.shiftDisplay(increment);
    }
    this.step(increment);
  }

  read(): number {
    const byte = this.buffer;
    this.step(this.current.increment);
    this.loadBuffer();
    return byte;
  }

  /** Spelled out, because a spread is many times slower and entry shift comes here for every byte. */
  private change(changes: Partial<Registers>): void {
    const old = this.current;
    this.current = {
      eightBit: changes.eightBit ?? old.eightBit,
      n: changes.n ?? old.n,
      tallFont: changes.tallFont ?? old.tallFont,
      displayOn: changes.displayOn ?? old.displayOn,
      cursorOn: changes.cursorOn ?? old.cursorOn,
      blinkOn: changes.blinkOn ?? old.blinkOn,
      increment: changes.increment ?? old.increment,
      entryShift: changes.entryShift ?? old.entryShift,
      inCgram: changes.inCgram ?? old.inCgram,
      shift: changes.shift ?? old.shift,
    };
  }

  private setAddress(inCgram: boolean, address: number): void {
    if (inCgram !== this.current.inCgram) this.change({ inCgram });
    this.counter = address;
    this.loadBuffer();
  }

  /** No datasheet says where an address that does not exist leads. Code that sends 40 for row 2 relies on this. */
  private carriedOver(address: number): number {
    const { starts, length } = this.model.lineModes.value[this.current.n];
    let line = starts.length - 1;
    while (line >= 0 && starts[line] > address) line--;
    const excess = line < 0 ? -1 : address - starts[line] - length;
    return excess < 0 ? address : starts[(line + 1) % starts.length] + (excess % length);
  }

  private loadBuffer(): void {
    this.buffer = (this.current.inCgram ? this.cgram : this.ddram)[this.counter];
  }

  private shiftCursor(right: boolean): void {
    this.step(right);
    if (!this.current.inCgram) this.loadBuffer();
  }

  private shiftDisplay(left: boolean): void {
    const { length } = this.model.lineModes.value[this.current.n];
    this.change({ shift: (this.current.shift + (left ? 1 : length - 1)) % length });
  }

  /** Past the end of a line the counter goes on in the next, and past the last in the first. */
  private step(up: boolean): void {
    const next = this.counter + (up ? 1 : -1);
    if (this.current.inCgram) {
      this.counter = next & 0x3f;
      return;
    }
    const mode = this.model.lineModes.value[this.current.n];
    const line = lineOf(mode, this.counter);
    const { starts, length } = mode;
    if (line < 0 || (next >= starts[line] && next < starts[line] + length)) this.counter = next & 0x7f;
    else if (up) this.counter = starts[(line + 1) % starts.length];
    else this.counter = starts[(line + starts.length - 1) % starts.length] + length - 1;
  }
}

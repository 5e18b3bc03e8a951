// The chip's memories and registers, arranged and worded for people.
import type { Chip } from '../../../server/src/controller/chip';
import { hexByte } from '../../../server/src/controller/decode';
import { visibleAddresses } from '../../../server/src/models/geometry';
import { type Rom, romOf } from '../../../server/src/models/roms';
import { NO_CHARACTER } from '../../../server/src/models/roms/rom';

/** A line of 40 or 80 bytes divides by this, and the rows of 20 × 4 glass then stand one under another. */
const MAP_WIDTH = 20;
const FIRST_ROM_CODE = 0x10;

export interface Cell {
  /** A DDRAM address, or a character code. */
  readonly id: number;
  readonly dots: readonly number[];
  readonly label: string;
  readonly isInWindow?: boolean;
  readonly isAtCounter?: boolean;
}

export interface Flag {
  readonly name: string;
  readonly value: string;
  readonly meaning: string;
}

/** The addresses that exist in the present line mode. */
export function ddramMap(chip: Chip): Cell[][] {
  const { model, registers: { n, shift, inCgram } } = chip;
  const rom = romOf(model);
  const visible = visibleAddresses(model, n, shift);
  const { starts, length } = model.lineModes.value[n];
  const cellAt = (address: number): Cell => {
    const code = chip.ddram[address];
    const index = visible.indexOf(address);
    const isInWindow = index >= 0;
    const isAtCounter = !inCgram && chip.address === address;
    const place = isInWindow ? `row ${Math.floor(index / model.columns)}, column ${index % model.columns}` : 'outside the window';
    const label = `${hexByte(address)} holds ${codeName(code, rom)}; ${place}${isAtCounter ? '; the address counter is here' : ''}`;
    return { id: address, dots: dotsOf(code, chip), label, isInWindow, isAtCounter };
  };
  return starts.flatMap((start) =>
    sequence(Math.ceil(length / MAP_WIDTH)).map((row) =>
      sequence(Math.min(MAP_WIDTH, length - row * MAP_WIDTH)).map((column) => cellAt(start + row * MAP_WIDTH + column)),
    ),
  );
}

/** A row for each high nibble, without those that the ROM leaves blank. The first is CGRAM as it stands. */
export function romChart(chip: Chip): Cell[][] {
  const rom = romOf(chip.model);
  const rows = sequence(16).map((high) => sequence(16).map((low) => high * 16 + low));
  return rows
    .map((codes) => codes.map((code) => ({ id: code, dots: dotsOf(code, chip), label: codeName(code, rom) })))
    .filter((cells, high) => high === 0 || cells.some(({ dots }) => dots.some(Boolean)));
}

/** The eight slots. One that was never written has no dots. */
export function cgramSlots(chip: Chip): Cell[] {
  return sequence(8).map((slot) => {
    const rows = chip.glyph(slot);
    const isAtCounter = chip.registers.inCgram && chip.address >> 3 === slot;
    const contents = rows ? rows.map(hexByte).join(', ') : 'never written';
    const label = `Slot ${slot}: ${contents}${isAtCounter ? `; the address counter is at its row ${chip.address & 7}` : ''}`;
    return { id: slot, dots: rows ?? [], label, isAtCounter };
  });
}

export function flagsOf({ registers, model }: Chip): Flag[] {
  const flag = (name: string, isSet: boolean, set: string, clear: string): Flag => ({ name, value: isSet ? '1' : '0', meaning: isSet ? set : clear });
  const lines = model.lineModes.value[registers.n].starts.length;
  return [
    flag('DL', registers.eightBit, '8-bit bus', '4-bit bus'),
    { name: 'N', value: String(registers.n), meaning: lines === 1 ? '1 line' : `${lines} lines` },
    flag('F', registers.tallFont, 'tall font', '5×8 font'),
    flag('D', registers.displayOn, 'display on', 'display off'),
    flag('C', registers.cursorOn, 'cursor on', 'cursor off'),
    flag('B', registers.blinkOn, 'blink on', 'blink off'),
    flag('I/D', registers.increment, 'increment', 'decrement'),
    flag('S', registers.entryShift, 'entry shift', 'no entry shift'),
  ];
}

export function counterText({ registers, address }: Chip): string {
  return `${registers.inCgram ? 'CGRAM' : 'DDRAM'} ${hexByte(address)}`;
}

/** The shift wraps, so it is told the shorter way round. Empty if there is none. */
export function shiftText({ registers: { n, shift }, model }: Chip): string {
  const right = model.lineModes.value[n].length - shift;
  if (shift === 0) return '';
  return shift <= right ? `display shifted left by ${shift}` : `display shifted right by ${right}`;
}

export function codeName(code: number, rom: Rom): string {
  if (code < FIRST_ROM_CODE) return `${hexByte(code)}, CGRAM slot ${code & 7}`;
  const character = rom.characterOf(code);
  if (character === NO_CHARACTER) return hexByte(code);
  if (character === ' ') return `${hexByte(code)}, ${code === 0x20 ? 'space' : 'blank'}`;
  return `${hexByte(code)}, “${character}”`;
}

function dotsOf(code: number, chip: Chip): readonly number[] {
  // The tall font ignores bit 0 of a CGRAM code.
  if (code < FIRST_ROM_CODE) return chip.glyph(code & (chip.registers.tallFont ? 6 : 7)) ?? [];
  return romOf(chip.model).bitmapOf(code);
}

function sequence(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

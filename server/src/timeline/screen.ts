import type { Chip } from '../controller/chip';
import { UNDRIVEN, visibleAddresses } from '../models/geometry';
import { romOf } from '../models/roms';
import type { Model } from '../models/types';

export interface ScreenCell {
  /** False where the line mode leaves the cell's commons unselected, as in row 2 with N=0. */
  readonly driven: boolean;
  /** The DDRAM address and its code, also while the display is off; undefined if not driven. */
  readonly address: number | undefined;
  readonly code: number | undefined;
  /** `dotRows` rows, bit 4 left, without the cursor. All zero if the display is off or the cell is not driven. */
  readonly dots: readonly number[];
  /** The last row of dots is lit. */
  readonly cursor: boolean;
  /** The cell alternates with a full block, every `blinkMs`. */
  readonly blink: boolean;
}

/** What the glass shows, as plain data. */
export interface Screen {
  readonly displayOn: boolean;
  readonly dotRows: 8 | 11;
  readonly blinkMs: number;
  /** By row, then column. */
  readonly cells: readonly (readonly ScreenCell[])[];
}

const BLINK_CLOCKS = 102_400;

export function screenOf(chip: Chip, model: Model = chip.model): Screen {
  const { n, shift, displayOn, cursorOn, blinkOn, tallFont } = chip.registers;
  const dotRows = tallFont ? 11 : 8;
  const cells = visibleAddresses(model, n, shift).map((address): ScreenCell => {
    const driven = address !== UNDRIVEN;
    const lit = driven && displayOn;
    const bitmap = lit ? bitmapOf(chip, model, chip.ddram[address]) : [];
    // The chip draws the cursor even while the counter is in CGRAM.
    const atCursor = lit && address === chip.address;
    return {
      driven,
      address: driven ? address : undefined,
      code: driven ? chip.ddram[address] : undefined,
      dots: Array.from({ length: dotRows }, (_, row) => (bitmap[row] ?? 0) & 0x1f),
      cursor: atCursor && cursorOn,
      blink: atCursor && blinkOn,
    };
  });
  return {
    displayOn,
    dotRows,
    blinkMs: BLINK_CLOCKS / model.oscillatorKhz.value,
    cells: Array.from({ length: model.rows }, (_, row) => cells.slice(row * model.columns, (row + 1) * model.columns)),
  };
}

/** One string for each row, one character for each cell; spaces where nothing is lit. */
export function rowsOf(chip: Chip, model: Model = chip.model): string[] {
  const { n, shift, displayOn } = chip.registers;
  const addresses = visibleAddresses(model, n, shift);
  const rom = romOf(model);
  const rows: string[] = [];
  for (let start = 0; start < addresses.length; start += model.columns) {
    const row = new Array<string>(model.columns);
    for (let cell = start; cell < start + model.columns; cell++) {
      row[cell - start] = displayOn && addresses[cell] !== UNDRIVEN ? rom.characterOf(chip.ddram[addresses[cell]]) : ' ';
    }
    rows.push(row.join(''));
  }
  return rows;
}

function bitmapOf(chip: Chip, model: Model, code: number): ArrayLike<number> {
  if (code >= 0x10) return romOf(model).bitmapOf(code);
  // Bit 3 is ignored, so codes 8 to 15 repeat 0 to 7. The tall font ignores bit 0 as well.
  const start = (code & (chip.registers.tallFont ? 6 : 7)) * 8;
  return chip.cgram.subarray(start);
}

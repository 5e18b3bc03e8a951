// What an event means, in a few words of plain text.
import type { Analysis } from '../../analysis/types';
import { decode, describeLines, hexByte } from '../../controller/decode';
import { cellOf, lineOf } from '../../models/geometry';
import type { Model } from '../../models/types';
import type { BusEvent } from '../../timeline/event';

export type Display = Pick<Analysis, 'model' | 'modelSource'>;

/** "row 1, column 0", for the display as it is before any shift. */
export function cellName(model: Model, address: number): string | undefined {
  const cell = cellOf(model, address);
  return cell && `row ${cell.row}, column ${cell.column}`;
}

/** Where a DDRAM address is. On glass that is only assumed, an address is not said to be out of sight. */
export function ddramPlace({ model, modelSource }: Display, address: number, { registers }: BusEvent): string | undefined {
  if (lineOf(model.lineModes.value[registers.n], address) < 0) return `no such address with ${describeLines(model, registers.n)}`;
  const cell = cellName(model, address);
  if (cell) return registers.shift === 0 ? cell : `${cell} before the display was shifted`;
  return modelSource.kind === 'assumed' ? undefined : 'outside the glass';
}

export function cgramPlace(address: number): string {
  return `glyph ${address >> 3}, dot row ${address & 7}`;
}

export function dotsOf(row: number): string {
  return [4, 3, 2, 1, 0].map((bit) => ((row >> bit) & 1 ? '█' : '·')).join('');
}

export function nibbleOf({ value }: BusEvent): string {
  return `0x${hexByte(value)[2]}`;
}

/** What the program chose of an instruction, without its name: "8-bit, 2 lines, 5x8". Empty for Clear and Home. */
export function settingsOf(display: Display, event: BusEvent): string {
  const { instruction, value, wakeUp } = event;
  const { fields } = decode(display.model, event);
  if (wakeUp) return fields.filter(({ mask }) => (mask & 0x0f) === 0).map(({ meaning }) => meaning).join(', ');
  if (instruction === 'set-cgram') return cgramPlace(value & 0x3f);
  if (instruction === 'set-ddram') return [hexByte(value & 0x7f), ddramPlace(display, value & 0x7f, event)].filter(Boolean).join(', ');
  return fields.map(({ meaning }) => meaning).join(', ');
}

/** "Function Set: 8-bit, 2 lines, 5x8". */
export function instructionSummary(display: Display, event: BusEvent): string {
  if (!event.meant) return 'Half a byte';
  return [decode(display.model, event).name, settingsOf(display, event)].filter(Boolean).join(': ');
}

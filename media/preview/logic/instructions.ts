import type { Chip } from '../../../server/src/controller/chip';
import { decode, hexByte } from '../../../server/src/controller/decode';
import type { Spot } from '../../../server/src/lsp/protocol';
import { romOf } from '../../../server/src/models/roms';
import { applyStep } from '../../../server/src/timeline/replay';
import type { TraceEvent } from '../../../server/src/timeline/trace';
import { type Mishap, type Recording, mishapOf } from './recording';
import { characterText } from './wording';

/** One line of the instruction list. */
export interface Instruction {
  readonly index: number;
  readonly event: TraceEvent;
  readonly timeUs: number;
  readonly byte: string;
  readonly meaning: string;
  readonly source: Spot | undefined;
  readonly mishap?: { readonly label: Mishap; readonly reason: string };
}

/** Only the lines in view are decoded, so the cost does not grow with the run. */
export function instructionsIn(recording: Recording, start: number, end: number): Instruction[] {
  const chip = recording.chipAfter(start, 'meant');
  return recording.events.slice(start, end).map((event, offset): Instruction => {
    const index = start + offset;
    const byte = hexByte(event.value);
    const meaning = meaningOf(event, chip);
    const label = mishapOf(event);
    applyStep(chip, event, 'meant');
    return {
      index,
      event,
      timeUs: recording.timesUs[index],
      byte: event.wakeUp || !event.meant ? byte.slice(0, 3) : byte,
      meaning,
      source: recording.sourceOf(index),
      mishap: label && { label, reason: reasonFor(label, event) },
    };
  });
}

function meaningOf({ meant, wakeUp, value }: TraceEvent, { model, address, registers }: Chip): string {
  if (!meant) return 'Stray nibble';
  if (meant.kind === 'status') return 'Read the busy flag';
  if (meant.kind === 'read') return `Read ${registers.inCgram ? 'CGRAM' : 'DDRAM'} ${hexByte(address)}`;
  if (meant.kind === 'data' && !registers.inCgram) return `${characterText(romOf(model), value)} to ${hexByte(address)}`;
  if (meant.kind === 'data') return `${[4, 3, 2, 1, 0].map((bit) => ((value >> bit) & 1 ? '●' : '○')).join('')} to glyph ${address >> 3}, row ${address & 7}`;
  const { name, fields } = decode(model, meant);
  // The low bits of a wake-up nibble are not the program's choice.
  const chosen = fields.filter(({ mask }) => !wakeUp || (mask & 0x0f) === 0).map(({ meaning }) => meaning);
  return chosen.length > 0 ? `${name}: ${chosen.join(', ')}` : name;
}

function reasonFor(mishap: Mishap, { executed }: TraceEvent): string {
  const taken = executed.length > 0 ? ` The chip took ${executed.map(({ value }) => hexByte(value)).join(' and ')} instead.` : '';
  switch (mishap) {
    case 'lost':
      return `The chip was still busy.${taken}`;
    case 'half a byte':
      return `No second nibble follows this one.${taken}`;
    case 'garbled':
      return `The chip is out of step with the program's nibbles.${taken}`;
    case 'too soon':
      return 'The chip may still be busy. Its time is only inferred, so the byte is shown as taken.';
  }
}

/** The lines to draw for a scrolled list, with a few to spare on each side. */
export function windowOf(scrollTop: number, height: number, rowHeight: number, total: number): [start: number, end: number] {
  const spare = 8;
  const rows = Math.ceil(height / rowHeight);
  const first = Math.min(Math.floor(scrollTop / rowHeight), total - rows);
  return [Math.max(0, first - spare), Math.min(total, Math.max(0, first) + rows + spare)];
}

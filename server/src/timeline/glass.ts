import { DEFAULT_MODEL_ID } from '../models/catalogue';
import { GENERIC_MODELS } from '../models/generic';
import type { BusEvent } from './event';
import { eventsOf } from './events';
import type { Run } from './run';

/** Bytes written one after another from a Set DDRAM Address, a Clear or a Home. Trailing spaces are left out. */
interface Text {
  readonly start: number;
  end: number;
}

const SECOND_LINE = 0x40;

/** The generic model that the code declares or plainly addresses; undefined where that would be a guess. */
export function inferGlass(run: Run): string | undefined {
  if (!run.declaredGlass) return fromAddresses(meantEvents(run));
  const { columns, rows } = run.declaredGlass;
  const sameSize = GENERIC_MODELS.filter((model) => model.columns === columns && model.rows === rows);
  if (rows > 1) return sameSize.at(0)?.id;
  // One row may be split or linear, and the declaration does not say which. Take the kind that the code suits.
  const events = meantEvents(run);
  const n = (events.findLast(({ instruction }) => instruction === 'function-set')?.value ?? 0) & 0x08 ? 1 : 0;
  if (n === 1 && !textsOf(events).some(({ start }) => start >= SECOND_LINE)) return undefined;
  return sameSize.find((model) => model.correctN.value === n)?.id;
}

/** All generic models have the same controller, so any of them decodes the run. */
function meantEvents(run: Run): BusEvent[] {
  const model = GENERIC_MODELS.find(({ id }) => id === DEFAULT_MODEL_ID);
  return model ? eventsOf(run, model) : [];
}

/** Four-row glass shows in text that starts exactly at rows 2 and 3. A program that scrolls writes there too. */
function fromAddresses(events: readonly BusEvent[]): string | undefined {
  if (events.some(({ registers }) => registers.shift !== 0)) return undefined;
  const texts = textsOf(events);
  const startsAt = (address: number, length = 1): boolean => texts.some(({ start, end }) => start === address && end - start >= length);
  const fits = (columns: number): boolean =>
    texts.every(({ start, end }) => {
      const place = start % SECOND_LINE;
      return place < 2 * columns && (place % columns) + end - start <= columns;
    });
  if ((startsAt(0x14) && startsAt(0x54)) || ((startsAt(0x14) || startsAt(0x54)) && fits(20))) return '20x4';
  // Up to four characters there could be the end of a 20-column row.
  if (startsAt(0x10, 5) && startsAt(0x50, 5) && fits(16)) return '16x4';
  return undefined;
}

function textsOf(events: readonly BusEvent[]): Text[] {
  const texts: Text[] = [];
  let text: Text | undefined;
  let written = 0;
  for (const { instruction, registers, address, value } of events) {
    if (instruction === 'set-ddram' || instruction === 'clear' || instruction === 'home') text = undefined;
    if (instruction !== 'write-data' || registers.inCgram) continue;
    if (!text) {
      texts.push((text = { start: address, end: address }));
      written = 0;
    }
    written++;
    if (value !== 0x20) text.end = text.start + written;
  }
  return texts.filter(({ start, end }) => end > start);
}

import type { Chip } from '../controller/chip';
import type { BusEvent } from './event';
import type { Run } from './run';
import { rowsOf } from './screen';

/** A screen that stood long enough to be seen, or that the program had finished drawing. */
export interface Frame {
  /** When the last byte before it was executed. */
  readonly timeUs: number;
  readonly rows: readonly string[];
  /** How many events had passed by then. */
  readonly eventCount: number;
}

const PAUSE_US = 10_000;

/**
 * Runs `chip` through what it really executed. A frame is the screen before a pause, before a Clear, at the
 * end of a main-loop pass or at the end of the run, unless it repeats the frame before.
 */
export function playFrames(chip: Chip, events: readonly BusEvent[], passEnds: Run['passEnds']): Frame[] {
  const frames: Frame[] = [];
  let timeUs = 0;
  let eventCount = 0;
  let capturedCount = -1;
  let pass = 0;

  const capture = (): void => {
    if (capturedCount === eventCount) return;
    capturedCount = eventCount;
    const rows = rowsOf(chip);
    const previous = frames.at(-1);
    if (!previous || rows.some((row, index) => row !== previous.rows[index])) frames.push({ timeUs, rows, eventCount });
  };

  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    for (; pass < passEnds.length && passEnds[pass] <= event.strobe; pass++) capture();
    for (let at = 0; at < event.executed.length; at++) {
      const transfer = event.executed[at];
      if (transfer.kind === 'status') continue;
      if (transfer.instruction === 'clear' || event.timeUs - timeUs >= PAUSE_US) capture();
      chip.execute(transfer);
      timeUs = event.timeUs;
      eventCount = event.index + 1;
      capturedCount = -1;
    }
  }
  capture();
  return frames;
}

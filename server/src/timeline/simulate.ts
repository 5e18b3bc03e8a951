import type { Chip } from '../controller/chip';
import type { Model } from '../models/types';
import { countWhile } from '../source/search';
import type { BusEvent } from './event';
import { eventsOf, startingChip } from './events';
import { playFrames } from './frames';
import type { Frame } from './frames';
import { Replay } from './replay';
import type { View } from './replay';
import type { Run } from './run';
import { rowsOf } from './screen';

/** A run on one model. The screens are the real chip's. */
export interface Timeline {
  readonly events: readonly BusEvent[];
  /** The real chip at the end. */
  readonly chip: Chip;
  readonly rows: readonly string[];
  readonly frames: readonly Frame[];
  /** For each CGRAM slot its eight rows, or null if it was never written. */
  readonly glyphs: readonly (readonly number[] | null)[];
  /** When the run ended, with the waits of polls. */
  readonly endUs: number;
  /** A fresh copy of the real (by default) or meant chip after the first `count` events. */
  chipAfter(count: number, view?: View): Chip;
}

export function simulate(run: Run, model: Model): Timeline {
  const events = eventsOf(run, model);
  const chip = startingChip(run, model);
  const replays = { real: new Replay(chip, events, 'real'), meant: new Replay(chip, events, 'meant') };
  const frames = playFrames(chip, events, run.passEnds);
  const last = events.at(-1);
  const pollWaitUs = last ? last.timeUs - run.strobes[last.strobe].at.likelyUs : 0;
  return {
    events,
    chip,
    rows: rowsOf(chip),
    frames,
    glyphs: Array.from({ length: 8 }, (_, slot) => chip.glyph(slot)),
    endUs: run.endedAt.likelyUs + pollWaitUs,
    chipAfter: (count, view = 'real') => replays[view].after(count),
  };
}

/** How many events are complete once `strobes` strobes have been sent. */
export function eventCountAt({ events }: Timeline, strobes: number): number {
  return countWhile(events, ({ strobe }) => strobe < strobes);
}

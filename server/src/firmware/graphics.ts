import type { Model } from '../models/types';
import type { SourceFile } from '../source/files';
import { eventsOf } from '../timeline/events';
import type { Run } from '../timeline/run';
import { summarise } from './program/summary';

const CHARACTER_DISPLAY = /hd44780|st7066|ks0066|liquidcrystal|16x2|20x4|lcd_?(1602|2004)/i;
const WORD = /[a-z]{3}/gi;
const STROBES_READ = 4000;

/**
 * The register writes of a graphic display can pass for a start-up, and would all be faults. A program that speaks of
 * pixels has a character display only if it names one, or if a word from its source crosses the bus.
 */
export function drivesOnlyGraphics(run: Run, sources: readonly SourceFile[], model: Model): boolean {
  if (!run.connection?.inferred || !sources.some((file) => summarise(file).isGraphic) || sources.some(({ text }) => CHARACTER_DISPLAY.test(text))) return false;
  const bytes = eventsOf({ ...run, strobes: run.strobes.slice(0, STROBES_READ) }, model).flatMap(({ kind, value }) => (kind === 'read' ? [] : kind === 'data' ? value : 0));
  const words = new Set(String.fromCharCode(...bytes).match(WORD));
  return ![...words].some((word) => new Set(word).size > 1 && sources.some(({ text }) => text.includes(word)));
}

import type { Chain, Place } from '../../../server/src/timeline/trace';
import type { Cursor } from '../messages';
import type { Recording } from './recording';

/** One time that a line ran: its events are from `start` up to, but not with, `end`. */
export interface Pass {
  readonly start: number;
  end: number;
}

/** The cursor's line if it sends anything; else the nearest above it in the same function that does. */
export function sendingLine({ trace }: Recording, { uri, line, firstLine }: Cursor): number | undefined {
  let nearest: number | undefined;
  for (const place of trace.places) {
    if (trace.files[place.file].uri !== uri || place.line > line || place.lastLine < firstLine) continue;
    nearest = Math.max(nearest ?? 0, Math.min(line, place.lastLine));
  }
  return nearest;
}

/** A line counts for an event if it is anywhere in the chain of calls that sent it. */
export function passesOf({ trace, events }: Recording, uri: string, line: number): Pass[] {
  const isOnLine = (place: Place): boolean => trace.files[place.file].uri === uri && place.line <= line && line <= place.lastLine;
  const onLine = trace.places.map(isOnLine);
  const depths = new Map<Chain, number>(trace.chains.map((chain) => [chain, chain.places.findIndex((place) => onLine[place])]));
  const passes: Pass[] = [];
  // Several calls on one line make one pass, until one of them comes round again.
  const called = new Set<number>();
  events.forEach(({ chain, kept }, index) => {
    const depth = depths.get(chain) ?? -1;
    if (depth < 0) return;
    const pass = passes.at(-1);
    const place = chain.places[depth];
    if (pass?.end === index && (kept > depth || (kept === depth && !called.has(place)))) {
      pass.end++;
    } else {
      passes.push({ start: index, end: index + 1 });
      called.clear();
    }
    called.add(place);
  });
  return passes;
}

// Which point of the run is shown, and how that moves.
import type { Cursor } from '../messages';
import { type Pass, passesOf, sendingLine } from './passes';
import type { Recording } from './recording';
import { countUpTo, lastWithin } from './search';

export interface Moment {
  /** How many events have passed. */
  readonly count: number;
  readonly timeUs: number;
  /** The end stays the end when the run changes. */
  readonly isEnd?: boolean;
  /** Set while the cursor decides. */
  readonly focus?: Focus;
}

export interface Focus {
  readonly cursor: Cursor;
  /** The line whose passes these are: the cursor's own, unless that sends nothing. */
  readonly line: number;
  readonly passes: readonly Pass[];
  readonly pass: number;
}

export function atEnd({ events, endUs }: Recording): Moment {
  return { count: events.length, timeUs: endUs, isEnd: true };
}

export function atCount(recording: Recording, count: number): Moment {
  if (count >= recording.events.length) return atEnd(recording);
  return count <= 0 ? { count: 0, timeUs: 0 } : { count, timeUs: recording.timesUs[count - 1] };
}

function atTime(recording: Recording, timeUs: number): Moment {
  return timeUs >= recording.endUs ? atEnd(recording) : { count: countUpTo(recording.timesUs, timeUs), timeUs };
}

/** Playback. Events can share a time, so it never goes back, and may go on from among them. */
export function later(recording: Recording, { timeUs }: Moment, elapsedMs: number, speed: number): Moment {
  return atTime(recording, timeUs + elapsedMs * 1000 * speed);
}

export function atPass({ timesUs }: Recording, focus: Omit<Focus, 'pass'>, wanted: number): Moment {
  const pass = Math.max(0, Math.min(wanted, focus.passes.length - 1));
  const count = focus.passes[pass].end;
  return { count, timeUs: timesUs[count - 1], focus: { ...focus, pass } };
}

/** Just after the cursor's line, or the end of the run where the cursor says nothing. */
export function atCursor(recording: Recording, cursor: Cursor, from: Moment): Moment {
  const line = cursor.atStart ? undefined : sendingLine(recording, cursor);
  const passes = line === undefined ? [] : passesOf(recording, cursor.uri, line);
  if (line === undefined || passes.length === 0) return atEnd(recording);
  const moment = atPass(recording, { cursor, line, passes }, nearestPass(passes, cursor, from));
  // The declarations at the top of a file are no reason to show an empty screen.
  if (line !== cursor.line && lastWithin(recording.history('meant').texts, moment.count) < 0) return atEnd(recording);
  // Someone who types a wait or an address wants to see what comes of it, and that comes later.
  return cursor.typed && !(line === cursor.line && sendsData(recording, passes[0])) ? atEnd(recording) : moment;
}

/** The same place in a run that has changed under it. */
export function carriedOver(recording: Recording, moment: Moment): Moment {
  if (moment.focus) return atCursor(recording, moment.focus.cursor, moment);
  return moment.isEnd ? atEnd(recording) : atCount(recording, moment.count);
}

/** Going up and down a loop's body stays in one turn of the loop. */
function nearestPass(passes: readonly Pass[], { uri, line }: Cursor, { focus, count, isEnd }: Moment): number {
  const last = passes.length - 1;
  if (isEnd) return last;
  if (focus?.cursor.uri === uri && focus.cursor.line === line) return focus.pass === focus.passes.length - 1 ? last : focus.pass;
  if (focus?.cursor.uri !== uri || focus.cursor.line > line) return passes.findLastIndex(({ start }) => start < count);
  const next = passes.findIndex(({ end }) => end > focus.passes[focus.pass].start);
  return next < 0 ? last : next;
}

function sendsData({ events }: Recording, { start, end }: Pass): boolean {
  return events.slice(start, end).some(({ meant }) => meant?.kind === 'data');
}

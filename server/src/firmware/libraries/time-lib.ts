import type { Board } from '../board/board';
import { ASSUMED, Taint } from '../board/processor';
import { entryOf, type Native } from '../interpret/native';
import type { KnownLibrary } from './library';

/** The same moment as the samples of the clock chips' libraries. */
const SAMPLE_SECONDS = Date.UTC(2026, 5, 15, 12, 34, 56) / 1000;
const DAYS = 'Err Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'Err January February March April May June July August September October November December'.split(' ');

/** The time at reset, in seconds since 1970, and what it rests on. */
const createOrigin = (): { seconds: number; taint: number } => ({ seconds: 0, taint: 0 });

function now(board: Board): number {
  const { seconds, taint } = board.state(createOrigin);
  board.processor.taint |= taint;
  return Math.floor(seconds + board.timeUs() / 1e6);
}

function setTime(board: Board, seconds: number, taint: number): void {
  Object.assign(board.state(createOrigin), { seconds: seconds - board.clock.now().likelyUs / 1e6, taint });
}

/** A year of two digits is one of this century. */
const secondsOf = ([hour, minute, second, day, month, year]: readonly number[]): number => Date.UTC(year > 99 ? year : 2000 + year, month - 1, day, hour, minute, second) / 1000 || 0;

/** A part of the time that is given, or else of the present. */
function part(of: (date: Date) => number): Native {
  return { steps: 60, run: (values, { board }) => of(new Date(1000 * ((values.at(0) ?? now(board)) >>> 0))) };
}

function nameIn(names: readonly string[], length?: number): Native {
  return { returns: 'char*', run: ([index], machine) => machine.literal((names.at(index & 0xff) ?? '').slice(0, length)) };
}

const TABLES: KnownLibrary = {
  name: 'TimeLib',
  evidence: /^(TimeLib|setTime|setSyncProvider)$/,
  types: { time_t: 'uint32_t' },
  constant: (name) => entryOf({ timeNotSet: 0, timeNeedsSync: 1, timeSet: 2, SECS_PER_MIN: 60, SECS_PER_HOUR: 3600, SECS_PER_DAY: 86_400 }, name),
  functions: {
    now: { returns: 'uint32_t', steps: 20, run: (_, { board }) => now(board) },
    setTime: { run: (values, { board }) => setTime(board, values.length >= 6 ? secondsOf(values) : (values.at(0) ?? 0), board.processor.taint & ASSUMED) },
    adjustTime: { run: ([seconds = 0], { board }) => void (board.state(createOrigin).seconds += seconds) },
    setSyncProvider: { run: (_, { board }) => (board.clock.waitOpen(), setTime(board, board.input('now()', SAMPLE_SECONDS), Taint.input)) },
    timeStatus: { run: (_, { board }) => board.input('timeStatus()', 2) },
    hour: part((date) => date.getUTCHours()),
    hourFormat12: part((date) => date.getUTCHours() % 12 || 12),
    isAM: part((date) => Number(date.getUTCHours() < 12)),
    isPM: part((date) => Number(date.getUTCHours() >= 12)),
    minute: part((date) => date.getUTCMinutes()),
    second: part((date) => date.getUTCSeconds()),
    day: part((date) => date.getUTCDate()),
    weekday: part((date) => date.getUTCDay() + 1),
    month: part((date) => date.getUTCMonth() + 1),
    year: part((date) => date.getUTCFullYear()),
    dayStr: nameIn(DAYS),
    dayShortStr: nameIn(DAYS, 3),
    monthStr: nameIn(MONTHS),
    monthShortStr: nameIn(MONTHS, 3),
  },
};

/** Arduino's Time library. Its older header differs from C's time.h only in letter case. */
export const TIME_LIB: KnownLibrary = { ...TABLES, configure: (signs, { id }) => (id.startsWith('arduino') && signs.contains(/#\s*include\s*[<"]Time(Lib)?\.h/) ? TABLES : undefined) };

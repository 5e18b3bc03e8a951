import { type Moment, atCursor, atEnd } from '../../media/preview/logic/moment';
import { Recording } from '../../media/preview/logic/recording';
import type { Cursor } from '../../media/preview/messages';
import { rowsOf } from '../../server/src/timeline/screen';
import { type Trace, packTrace } from '../../server/src/timeline/trace';
import { analyseFiles } from '../support/analyse';
import { ROOT } from '../support/memory-files';

/** The first file's run, after the same trip through JSON that takes it to the webview. */
export function recorded(texts: Readonly<Record<string, string>>) {
  const { run, timeline, model } = analyseFiles(texts);
  if (!run || !timeline) throw new Error('No display was found.');
  const trace = JSON.parse(JSON.stringify(packTrace(run, timeline, (path) => path))) as Trace;
  const recording = new Recording(model, trace);
  return {
    recording,
    timeline,
    rowsAt: ({ count }: Moment) => rowsOf(recording.chipAfter(count, 'real')).map((row) => row.trimEnd()),
    /** Lines count from 1. */
    onLine: (line: number, from = atEnd(recording), more: Partial<Cursor> = {}) =>
      atCursor(recording, { uri: `${ROOT}/${Object.keys(texts)[0]}`, line: line - 1, firstLine: 0, atStart: false, typed: false, serial: 0, ...more }, from),
  };
}

export function recordedScript(...lines: string[]) {
  return recorded({ 'a.lcd': lines.join('\n') });
}

export function recordedSketch(...lines: string[]) {
  return recorded({ 'a.ino': ['#include <LiquidCrystal.h>', 'LiquidCrystal lcd(12, 11, 5, 4, 3, 2);', ...lines].join('\n') });
}

import { describe, expect, it } from 'vitest';
import { cardOf, cellsOf, stretches } from '../../media/preview/logic/cells';
import { type Moment, atEnd } from '../../media/preview/logic/moment';
import type { Recording } from '../../media/preview/logic/recording';
import type { View } from '../../server/src/timeline/replay';
import { screenOf } from '../../server/src/timeline/screen';
import { recordedScript, recordedSketch } from './recorded';

const topRow = (recording: Recording, moment: Moment = atEnd(recording), view: View = 'real') =>
  cellsOf(recording, moment, view, screenOf(recording.chipAfter(moment.count, view)))[0];
const writers = (recording: Recording, view?: View) => topRow(recording, undefined, view).slice(0, 3).map(({ writer }) => (recording.sourceOf(writer)?.line ?? -1) + 1);

describe('the cells', () => {
  it('name the last line that wrote them, and move with a shift', () => {
    const { recording } = recordedScript('init', 'print "abc"', 'goto 0, 2', 'print "X"', 'shift display left');
    expect(writers(recording)).toEqual([2, 4, 1]);
    const row = topRow(recording);
    expect(cardOf(recording, row[1], 0, 1)).toMatchObject({ title: '“X”, code 0x58', place: 'Row 0, column 1, address 0x02', source: { name: 'a.lcd', line: 3 } });
    expect(cardOf(recording, row[2], 0, 2).origin).toMatch(/^Cleared at /);
  });

  it('have other writers as it is and as it was meant', () => {
    const { recording } = recordedScript('init', 'clear', 'print "a"', 'wait 5ms', 'print "b"');
    expect([writers(recording, 'real'), writers(recording, 'meant')]).toEqual([[5, 2, 2], [3, 5, 2]]);
  });

  it('are marked where the line at the cursor wrote them or their glyph', () => {
    const { recording, onLine } = recordedScript('init', 'print "ab"', 'data 0, 0x41, 0', 'cgram 0', 'data 31');
    expect([2, 3, 4, 5].map((line) => stretches(topRow(recording, onLine(line)), ({ marked }) => marked))).toEqual([[[0, 1]], [[2, 4]], [], [[2, 2], [4, 4]]]);
  });

  it('are doubted where they rest on an input', () => {
    const { recording } = recordedSketch('void setup() { lcd.begin(16, 2); lcd.print("v="); lcd.print(analogRead(A0) % 10); }', 'void loop() {}');
    expect(topRow(recording).slice(0, 4).map(({ doubt }) => doubt)).toEqual([undefined, undefined, 'assumed', undefined]);
  });
});

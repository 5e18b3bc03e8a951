import { describe, expect, it } from 'vitest';
import { instructionsIn, windowOf } from '../../media/preview/logic/instructions';
import { durationText, gapText } from '../../media/preview/logic/wording';
import { recordedScript } from './recorded';

describe('the trace', () => {
  it('replays to the chips and times of the simulation, with lost nibbles and reads', () => {
    const { recording, timeline } = recordedScript('bus 4', 'init', 'clear', 'print "lost for a while"', 'wait 5ms', 'nibble 4', 'print "garbled"', 'wait busy', 'read');
    expect(recording.mishaps.length).toBeGreaterThan(0);
    timeline.events.forEach(({ meant, executed, timeUs }, index) => {
      expect(recording.events[index]).toMatchObject({ meant, executed });
      expect(recording.timesUs[index]).toBeCloseTo(timeUs, 2);
      for (const view of ['real', 'meant'] as const) expect(recording.chipAfter(index + 1, view).equals(timeline.chipAfter(index + 1, view))).toBe(true);
    });
  });

  it('takes a few bytes for each event of a long loop', () => {
    const { recording } = recordedScript('init', 'repeat 10000 {', 'goto 0, 0', 'print "123456789"', '}');
    expect(recording.events.length).toBeGreaterThan(100_000);
    expect(JSON.stringify(recording.trace).length / recording.events.length).toBeLessThan(4);
    expect(instructionsIn(recording, recording.events.length - 1, Infinity)[0].meaning).toBe('“9” to 0x08');
  });
});

describe('the instruction list', () => {
  it('decodes each byte, with its line and its fate', () => {
    const { recording } = recordedScript('init', 'cgram 9', 'data 0b10101', 'clear', 'print "A"');
    const lines = instructionsIn(recording, recording.events.length - 3, recording.events.length);
    expect(lines.map(({ byte, meaning, source, mishap }) => [byte, meaning, source?.line, mishap?.label])).toEqual([
      ['0x15', '●○●○● to glyph 1, row 1', 2, undefined],
      ['0x01', 'Clear Display', 3, undefined],
      ['0x41', '“A” to 0x00', 4, 'lost'],
    ]);
  });

  it('draws a few lines however long it is, also when it has just shrunk', () => {
    expect([windowOf(0, 200, 20, 100_000), windowOf(1_000_000, 200, 20, 100_000), windowOf(1_000_000, 200, 20, 3)]).toEqual([[0, 18], [49_992, 50_018], [0, 3]]);
  });

  it('gives times to three figures', () => {
    expect([37, 999.7, 1640, 2e6].map(durationText)).toEqual(['37 µs', '1 ms', '1.64 ms', '2 s']);
    expect([40, 90, Infinity].map((mostUs) => gapText({ leastUs: 40, mostUs }))).toEqual(['40 µs', '40 µs to 90 µs', 'at least 40 µs']);
  });
});

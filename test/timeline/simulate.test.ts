import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyStep } from '../../server/src/timeline/replay';
import { rowsOf, screenOf } from '../../server/src/timeline/screen';
import type { Timeline } from '../../server/src/timeline/simulate';
import { play, trimmed } from './script';

const meantRows = (timeline: Timeline): string[] => trimmed(rowsOf(timeline.chipAfter(Infinity, 'meant')));

describe('events', () => {
  it.each([4, 8])('keep what was meant when a wait is missing on %i wires', (wires) => {
    const { timeline } = play(`bus ${wires}; init; pace 600us; clear; print "Battery"`);
    expect(timeline.events.filter(({ lost }) => lost).map(({ value, address }) => [value, address])).toEqual([[0x42, 0], [0x61, 1]]);
    expect([trimmed(timeline.rows)[0], meantRows(timeline)[0]]).toEqual(['ttery', 'Battery']);
  });

  it('stay in step when the real chip loses half a byte', () => {
    const { timeline } = play('bus 4; init; clear; nibble 0xC; wait 2ms; nibble 0x1; print "text"');
    expect(meantRows(timeline)).toEqual(['', ' text']);
    expect(trimmed(timeline.rows)).not.toEqual(['', ' text']);
  });

  it('are put off by the wait of a poll', () => {
    const { timeline } = play('pace busy; clear; data 1');
    expect(timeline.events.map(({ kind, timeUs }) => [kind, timeUs])).toEqual([['command', 0], ['read', 1520], ['data', 1520], ['read', 1557]]);
    expect(timeline.endUs).toBe(1557);
  });

  it.each([4, 8])('carry the byte that a read returns on %i wires', (wires) => {
    expect(play(`bus ${wires}; init; print "Q"; ddram 0; read`).timeline.events.at(-1)).toMatchObject({ kind: 'read', value: 0x51 });
  });

  it.each([
    ['0x28 alone', 'cmd 0x28'],
    ['0x02 first', 'cmd 0x02; wait 2ms; cmd 0x28'],
    ['0x33 and 0x32', 'cmd 0x33; cmd 0x32; cmd 0x28'],
    ['0x20 first', 'cmd 0x20; cmd 0x28'],
    ['an extra pulse', 'nibble 3; pace none; nibble 2; pace short; nibble 2; cmd 0x28'],
    ['a half byte that makes a Home, which swallows the next', 'nibble 2; nibble 0; nibble 2; nibble 8; wait 2ms'],
  ])('follow a start-up that works through dropped strobes: %s', (_, start) => {
    const { timeline } = play(`bus 4; ${start}; cmd 0x0C; cmd 0x06; cmd 0xC0; print "ok"`);
    expect([trimmed(timeline.rows), meantRows(timeline)]).toEqual([['', 'ok'], ['', 'ok']]);
    expect(timeline.events.slice(-5).map(({ value }) => value)).toEqual([0x0c, 0x06, 0xc0, 0x6f, 0x6b]);
  });

  it('do not depend on the pace once the start-up is over', () => {
    const statement = fc.constantFrom('clear', 'home', 'print "ab"', 'ddram 0x41', 'shift display left', 'wait 1ms');
    fc.assert(fc.property(fc.array(statement, { maxLength: 20 }), fc.nat(60), (statements, paceUs) => {
      const meant = (pace: string): unknown[] =>
        play(`bus 4; init; pace ${pace}; ${statements.join('; ')}`).timeline.events.map((event) => event.meant);
      expect(meant(`${paceUs}us`)).toEqual(meant('2ms'));
    }), { seed: 4, numRuns: 50 });
  });
});

it('gives the chip after any event, in any order', () => {
  const { timeline } = play('init; repeat 900 {; print "abc"; shift display left; }');
  for (const count of [3000, 1024, 5, 2049, timeline.events.length]) {
    const stepped = timeline.chipAfter(0);
    for (const event of timeline.events.slice(0, count)) applyStep(stepped, event, 'real');
    expect(timeline.chipAfter(count)).toEqual(stepped);
  }
});

describe('frames', () => {
  const firstRows = ({ frames }: Timeline): string[] => frames.map(({ rows }) => rows[0].trimEnd());

  it('stand before a pause, before a Clear and at the end, without repeats', () => {
    const source = 'init; print "a"; wait 9ms; print "b"; wait 10ms; home; wait 20ms; print "c"; clear; wait 2ms; print "d"';
    expect(firstRows(play(source).timeline)).toEqual(['', 'ab', 'cb', 'd']);
  });

  it('stand at the end of each pass', () => {
    const { timeline } = play('init; print "abc"', ({ strobes }) => ({ passEnds: [strobes.length - 2, strobes.length - 1] }));
    expect(firstRows(timeline)).toEqual(['', 'a', 'ab', 'abc']);
  });
});

describe('the screen', () => {
  it('shows CGRAM at its mirror codes, and lists only written slots', () => {
    const { timeline } = play('init; cgram 8; data 0xFF, 1; ddram 0; data 1, 9');
    const dots = [0x1f, 1, 0, 0, 0, 0, 0, 0];
    expect(screenOf(timeline.chip).cells[0].slice(0, 2).map((cell) => cell.dots)).toEqual([dots, dots]);
    expect(timeline.glyphs.slice(0, 2)).toEqual([null, [0xff, 1, 0, 0, 0, 0, 0, 0]]);
    expect(trimmed(timeline.rows)[0]).toBe('①①');
  });

  it('has eleven rows and four glyphs in the tall font', () => {
    const { dotRows, cells } = screenOf(play('model 8x1; init; cmd 0x34; cgram 16 + 10; data 7; ddram 0; data 2, 3').timeline.chip);
    expect([dotRows, cells[0][0].dots[10], cells[0][1].dots[10]]).toEqual([11, 7, 7]);
  });

  it('moves the cursor with a shifted display', () => {
    const { cells } = screenOf(play('init; display on cursor blink; goto 1, 2; shift display right').timeline.chip);
    expect(cells.flat().filter(({ cursor }) => cursor)).toEqual([cells[1][3]]);
    expect(cells[1][3]).toMatchObject({ address: 0x42, blink: true });
  });

  it.each([
    ['20x4', [true, false, true, false]],
    ['PC2404LRS-AJA-B', [true, true, false, false]],
  ])('leaves rows of %s undriven with N=0', (id, driven) => {
    expect(screenOf(play(`model ${id}; init; cmd 0x31`).timeline.chip).cells.map(([cell]) => cell.driven)).toEqual(driven);
  });

  it('is blank while the display is off', () => {
    const { timeline } = play('init; print "a"; display off');
    expect(timeline.rows).toEqual([' '.repeat(16), ' '.repeat(16)]);
    expect(screenOf(timeline.chip).cells[0][0]).toMatchObject({ code: 0x61, dots: [0, 0, 0, 0, 0, 0, 0, 0] });
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Chip } from '../../server/src/controller/chip';
import { decode } from '../../server/src/controller/decode';
import { writeTransfer } from '../../server/src/controller/transfer';
import { lineOf } from '../../server/src/models/geometry';
import { rowsOf } from '../../server/src/timeline/screen';
import { modelOf } from '../models/model';

/** Numbers are commands and strings are data. */
function after(steps: readonly (number | string)[], id = '16x2'): Chip {
  const chip = new Chip(modelOf(id), 'initialised');
  for (const step of steps) {
    if (typeof step === 'number') chip.command(step);
    else for (const character of step) chip.write(character.charCodeAt(0));
  }
  return chip;
}

const shown = (chip: Chip): string[] => rowsOf(chip).map((row) => row.trimEnd());

it('resets to 8-bit, one line, off and incrementing', () => {
  const chip = new Chip(modelOf('16x2'));
  expect(chip.registers).toMatchObject({ eightBit: true, n: 0, displayOn: false, increment: true, entryShift: false });
  expect(new Set(chip.ddram)).toEqual(new Set([0x20]));
  expect(chip.glyph(0)).toBeNull();
});

describe('the address counter', () => {
  it.each([
    ['up, two lines', 0x38, 0x06, 0x27, 0x40],
    ['up, two lines', 0x38, 0x06, 0x67, 0x00],
    ['down, two lines', 0x38, 0x04, 0x40, 0x27],
    ['down, two lines', 0x38, 0x04, 0x00, 0x67],
    ['up, one line', 0x30, 0x06, 0x27, 0x28],
    ['up, one line', 0x30, 0x06, 0x4f, 0x00],
    ['down, one line', 0x30, 0x04, 0x00, 0x4f],
  ])('steps %s (%#)', (_, functionSet, entryMode, from, to) => {
    expect(after([functionSet, entryMode, 0x80 | from, 'x']).address).toBe(to);
  });

  it('runs through the four lines of a 4-line controller', () => {
    expect(after([0x80 | 0x17, 'x'], 'PC2404LRS-AJA-B').address).toBe(0x20);
    expect(after([0x80 | 0x77, 'x'], 'PC2404LRS-AJA-B').address).toBe(0x00);
  });

  it('wraps within CGRAM, in both directions', () => {
    expect(after([0x7f, 'x']).address).toBe(0x00);
    expect(after([0x04, 0x40, 'x']).address).toBe(0x3f);
  });

  it('never leaves the lines by stepping', () => {
    const steps = fc.array(fc.constantFrom<number | string>('x', 0x04, 0x06, 0x10, 0x14, 0xa7, 0xe7, 0xc0, 0x80), { maxLength: 60 });
    fc.assert(fc.property(steps, (sequence) => {
      const chip = after(sequence);
      expect(lineOf(chip.model.lineModes.value[1], chip.address)).not.toBe(-1);
    }), { seed: 1 });
  });
});

describe('Clear and Home', () => {
  const busy = [0x40, '\x1f', 0x0f, 0x05, 0x85, 'a', 0x48];

  it('Clear sets I/D, and keeps S, CGRAM and the display control', () => {
    const chip = after([...busy, 0x01]);
    expect(chip.registers).toMatchObject({ increment: true, entryShift: true, shift: 0, inCgram: false, blinkOn: true });
    expect([chip.address, chip.ddram[5], chip.cgram[0]]).toEqual([0, 0x20, 0x1f]);
  });

  it('Home keeps DDRAM and the entry mode', () => {
    const chip = after([...busy, 0x03]);
    expect(chip.registers).toMatchObject({ increment: false, shift: 0, inCgram: false });
    expect([chip.address, chip.ddram[5]]).toEqual([0, 0x61]);
  });
});

describe('shifts', () => {
  it('move both lines and leave the counter alone', () => {
    const chip = after(['ab', 0xc0, 'cd', 0x1c]);
    expect([shown(chip), chip.address]).toEqual([[' ab', ' cd'], 0x42]);
  });

  it('come round after 40 steps with two lines and 80 with one', () => {
    const left = (count: number): number[] => Array<number>(count).fill(0x18);
    expect(shown(after(['a', ...left(40)]))).toEqual(['a', '']);
    expect(shown(after(['a', ...left(40)], '8x1'))).toEqual(['']);
    expect(shown(after(['a', ...left(80)], '8x1'))).toEqual(['a']);
  });

  it('pass text between rows 0 and 2 of four-row glass', () => {
    expect(shown(after([0x94, 'ab', 0x18], '20x4'))).toEqual([`${' '.repeat(19)}a`, '', 'b', '']);
  });

  it('follow DDRAM writes under entry shift, but not reads or CGRAM writes', () => {
    expect(after([0x07, 'ab']).registers.shift).toBe(2);
    expect(after([0x05, 'a']).registers.shift).toBe(39);
    const chip = after([0x07, 0x40, 'ab', 0x80]);
    chip.read();
    expect(chip.registers.shift).toBe(0);
  });
});

describe('reads', () => {
  it('are good after an address set or a cursor shift', () => {
    const chip = after(['abc', 0x80]);
    expect([chip.read(), chip.read(), chip.address]).toEqual([0x61, 0x62, 2]);
    expect(after(['abc', 0x10]).read()).toBe(0x63);
    expect(after([0x48, '\x15', 0x48]).read()).toBe(0x15);
  });

  it('are stale once after a write', () => {
    const chip = after(['abc', 0x80, 'x']);
    expect([chip.read(), chip.read()]).toEqual([0x61, 0x63]);
  });
});

it('clones into an independent chip', () => {
  const chip = after(['a', 0x40, '\x01']);
  const copy = chip.clone();
  expect(copy).toEqual(chip);
  copy.command(0x01);
  expect([shown(chip), copy.equals(chip)]).toEqual([['a', ''], false]);
});

it.each([
  ['16x2', 0x38, 'Function Set: 8-bit, 2 lines, 5x8', 37],
  ['16x2', 0x2c, 'Function Set: 4-bit, 2 lines, 5x8 (F is ignored)', 37],
  ['16x2', 0xc5, 'Set DDRAM Address: 0x45', 37],
  ['16x2', 0x03, 'Return Home', 1520],
  ['16x2', 0x00, 'No instruction', undefined],
  ['PC2404LRS-AJA-B', 0x31, 'Function Set: 8-bit, 2 lines', 30],
  ['PC2404LRS-AJA-B', 0x18, 'Cursor or Display Shift: display, left', 45],
])('on %s decodes %i as "%s"', (id, byte, summary, timeUs) => {
  const decoded = decode(modelOf(id), writeTransfer(0, byte));
  expect([decoded.summary, decoded.timeUs?.value]).toEqual([summary, timeUs]);
});

import { describe, expect, it } from 'vitest';
import { cgramSlots, counterText, ddramMap, flagsOf, romChart, shiftText } from '../../media/preview/chip/contents';
import { moved } from '../../media/preview/chip/grid-keys';
import type { Chip } from '../../server/src/controller/chip';
import { analyseScript } from '../support/analyse';

function chipAfter(...lines: string[]): Chip {
  const chip = analyseScript('model 8x2', 'init', ...lines).timeline?.chip;
  if (!chip) throw new Error('The script drives no display.');
  return chip;
}

describe('inside the chip', () => {
  it('maps both lines, with a window that wraps round', () => {
    const chip = chipAfter('print "Hi"', 'shift display right 2');
    const rows = ddramMap(chip);
    expect(rows.map(([{ id }]) => id)).toEqual([0x00, 0x14, 0x40, 0x54]);
    expect(rows.flat().filter(({ id, isInWindow }) => isInWindow && id < 0x40).map(({ id }) => id)).toEqual([0, 1, 2, 3, 4, 5, 0x26, 0x27]);
    expect(rows[0][1].label).toBe('0x01 holds 0x69, “i”; row 0, column 3');
    expect(rows.flat().filter(({ isAtCounter }) => isAtCounter).map(({ id }) => id)).toEqual([2]);
    expect(shiftText(chip)).toBe('display shifted right by 2');
  });

  it('maps one line of 80 bytes with N=0', () => {
    const chip = chipAfter('function bits=8 lines=1');
    expect(ddramMap(chip).map(([{ id }]) => id)).toEqual([0, 20, 40, 60]);
    expect(flagsOf(chip).map(({ name, value }) => `${name}=${value}`).join(' ')).toBe('DL=1 N=0 F=0 D=1 C=0 B=0 I/D=1 S=0');
  });

  it('shows the counter in CGRAM only, while it is there', () => {
    const chip = chipAfter('cgram 8', 'data 0x1F, 0x11');
    expect(counterText(chip)).toBe('CGRAM 0x0A');
    expect(ddramMap(chip).flat().some(({ isAtCounter }) => isAtCounter)).toBe(false);
    expect(cgramSlots(chip).slice(0, 2)).toMatchObject([{ label: 'Slot 0: never written' }, { dots: [0x1f, 0x11, 0, 0, 0, 0, 0, 0], isAtCounter: true }]);
  });

  it('charts CGRAM and the rows of the ROM that are not blank', () => {
    const chart = romChart(chipAfter('cgram 8', 'data 0x1F'));
    expect(chart.map(([{ id }]) => (id >> 4).toString(16)).join('')).toBe('0234567abcdef');
    expect(chart[0][9]).toMatchObject({ label: '0x09, CGRAM slot 1', dots: [0x1f, 0, 0, 0, 0, 0, 0, 0] });
  });
});

describe('the keys of a grid', () => {
  it.each([
    ['ArrowRight', 0, 3, { row: 1, column: 0 }],
    ['ArrowRight', 1, 1, { row: 1, column: 1 }],
    ['ArrowLeft', 1, 0, { row: 0, column: 3 }],
    ['ArrowUp', 0, 2, { row: 0, column: 2 }],
    ['ArrowDown', 0, 3, { row: 1, column: 1 }],
    ['End', 0, 0, { row: 0, column: 3 }],
    ['Tab', 0, 0, undefined],
  ])('%s from %i, %i', (key, row, column, expected) => {
    expect(moved({ row, column }, key, [4, 2])).toEqual(expected);
  });
});

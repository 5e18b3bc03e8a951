import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyseFiles, analyseScript, rowsOf } from '../support/analyse';

const read = (name: string): string => fs.readFileSync(path.join(import.meta.dirname, '../..', name), 'utf8');

describe('examples', () => {
  it.each([
    ['hello.lcd', [' Hello, world ⓪', ' 21.5°C  48% RH']],
    ['glyphs.lcd', ['② 07:30   Tanks  ① ⓪', 'Rain  ③③③③③③③③④④ 80%', 'Well  ③③③③④④④④④④ 45%', 'Pond  ③③④④④④④④④④ 20%']],
    // The ROM draws some Cyrillic letters with their Latin twins.
    ['powertip.lcd', ['Пpивeт!   Hello!   24x2', 'Ocтaлocь минyт: 12']],
    ['macros.c', ['Bench supply   CV ON', '12.00 V      0.350 A']],
    ['thermometer/thermometer.ino', ['① Inside  21.5°C', '① Outside -3.2°C']],
  ])('%s shows its screen without a fault', (name, rows) => {
    const analysis = analyseFiles({ [name]: read(`examples/${name}`) });
    expect(analysis.diagnostics).toEqual([]);
    expect(rowsOf(analysis)).toEqual(rows);
  });

  it('fix-me.lcd has three faults, and the promised screen once they are mended', () => {
    const text = read('examples/fix-me.lcd');
    expect(analyseScript(text).diagnostics.map(({ rule }) => rule)).toEqual(['busy-wait', 'ddram-address', 'row-overflow']);
    const mended = analyseScript(text.replace('1.4ms', '3ms').replace('0x28', '0x40').replace('litres', 'l'));
    expect(mended.diagnostics).toEqual([]);
    expect(rowsOf(mended)).toEqual(['Pump 1   running', 'Flow   4.2 l/min']);
  });
});

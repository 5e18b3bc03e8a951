import { describe, expect, it } from 'vitest';
import { changesOf, kindOf, parseValue, sliderRange, stepped } from '../../media/preview/what-if/values';

describe('the control for an input', () => {
  it.each([
    ['digitalRead(2)', 'level'],
    ['PINB', 'port'],
    ['analogRead(A0)', 'analogue'],
    ['read_adc(0)', 'analogue'],
    ['loadCell.read()', 'number'],
    ['dht.readHumidity()', 'number'],
  ])('takes %s for a %s', (name, kind) => {
    expect(kindOf(name)).toBe(kind);
  });

  it('reads numbers as C writes them, and nothing half typed', () => {
    expect(['512', ' -3.5', '-0x1F', '0b101', '1e3', '7.'].map(parseValue)).toEqual([512, -3.5, -31, 5, 1000, 7]);
    expect(['', '-', '0x', '1,5', '1e999', 'Infinity'].filter((text) => parseValue(text) !== undefined)).toEqual([]);
  });

  it('steps a fraction cleanly', () => {
    expect(stepped(1.1, -1)).toBe(0.1);
  });

  it('widens a slider to hold what was typed', () => {
    expect(sliderRange('analogRead(A0)', 5, 5)).toEqual({ min: 0, max: 1023 });
    expect(sliderRange('analogRead(A0)', 5, 2000)).toEqual({ min: 0, max: 4095 });
    expect(sliderRange('ADCH', 2, 2)).toEqual({ min: 0, max: 255 });
    expect(sliderRange('dht.readTemperature()', -4, 101)).toEqual({ min: -100, max: 1000 });
  });

  it('names what is being tried', () => {
    expect(changesOf({ rom: 'A02', model: '20x4', inputs: { PINB: 10, ADC: 10 } })).toEqual(['20x4', 'ROM A02', 'PINB = 0x0A', 'ADC = 10']);
  });
});

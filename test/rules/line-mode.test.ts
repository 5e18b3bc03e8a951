import { expect, it } from 'vitest';
import { findings, messages } from './findings';

it.each([
  ['model 16x2; init; cmd 0x30; print "a"', ['error line-mode: cmd 0x30']],
  ['model 16x2; init; cmd 0x30; print "a"; cmd 0x38', ['error line-mode: cmd 0x30']],
  ['model 16x2; init; print "a"; cmd 0x34', ['error line-mode: cmd 0x34']],
  ['model 16x1; init; cmd 0x30', ['error line-mode: cmd 0x30']],
  ['model 16x1-linear; init; cmd 0x38', ['error line-mode: cmd 0x38']],
  ['model 16x2; wait 50ms; cmd 0x30; cmd 0x30; cmd 0x38; cmd 0x0C; print "a"', []],
  ['model 16x2; wait 50ms; cmd 0x30; cmd 0x30', []],
  ['model 16x2; wait 50ms; cmd 0x30; cgram 0; data 1; cmd 0x38; cmd 0x0C; ddram 0; print "a"', []],
  ['model 8x1; bus 4; wait 50ms; nibble 2; cmd 0x0C; print "a"', ['warning init-sequence: nibble 2']],
  ['init; cmd 0x30; print "a"', []],
])('%s', (source, expected) => {
  expect(findings(source)).toEqual(expected);
});

it('advises the byte of the model’s own table', () => {
  expect(messages('model PC2404LRS-AJA-B; init; cmd 0x31')).toMatch(/N=0 \(2 lines\).*N=1 \(4 lines\): rows 2 and 3 stay blank.*Send 0x39/);
  expect(messages('model 16x2; bus 4; init; cmd 0x20')).toMatch(/Send 0x28 instead of 0x20/);
});

import { describe, expect, it } from 'vitest';
import { analyseScript, placesOf, rowsOf } from '../support/analyse';
import { cutShort, findings, messages, withOrigins } from './findings';

describe('ddram-address', () => {
  it.each([
    ['model 16x2; init; ddram 0x28; print "no second finding"', ['error ddram-address: ddram 0x28']],
    ['model 16x2; init; ddram 0x27; ddram 0x67', []],
    ['model 8x1; init; ddram 0x4F; ddram 0x50', ['error ddram-address: ddram 0x50']],
    ['model PC2404LRS-AJA-B; init; ddram 0x18; ddram 0x77', ['warning ddram-address: ddram 0x18']],
    ['init; repeat 9 {; cmd 0xE8; }', ['error ddram-address: cmd 0xE8']],
    ['model 20x4; init; cmd 0x30; ddram 0x54; print "a"', ['error line-mode: cmd 0x30']],
    ['wait 50ms; ddram 0x54', []],
    ['bus 4; wait 50ms; nibble 0xF', []],
  ])('%s', (source, expected) => {
    expect(findings(source)).toEqual(expected);
  });

  it('is a warning for an assumed value', () => {
    expect(findings('init; ddram 0x30', withOrigins({ assumed: true }))).toEqual(['warning ddram-address: ddram 0x30']);
  });
});

describe('off-screen', () => {
  it.each([
    ['model 16x2; init; ddram 0x10; print "a"', ['warning off-screen: ddram 0x10']],
    ['model 16x2; init; ddram 0x0F; print "a"', []],
    ['model 16x2; init; ddram 0x10; print "  "', []],
    ['model 16x2; init; ddram 0x10; print "a"; shift display left', []],
    ['model 16x2; init; ddram 0x10; entry increment shift; print "0123456789"', []],
    ['model 16x2; init; ddram 0x10; print "a"; shift display right', ['warning off-screen: ddram 0x10']],
    ['model 16x2; init; ddram 0x10; print "a"; clear; wait 3ms; shift display left', ['warning off-screen: ddram 0x10']],
    ['model 16x2; init; shift display left 3; print "a"', ['warning off-screen: print "a"']],
    ['model 16x2; init; cgram 0x10; data 0x1F, 0x01', []],
    ['model 16x2; init; repeat 5 {; ddram 0; print "ab"; shift display left; }', []],
    ['init; ddram 0x10; print "a"', []],
  ])('%s', (source, expected) => {
    expect(findings(source)).toEqual(expected);
  });

  it('leaves text alone that a run cut short may yet scroll in', () => {
    const text = 'model 16x2; init; ddram 0x20; print "a"';
    expect(findings(`${text}; shift display left`, cutShort)).toEqual([]);
    expect(findings(text, cutShort)).toEqual(['warning off-screen: ddram 0x20']);
  });
});

describe('row-overflow', () => {
  it.each([
    ['model 8x2; init; print "12345678"; print "9"; print "0"', ['warning row-overflow: print "9"']],
    ['model 8x2; init; print "12345678    "', []],
    ['model 8x2; init; print "123456789"; shift display left', []],
    ['model 20x4; init; goto 0, 19; print "ab"', ['warning row-overflow: print "ab"']],
    ['model 20x4; init; goto 0, 19; print "ab"; shift display left', []],
    ['model 16x2; init; entry decrement; print "ab"', ['warning row-overflow: print "ab"']],
    ['model 16x1; init; print "123456789"', ['warning row-overflow: print "123456789"']],
    ['model 16x1-linear; init; print "123456789"', []],
    ['model 8x2; init; repeat 9 {; ddram 0; print "1234567  0"; shift display left; }', []],
    ['init; print "longer than sixteen cells"', []],
  ])('%s', (source, expected) => {
    expect(findings(source)).toEqual(expected);
  });

  it('says where the text goes', () => {
    expect(messages('model 16x2; init; entry decrement; print "ab"')).toMatch(/entry mode is decrement.*Send 0x06/);
    expect(messages('model 20x4; init; goto 1, 18; print "abcd"')).toMatch(/"cd" lands in row 3/);
    expect(messages('model PC2001LRS-LNH-H-Y2; init; print "0123456789ab"')).toMatch(/"ab" is never seen\. Set address 0x40.*inferred/);
  });
});

it('an address past the end of a line is one fault, and the text goes on in the next line', () => {
  const analysis = analyseScript('model 16x2', 'init', 'ddram 40', 'print "two"', 'ddram 0x3F', 'print "far"');
  expect(placesOf(analysis)).toEqual(['test.lcd:3 ddram-address', 'test.lcd:5 ddram-address']);
  expect(rowsOf(analysis)).toEqual(['', 'two']);
});

import { expect, it } from 'vitest';
import { findings, messages } from './findings';

it('compares the row at that point of the script', () => {
  expect(findings('bus 4; init; print "a"; expect 0 "a  "; print "b"; expect 0 "a"')).toEqual(['error expect: expect 0 "a"']);
});

it('takes characters that share a code as equal', () => {
  expect(findings('model PC2402LRS-ANH-H; init; print "Привет"; expect 0 "Привет"')).toEqual([]);
});

it('says what the row shows, and why it is blank', () => {
  expect(messages('init; print "a"; expect 0 "b"')).toBe('Row 0 shows "a", not "b".');
  expect(messages('init; print "a"; display off; expect 0 "a"')).toBe('Row 0 is blank, not "a". The display is off.');
});

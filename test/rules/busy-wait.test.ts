import { expect, it } from 'vitest';
import type { Adjust } from '../timeline/script';
import { findings, messages, withOrigins } from './findings';

it.each([
  ['model PC2402LRS-ANH-H; init; clear; wait 1.58ms; print "a"', 'error busy-wait: clear'],
  ['init; repeat 50 {; home; print "abc"; wait 5ms; }', 'error busy-wait: home'],
  ['model PC2002LRU-LWA-B; pace 40us; init; goto 0, 2; print "ABCD"', 'error busy-wait: print "ABCD"'],
  ['model PC2404LRS-AJA-B; pace 35us; init; shift cursor right; print "!"', 'error busy-wait: shift cursor right'],
  ['init; clear; display off; wait 1000ms; display on', 'error busy-wait: clear'],
  ['init; clear; read', 'error busy-wait: clear'],
  ['bus 4; init; clear; nibble 0; wait 2ms; nibble 6; print "\\x10\\x10\\x10"', 'error busy-wait: clear'],
  ['bus 4; wait 50ms; pace none; nibble 3; pace short; nibble 2; nibble 0; nibble 0xC', 'error busy-wait: nibble 3'],
  ['init; print "a"; clear; cmd 0x01; wait 3ms; print "b"', 'warning busy-wait: clear'],
  ['bus 4; wait 50ms; cmd 0x28; cmd 0x0C; print "a"', 'warning busy-wait: cmd 0x28'],
  ['model PC2404LRS-AJA-B; init; clear; print "a"', 'warning busy-wait: clear'],
])('%s raises %s', (source, finding) => {
  expect(findings(source)).toEqual([finding]);
});

it.each([
  'init; clear; wait busy; print "a"',
  'bus 4; pace busy; init; clear; print "ab"',
  'init; clear',
])('%s is clean', (source) => {
  expect(findings(source)).toEqual([]);
});

it.each([
  'model PC2402LRS-AWA-B; init; clear; wait 1.58ms; print "a"',
  'init; pace none; clear; wait 1.52ms; print "a"',
])('%s is enough at the nominal frequency', (source) => {
  expect(findings(source)).toEqual(['hint slow-module: clear']);
});

it('gives the figure, the gap and the wait to add', () => {
  expect(messages('model PC2402LRS-ANH-H; init; pace 600us; clear; data 65')).toBe(
    'Clear Display keeps PC2402LRS-ANH-H busy for 1.64 ms; the next byte comes after 0.6 ms and is lost. Wait 1.1 ms more, or poll the busy flag.',
  );
});

it('does not advise a wait where the start-up needs the loss', () => {
  expect(messages('bus 4; cmd 0x28; cmd 0x0C')).toMatch(/works only because/);
});

it('names what a warning assumes', () => {
  const source = 'init; clear; print "a"';
  expect(findings(source, withOrigins({ unseenDriver: true }))).toEqual(['warning busy-wait: clear']);
  expect(messages(source, withOrigins({ unseenDriver: true }))).toMatch(/assumed .* "pace"/);
  expect(messages(`model PC2404LRS-AJA-B; ${source}`)).toMatch(/may be lost.*inferred/);
});

it('reports a send routine that is too fast once', () => {
  const onPins: Adjust = ({ connection }) => ({ connection: connection && { ...connection, level: 'pins' } });
  expect(findings('init; pace 20us; print "abcd"; goto 1, 0; print "efgh"', onPins)).toEqual(['error busy-wait: print "abcd"']);
});

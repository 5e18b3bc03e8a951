import { describe, expect, it } from 'vitest';
import { whyBlank } from '../../media/preview/logic/blank';
import { recordedScript } from './recorded';

const STOPPED = { text: 'It ended.' };

describe('a blank screen', () => {
  it.each([
    ['off', 'init|print "a"|display off', 3],
    ['off', 'wait 50ms|function bits=8 lines=2|print "a"', undefined],
    ['line-mode', 'init|function bits=8 lines=1|goto 1, 0|print "a"', 2],
    ['cgram', 'init|cgram 0|print "Hi"', 3],
    ['off-glass', 'init|ddram 0x20|print "a"', 3],
    ['off-glass', 'init|print "a"|shift display left', 2],
    ['cleared', 'init|print "a"|clear', 3],
    ['spaces', 'init|print "a"|goto 0, 0|print " "', 4],
    ['lost', 'init|clear|print "ab"', 3],
    ['no-dots', 'init|data 3', 2],
    ['stopped', 'init|cgram 0|data 4, 14, 31', undefined],
  ])('is put down to "%s" in %s', (cause, script, line) => {
    const { recording } = recordedScript(...script.split('|'));
    const blank = whyBlank(recording, recording.events.length, 'real', STOPPED);
    expect([blank?.cause, blank?.at && blank.at.line + 1]).toEqual([cause, line]);
  });

  it('has its reason for the moment and the view that are shown', () => {
    const { recording } = recordedScript('init', 'clear', 'print "ab"');
    const { length } = recording.events;
    expect(whyBlank(recording, length - 2, 'real', STOPPED)?.cause).toBe('not-yet');
    expect(whyBlank(recording, length, 'real', STOPPED)?.text).toBe('The chip was busy and lost 2 bytes.');
    expect(whyBlank(recording, length, 'meant', STOPPED)).toBeUndefined();
  });
});

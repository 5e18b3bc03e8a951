import { describe, expect, it } from 'vitest';
import { firstLineOfBlock } from '../../client/src/preview/block';
import { atCount, atEnd, atPass, carriedOver, later } from '../../media/preview/logic/moment';
import { ROOT } from '../support/memory-files';
import { recorded, recordedScript, recordedSketch } from './recorded';

const LOOP = ['// three turns', 'init', 'repeat 3 {', '  print "a"', '  print "b"', '  wait 100ms', '}', 'print "!"'];

describe('following the cursor', () => {
  it('shows the last pass of a line, and steps through the others', () => {
    const { recording, onLine, rowsAt } = recordedScript(...LOOP);
    const { focus } = onLine(4);
    expect(focus?.pass).toBe(2);
    expect([-1, 0, 1, 2, 3].map((pass) => focus && rowsAt(atPass(recording, focus, pass))[0])).toEqual(['a', 'a', 'aba', 'ababa', 'ababa']);
  });

  it('stays in one turn of a loop while the cursor goes down and up its body', () => {
    const { recording, onLine, rowsAt } = recordedScript(...LOOP);
    const { focus } = onLine(4);
    const down = onLine(5, focus && atPass(recording, focus, 1));
    expect([down, onLine(4, down), onLine(4, onLine(2))].map((moment) => rowsAt(moment)[0])).toEqual(['abab', 'aba', 'a']);
  });

  it('takes the line above one that sends nothing, and the end where there is none', () => {
    const { onLine, rowsAt } = recordedScript(...LOOP);
    expect(onLine(6).focus?.line).toBe(4);
    expect(rowsAt(onLine(6))[0]).toBe('ababab');
    expect([onLine(1), onLine(6, undefined, { firstLine: 5 }), onLine(4, undefined, { uri: 'other' })].map(({ isEnd }) => isEnd)).toEqual([true, true, true]);
  });

  it('shows the outcome of a typed wait or command, but stays on typed text', () => {
    const { onLine } = recordedScript(...LOOP);
    expect([2, 6, 4].map((line) => onLine(line, undefined, { typed: true }).focus?.line)).toEqual([undefined, undefined, 3]);
  });

  it('counts the calls on one line as one pass, and each line of a long call as that call', () => {
    const { onLine, rowsAt } = recordedSketch(
      'void setup() {',
      '  lcd.begin(16, 2);',
      '  for (int i = 0; i < 3; i++) { lcd.setCursor(i, 0); lcd.print(i); }',
      '  lcd.print(',
      '    "x");',
      '}',
      'void loop() {}',
    );
    expect([4, 5, 6, 7].map((line) => onLine(line).focus?.passes.length)).toEqual([1, 3, 1, 1]);
    expect([4, 5, 6, 7].map((line) => rowsAt(onLine(line))[0])).toEqual(['', '012', '012x', '012x']);
  });

  it('shows the end of a file that has just been opened', () => {
    const { onLine, rowsAt } = recordedScript('init', 'print "a"');
    expect([true, false].map((atStart) => rowsAt(onLine(1, undefined, { atStart }))[0])).toEqual(['a', '']);
  });

  it('shows the end from the top of a sketch, though its globals send first', () => {
    const { onLine, recording } = recordedSketch('int n;', 'void setup() { lcd.begin(16, 2); }', 'void loop() { lcd.home(); lcd.print(n++); delay(100); }');
    expect([1, 3].map((line) => onLine(line).isEnd)).toEqual([true, true]);
    expect(recording.trace.places.length).toBeLessThan(10);
  });

  it('follows a line of a driver as well as its callers', () => {
    const { onLine, rowsAt } = recorded({
      'main.c': '#include "say.h"\nint main(void) {\n  lcd_init();\n  say("ab");\n  say("cde");\n}',
      'say.h': 'static void say(const char *s) {\n  while (*s)\n    lcd_data(*s++);\n}',
    });
    const inDriver = onLine(3, onLine(4), { uri: `${ROOT}/say.h` });
    expect(inDriver.focus).toMatchObject({ pass: 1, passes: { length: 5 } });
    expect([onLine(4), inDriver].map((moment) => rowsAt(moment)[0])).toEqual(['ab', 'ab']);
  });

  it.each([
    [false, 'void a() {|  x();|}||void b() {|  y();', 3],
    [false, 'void a() {|  x();|}', 0],
    [true, 'def a() {|  home|}|repeat 2 {|  a()|}|wait 1ms', 3],
    [true, 'init|repeat 2 {|  home|}|wait 1ms', 0],
  ])('looks no further up than the function (script: %s, %s)', (isScript, text, first) => {
    const lines = text.split('|');
    expect(firstLineOfBlock((line) => lines[line], lines.length - 1, isScript)).toBe(first);
  });
});

describe('playback', () => {
  it('runs at true or changed speed, and stops at the end', () => {
    const { recording, rowsAt } = recordedScript(...LOOP);
    const start = atCount(recording, recording.events.length - 7);
    expect([[50, 1], [150, 1], [150, 0.1], [25, 10]].map(([ms, speed]) => rowsAt(later(recording, start, ms, speed))[0])).toEqual(['ab', 'abab', 'ab', 'ababab']);
    expect(later(recording, start, 1000, 1)).toEqual(atEnd(recording));
  });

  it('keeps its place when the run changes', () => {
    const { recording: before, onLine } = recordedScript(...LOOP);
    const { recording, rowsAt } = recordedScript(...LOOP.with(3, 'print "xy"'));
    expect([atEnd(before), onLine(4)].map((moment) => rowsAt(carriedOver(recording, moment))[0])).toEqual(['xybxybxyb!', 'xybxybxy']);
    expect(carriedOver(recording, atCount(before, 3)).count).toBe(3);
  });
});

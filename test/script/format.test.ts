import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runScriptFile } from '../../server/src/analysis/front-ends';
import { type FormatOptions, formatScript } from '../../server/src/script/format';
import { parseScript } from '../../server/src/script/parse';
import { applied } from '../assist/script/cursor';
import { randomScripts } from '../assist/script/random-scripts';
import { textOf } from '../support/analyse';
import { sourceFile } from '../support/memory-files';

function format(text: string, options: FormatOptions = { tabSize: 2, insertSpaces: true }): string {
  return applied(text, formatScript(sourceFile(text), options));
}

describe('formatting', () => {
  it.each([
    ['  GOTO   1 ,N+1  ', 'goto 1, N + 1'],
    ['data - 1,2- -N,~ (N)', 'data -1, 2 - -N, ~(N)'],
    ['SHIFT Display LEFT - 1', 'shift display left -1'],
    ['function BITS = 8   Lines= N font =5X8', 'function bits=8 lines=N font=5x8'],
    ['Wait 2MS\nwait Ns*2   US\nwait BUSY', 'wait 2ms\nwait Ns * 2 us\nwait busy'],
    ['Model   PC2402LRS-ANH-H', 'model PC2402LRS-ANH-H'],
    ['def Bar ( a,b ){Bar (a,(b))}', 'def Bar(a, b) { Bar(a, (b)) }'],
    ['print"a  b,c"//why', 'print "a  b,c" //why'],
    ['init      // lined up', 'init      // lined up'],
    ['repeat 2\r\n  {\r\n// a\r\ninit\r\n \r\n// b\r\n }', 'repeat 2\r\n{\r\n  // a\r\n  init\r\n\r\n  // b\r\n}'],
    [`glyph g SLOT 1{\n${'.#...\n'.repeat(8)} }`, `glyph g slot 1 {\n${'  .#...\n'.repeat(8)}}`],
  ])('tidies %j', (text, expected) => {
    expect(format(text)).toBe(expected);
  });

  it.each([' GOTO 1 ,  ', ' INIT ;', 'repeat {\n      INIT\n }', 'repeat 2{\nINIT\n  CLEAR', ' print "open  '])('keeps %j, which has a fault', (text) => {
    expect(format(` HOME\n${text}`)).toBe(`home\n${text}`);
  });

  it("indents as the editor's options say", () => {
    const text = 'def f() {\nrepeat 2 {\ninit\n}\n}';
    expect(format(text, { tabSize: 4, insertSpaces: false })).toBe('def f() {\n\trepeat 2 {\n\t\tinit\n\t}\n}');
    expect(format(text, { tabSize: 3, insertSpaces: true })).toBe('def f() {\n   repeat 2 {\n      init\n   }\n}');
    expect(format('repeat 2 {\ninit\n}', { tabSize: -1, insertSpaces: true })).toBe('repeat 2 {\n init\n}');
  });

  it.each(fs.readdirSync('examples').filter((name) => name.endsWith('.lcd')))('leaves examples/%s as it is', (name) => {
    const text = fs.readFileSync(`examples/${name}`, 'utf8');
    expect(format(text)).toBe(text);
  });

  it('is idempotent, and keeps the bus traffic, faults, comments and line ends of any script', () => {
    const essence = (text: string) => {
      const { run, choice } = runScriptFile(sourceFile(text), { above: [], below: [] });
      const { comments, problems } = parseScript(sourceFile(text));
      return {
        model: choice.model.id,
        strobes: run.strobes.map(({ origin, ...strobe }) => strobe),
        endedAt: run.endedAt,
        faults: problems.map(({ message }) => message),
        comments: comments.map((comment) => textOf(comment)?.trimEnd()),
        lineEnds: text.match(/\r\n|\r|\n/g),
        letters: text.replace(/\s/g, '').toLowerCase(),
      };
    };
    let changed = 0;
    const property = fc.property(randomScripts, fc.record({ tabSize: fc.integer({ min: 1, max: 8 }), insertSpaces: fc.boolean() }), (text, options) => {
      const formatted = format(text, options);
      changed += Number(formatted !== text);
      expect(format(formatted, options)).toBe(formatted);
      expect(essence(formatted)).toEqual(essence(text));
    });
    fc.assert(property, { seed: 44780, numRuns: 1500 });
    expect(changed).toBeGreaterThan(750);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listModels } from '../../server/src/models/catalogue';
import { KEYWORDS } from '../../server/src/script/keywords';
import { analyseScript, placesOf, rowsOf, textOf } from '../support/analyse';

/** The bytes that the lines send, which must have no script fault. */
function bytes(...lines: string[]): number[] | undefined {
  const { run } = analyseScript(...lines);
  expect(run?.problems).toEqual([]);
  return run?.strobes.map(({ value }) => value);
}

const glyph = (header: string, rows = 8): string => `glyph ${header} {\n${'#...#\n'.repeat(rows)}}`;

describe('statements', () => {
  it.each([
    ['clear\nhome', [0x01, 0x02]],
    ['entry decrement shift\nentry increment', [0x05, 0x06]],
    ['display on blink cursor\ndisplay off', [0x0f, 0x08]],
    ['shift display left 2\nshift cursor right', [0x18, 0x18, 0x14]],
    ['function lines=1 bits=4 font=5x10', [0x24]],
    ['model PC2404LRS-AJA-B\nfunction bits=8 lines=4\nfunction bits=8 lines=2', [0x39, 0x31]],
    ['cgram 9\nddram 0x41', [0x49, 0xc1]],
    ['model 20x1\ngoto 0, 12', [0xc2]],
    ['bus 4\nnibble 3\ncmd 0x28', [0x3f, 0x2f, 0x8f]],
    ['print "\\xDFC\\0\\101\\"{{}}°\u00A0"', [0xdf, 0x43, 0, 0x41, 0x22, 0x7b, 0x7d, 0xdf, 0x20]],
    ['print "a\u0308"', [0xe1]],
    ['def down(n) {\nrepeat n > 0 { down(n - 1) }\ndata n\n}\ndown(2)', [0, 1, 2]],
    ['show()\ndef show() { data LATE }\nconst LATE = 7', [7]],
  ])('%j sends its bytes', (text, expected) => {
    expect(bytes(text)).toEqual(expected);
  });

  it.each([
    ['1 + 2 * 3', 7], ['1 << 2 + 1', 8], ['6 & 3 == 3', 0], ['1 | 6 ^ 3 & 2', 5], ['7 / 2', 3], ['-7 / 2 + 4', 1],
    ['7.0 / 2 * 2', 7], ['~0x0F & 0xFF', 0xf0], ['010 + 0b11 + 1u', 12], ['0 && 1 / 0', 0], ['!0 ? 0 ? 1 : 2 : 3', 2],
    ["'°'", 0xdf], ['10 - 3 - 2', 5], ['0xE+1', 15],
  ])('%s is %i, as in C', (expression, value) => {
    expect(bytes(`data ${expression}`)).toEqual([value]);
  });

  it('pass time only through wait and pace', () => {
    const { run } = analyseScript('const N = 2', 'pace none', 'wait 1.52ms', 'wait N + 1 µs', 'cmd 6', 'wait 1 s', 'pace 50us', 'data 1, 2');
    expect(run?.strobes.map(({ at }) => at.leastUs)).toEqual([1523, 1_001_523, 1_001_573]);
  });

  it('poll for pace busy and wait busy, and read in two halves on four wires', () => {
    const { run } = analyseScript('bus 4', 'read', 'wait busy', 'pace busy', 'clear');
    expect(run?.strobes.map(({ kind }) => kind)).toEqual(['read', 'read', 'poll', 'write', 'write', 'poll']);
  });

  it.each([
    ['cmd 256', 'A byte is 0 to 0xFF; this is 256 (0x100).'],
    ['data 1.5', 'this is 1.5'],
    ['goto 2, 0', '16x2 has rows 0 and 1'],
    ['cmd 1 / 0', 'divides by zero'],
    ['wait -1 ms', 'negative'],
    ['function bits=8 lines=4', '"lines" is 1 or 2'],
    ['repeat 9 { cgram 64 }', 'CGRAM address'],
    ['const A = 1 / 0\ndata A', 'divides by zero'],
  ])('%j is refused once', (text, message) => {
    const { run } = analyseScript('model 16x2', text);
    expect(run?.problems.map((problem) => problem.message)).toEqual([expect.stringContaining(message)]);
    expect(run?.strobes).toEqual([]);
  });

  it('do not blame a Clear for a mistyped wait', () => {
    expect(placesOf(analyseScript('init', 'clear', 'wiat 2ms', 'print "a"'))).toEqual(['test.lcd:3 syntax']);
  });
});

describe('init', () => {
  const starts = listModels().flatMap(({ id }) => [4, 8].flatMap((wires) => ['none', 'busy', '1s'].map((pace) => [id, wires, pace])));
  it.each(starts)('starts %s on %s wires at pace %s', (id, wires, pace) => {
    const analysis = analyseScript(`model ${id}`, `bus ${wires}`, `pace ${pace}`, 'init', 'print "A"');
    expect(analysis.diagnostics).toEqual([]);
    expect(rowsOf(analysis)?.[0]).toBe('A');
  });

  it('recovers from half a byte', () => {
    expect(rowsOf(analyseScript('bus 4', 'init', 'nibble 0', 'init', 'print "A"'))).toEqual(['A', '']);
  });

  it('waits for a slow oscillator', () => {
    expect(analyseScript('// lcd: oscillatorKhz 30', 'bus 4', 'init', 'print "A"').diagnostics).toEqual([]);
  });
});

describe('glyphs', () => {
  it('take the lowest slots that are not stated', () => {
    expect(bytes(glyph('a'), glyph('b slot 0'), glyph('c'), 'print "{a}{b}{c}"', 'data c')).toEqual([1, 0, 2, 2]);
  });

  it('take sixteen bytes and even codes in the tall font', () => {
    expect(bytes(glyph('a', 11), glyph('b', 11), 'load b', 'print "{b}"')).toEqual([0x50, ...Array<number>(11).fill(0x11), 2]);
  });

  it('report a ninth, but not its uses', () => {
    const { diagnostics } = analyseScript(...[...'abcdefghi'].map((name) => glyph(name)), 'init', 'load i');
    expect(diagnostics.map(({ span }) => textOf(span))).toEqual(['i']);
  });
});

describe('the origin of a byte', () => {
  const origins = (...lines: string[]): unknown => analyseScript(...lines).run?.strobes.map(({ origin }) => textOf(origin.call.site.span));

  it('is the call that chose the value', () => {
    expect(origins('def inner(a) { data a + 1, 2 }', 'def outer(b) {', 'inner(b)', 'inner(5)', '}', 'outer(1)')).toEqual([
      'outer(1)', 'data a + 1, 2', 'inner(5)', 'data a + 1, 2',
    ]);
  });
});

it('a character that the ROM lacks shows as "?", with a warning on it', () => {
  const analysis = analyseScript('init', 'repeat 2 { print "😀5€" }');
  expect(rowsOf(analysis)?.[0]).toBe('?5??5?');
  expect(analysis.diagnostics.map(({ rule, severity, span }) => [rule, severity, textOf(span)])).toEqual([
    ['charset', 'warning', '😀'],
    ['charset', 'warning', '€'],
  ]);
});

describe('limits', () => {
  it.each([
    ['endless loops', 'repeat 4000000000 { repeat 4000000000 { } }', 'steps'],
    ['endless failures', 'repeat 4000000000 { cmd 1 / 0 }', 'steps'],
    ['endless output', 'init\nshift cursor left 4000000000', 'strobes'],
    ['endless expectations', 'repeat 99999 { expect 0 "" }', 'expectations'],
    ['recursion', 'def f() { f() }\nf()', 'nested'],
    ['brackets', `cmd ${'('.repeat(50_000)}`, 'nested'],
    ['blocks', 'repeat 1 {\n'.repeat(50_000) + '}\n'.repeat(50_000), 'nested'],
    ['operators', `cmd 1${'+1'.repeat(50_000)}`, 'operators'],
    ['signs', `cmd ${'~'.repeat(50_000)}1`, 'operators'],
    ['faults', 'what\n'.repeat(50_000), 'faults'],
    ['size', ' '.repeat(4_000_001), 'characters'],
  ])('stop %s', (_, text, word) => {
    const { diagnostics, run } = analyseScript(text);
    expect(diagnostics.filter(({ rule }) => rule === 'limit').map(({ message }) => message)).toEqual([expect.stringContaining(word)]);
    expect(run?.stopped.reason).toBe('limit');
  });

  it('hold for any jumble of tokens, with every diagnostic inside the text', () => {
    const token = fc.constantFrom(...KEYWORDS, ...'{}(),="\'\\;#.-/“\n\n\n\n\r', 'a', 'a', '1', '2ms', '"{a}"', '#####', '// lcd:', 'slot', 'busy');
    fc.assert(
      fc.property(fc.array(fc.tuple(token, fc.constantFrom('', ' ', ' ')), { maxLength: 40, size: 'max' }), (tokens) => {
        const text = tokens.flat().join('');
        expect(analyseScript(text).diagnostics.filter(({ span }) => span.start < 0 || span.start > span.end || span.end > text.length)).toEqual([]);
      }),
      { numRuns: 3000, seed: 1 },
    );
  });
});

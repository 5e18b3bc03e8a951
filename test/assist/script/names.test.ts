import { describe, expect, it } from 'vitest';
import { foldsOf } from '../../../server/src/assist/script/folding';
import { outlineOf } from '../../../server/src/assist/script/outline';
import { rename } from '../../../server/src/assist/script/rename';
import { signatureAt } from '../../../server/src/assist/script/signature';
import { KEYWORDS } from '../../../server/src/script/keywords';
import { sourceFile } from '../../support/memory-files';
import { applied, BELL, marked } from './cursor';

function renamed(text: string, name: string): string {
  const [file, offset] = marked(text);
  const result = rename(file, offset, name);
  return 'refusal' in result ? result.refusal : applied(file.text, result);
}

describe('rename', () => {
  it('follows a glyph into strings, and leaves plain text and comments', () => {
    expect(renamed(`${BELL}load bell // bell\ndata bell\nprint "bell {be‸ll} {{bell}}"`, 'ring')).toBe(
      `${BELL.replace('bell', 'ring')}load ring // bell\ndata ring\nprint "bell {ring} {{bell}}"`,
    );
  });

  it('keeps to the scope', () => {
    expect(renamed('cmd A\nconst A‸ = 1\ndef f(A) { cmd A }\nf(A)', 'B')).toBe('cmd B\nconst B = 1\ndef f(A) { cmd A }\nf(B)');
    expect(renamed('const B = 1\ndef f(A‸) { cmd A }\ngoto A,', 'B')).toBe('const B = 1\ndef f(B) { cmd B }\ngoto A,');
    expect(renamed('const A = 1\ndef f‸() {}\nf()', 'A')).toBe('const A = 1\ndef A() {}\nA()');
  });

  it.each([
    ['const A‸ = 1', 'Print', '"Print" is a keyword'],
    ['const A‸ = 1', '2nd', '"2nd" is not a name'],
    ['const A‸ = 1', '', 'is not a name'],
    ['const A‸ = 1\nconst B = 2', 'B', 'clash with the constant of that name on line 2'],
    ['def f(a‸, b) {}', 'b', 'clash with the parameter'],
    ['def f(a‸) { const b = 1 }', 'b', 'clash with the constant'],
    ['def f‸() {}\ndef g() {}', 'g', 'clash with the procedure'],
    [`const A‸ = 1\n${BELL}`, 'bell', 'clash with the glyph'],
    ['const A‸ = 1\ndef f(b) { cmd A }', 'b', 'clash with the parameter'],
    ['const A = 1\ndef f(b‸) { cmd A }', 'A', 'clash with the constant'],
    ['const A‸ = 1\ngoto A,', 'B', '"A" is on line 2, in a statement that has a fault'],
    [`${BELL}load bell‸\nprint "{bell}`, 'B', 'on line 12, in a statement that has a fault'],
    ['cle‸ar', 'B', 'Only a constant, parameter, procedure or glyph'],
  ])('refuses %j to %j', (text, name, message) => {
    expect(renamed(text, name)).toContain(message);
  });
});

describe('signature help', () => {
  function active(text: string): string | undefined {
    const signature = signatureAt(...marked(text));
    const parameter = signature?.parameters.at(signature.active);
    return parameter && signature?.label.slice(parameter.start, parameter.end);
  }

  it.each([
    ['goto ‸', 'ROW'],
    ['repeat 2 { goto (1), ‸ }', 'COLUMN'],
    ['data 1, 2, 3, ‸', 'BYTE...'],
    ['function lines=‸', 'lines=2'],
    ['function lines=2 ‸', 'bits=8'],
    ['function bits=8 f‸', 'font=5x8'],
    ['display on bl‸', 'blink'],
    ['shift display left ‸', 'COUNT'],
    ['expect 1 ‸', '"text"'],
    ['const A = ‸', 'VALUE'],
    ["def ab(a, b) {}\nab((1), ','‸", 'b'],
    ['def f(a) {}\nf(1, ‸', undefined],
    ['def f(a) {}\nf(1)‸', undefined],
    ['print "a ‸"', undefined],
    ['goto 1, 2 // ‸', undefined],
  ])('marks the argument in %j', (text, expected) => {
    expect(active(text)).toBe(expected);
  });

  it('finds each argument in its usage', () => {
    const starts = KEYWORDS.flatMap((keyword) => signatureAt(...marked(`${keyword} ‸`))?.parameters.map(({ start }) => start) ?? []);
    expect(Math.min(...starts)).toBeGreaterThan(0);
  });

  it('shows the comment above a procedure', () => {
    expect(signatureAt(...marked('// Draws a bar.\ndef bar(n) {}\nbar(‸'))).toMatchObject({ label: 'bar(n)', documentation: 'Draws a bar.' });
  });
});

describe('structure', () => {
  const file = sourceFile(`// a\n// b\nmodel 20x4 // c\n${BELL}def f(n) {\n  repeat n {\n    const half = n / 2\n  }\n}\nconst Typing =\nrepeat 2 {\n  init\n`);

  it('outlines the declarations, half-typed ones too', () => {
    expect(outlineOf(file).map(({ name, detail, children }) => [name.text, detail, ...children.map((child) => child.name.text)])).toEqual([
      ['20x4', 'model'],
      ['bell', 'glyph'],
      ['f', '(n)', 'half'],
      ['Typing', 'constant'],
    ]);
  });

  it('folds comments and closed blocks', () => {
    expect(foldsOf(file).map(({ kind, first, last }) => `${kind} ${first}-${last}`)).toEqual(['comment 0-1', 'block 3-11', 'block 13-16', 'block 14-15']);
  });
});

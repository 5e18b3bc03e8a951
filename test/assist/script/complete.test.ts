import { describe, expect, it } from 'vitest';
import type { Completion } from '../../../server/src/assist/completion';
import { completeScript } from '../../../server/src/assist/script/complete';
import { SNIPPETS } from '../../../server/src/assist/script/snippets';
import { ROM_IDS } from '../../../server/src/models/types';
import { KEYWORDS } from '../../../server/src/script/keywords';
import { analyseFiles, analyseScript, placesOf } from '../../support/analyse';
import { applied, BELL, marked } from './cursor';

function complete(text: string, trigger?: string): Completion[] | undefined {
  const [file, offset] = marked(text);
  return completeScript(analyseScript(file.text), offset, trigger);
}

const labels = (text: string, trigger?: string) => complete(text, trigger)?.map(({ label }) => label);

function accept(text: string, label: string): string {
  const chosen = complete(text)?.find((each) => each.label === label);
  if (!chosen?.span) throw new Error(`${label} is not offered.`);
  return applied(chosen.span.file.text, [{ span: chosen.span, text: chosen.text ?? label }]);
}

describe('completion in a script', () => {
  it('offers every statement, and in a block only those that may stand there', () => {
    expect(labels('pr‸')).toEqual(expect.arrayContaining([...KEYWORDS, 'glyph block']));
    for (const text of ['repeat 2 { ‸ }', 'def f() {\n  ‸']) {
      expect(labels(text)).toContain('print');
      expect(labels(text)).not.toContain('model');
    }
    expect(labels('repeat 2 {\n}\n‸')).toContain('model');
  });

  it.each([
    ['bus ‸', ['4', '8']],
    ['DISPLAY o‸', ['on', 'off']],
    ['display on blink ‸', ['cursor']],
    ['entry increment ‸', ['shift']],
    ['shift cursor ‸', ['left', 'right']],
    ['function ‸ lines=2', ['bits', 'font']],
    ['function bits=‸', ['8', '4']],
    ['model 20x4\nfunction bits=4 lines=‸', ['2', '1']],
    ['function font=5‸', ['5x8', '5x10', '5x11']],
    ['pace ‸', ['short', 'busy', 'none']],
    ['wait 1.5m‸', ['1.5ms', '1.5us', '1.5s']],
    ['wait 2 * N ‸', ['ms', 'us', 's']],
    ['wait 2ms ‸', []],
    ['wait 2 ms ‸', []],
    ['wait busy ‸', []],
    ['model 20x4\nddram ‸', ['0x00', '0x40', '0x14', '0x54']],
    [`${BELL}load ‸`, ['bell']],
    ['const ‸', []],
    ['clear ‸', []],
    ['glyph a {\n  ..#..\n  ‸\n}', []],
  ])('knows what follows in %j', (text, expected) => {
    expect(labels(text)).toEqual(expected);
  });

  it('offers the names in scope, innermost first', () => {
    const script = (line: string) => `${BELL}const A = 1\ndef f(row, A) {\n  const near = 2\n  ${line}\n  const later = 3\n}\nconst B = 2\n`;
    expect(labels(script('goto row, 1 + ‸'))).toEqual(['near', 'row', 'A', 'B', 'bell']);
    expect(labels(`${script('')}f(1, ‸`)).toEqual(['A', 'B', 'bell']);
    expect(labels(`${BELL}const A = 1\nconst B = ‸\nconst C = 3`)).toEqual(['A']);
    expect(labels('def f(row) {\n  cmd ‸')).toEqual(['row']);
  });

  it.each([
    ['model PC2402LRS-A‸NH-H // mine', '20x4', 'model 20x4 // mine'],
    ['model PC2402LRS-‸', 'PC2402LRS-AWA-B', 'model PC2402LRS-AWA-B'],
    ['model "2‸"', '20x4', 'model "20x4"'],
    ['def bar(a, b) {}\nb‸', 'bar', 'def bar(a, b) {}\nbar(${1:a}, ${2:b})'],
    ['got‸ 1, 2', 'goto', 'goto 1, 2'],
    ['print "21‸C"', '°', 'print "21°C"'],
    ["data '‸'", '°', "data '°'"],
    ['print "21\\x‸', '\\xDF °', 'print "21\\xDF'],
    ['print "a {b‸}"\n' + BELL, 'bell', 'print "a {bell}"\n' + BELL],
    ['print "a {‸\n' + BELL, 'bell', 'print "a {bell}\n' + BELL],
    ['print "a {{‸"\n' + BELL, '{bell}', 'print "a {{{bell}"\n' + BELL],
  ])('replaces the right text in %j', (text, label, expected) => {
    expect(accept(text, label)).toBe(expected);
  });

  it("offers the project's own modules", () => {
    const analysis = analyseFiles({ 'a.lcd': 'model ', 'lcdlens.json': '{"modules": {"mine": {"extends": "20x4"}}}' });
    expect(completeScript(analysis, 6)?.map(({ label }) => label)).toContain('mine');
  });

  it.each(ROM_IDS)('offers characters of %s that send the code they name', (rom) => {
    const head = `// lcd: rom ${rom}\nprint "`;
    const offered = complete(`${head}‸"`) ?? [];
    const sent = analyseScript(`${head}${offered.map(({ text }) => text).join('')}"`).run?.strobes.map(({ value }) => value);
    expect(offered.length).toBeGreaterThan(50);
    expect(offered[0].detail).toContain(rom);
    expect(sent).toEqual(offered.map(({ detail }) => Number(/0x\w\w/.exec(detail ?? '')?.[0])));
  });

  it('opens unasked only for a closed choice', () => {
    expect(labels('display ‸', ' ')).toEqual(['on', 'off']);
    expect(labels(`${BELL}print "{‸}"`, '{')).toEqual(['bell']);
    for (const [text, trigger] of [['repeat 2 {‸}', '{'], ['  ‸', ' '], ['print "a ‸"', ' '], ['print "‸"', '"'], ['const A = 1\ncmd ‸', ' ']]) {
      expect(labels(text, trigger)).toEqual([]);
    }
  });

  it('leaves comments and C to others', () => {
    expect(complete('init // pr‸')).toBeUndefined();
    expect(labels('print "// ‸"')).toContain('°');
    expect(completeScript(analyseFiles({ 'a.c': 'int a;\n' }), 7)).toBeUndefined();
  });

  it.each(SNIPPETS)('has a snippet "$label" that raises nothing', ({ lines }) => {
    const text = lines.join('\n').replace(/\$\{\d[:|]([^,}]*)[^}]*\}|\$0/g, '$1');
    expect(placesOf(analyseScript(/^(model|bus)/.test(text) ? text : `init\n${text}`))).toEqual([]);
  });
});

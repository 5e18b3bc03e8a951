import { describe, expect, it } from 'vitest';
import { analyse } from '../../server/src/analysis/analyse';
import { analyseFiles, analyseScript, placesOf, rowsOf, textOf } from '../support/analyse';
import { ROOT } from '../support/memory-files';

const START = 'delay_ms(50); lcd_command(0x38); lcd_command(0x0C);';

describe('the model', () => {
  const editorSettings = { model: '8x2', rom: '', clockHz: null };
  const json = { 'lcdlens.json': '{"model": "20x2"}' };

  it.each([
    ['40x2', 'command-line', undefined, { 'a.lcd': 'model 24x2', ...json }, { overrides: { model: '40x2' }, editorSettings }],
    ['24x2', 'file', '24X2', { 'a.lcd': 'model 24X2', ...json }, { editorSettings }],
    ['24x2', 'file', '24x2', { 'a.lcd': '// lcd: model 24x2 -- front panel', ...json }, {}],
    ['20x2', 'lcdlens.json', '20x2', { 'sub/a.lcd': '', ...json }, { editorSettings }],
    ['16x4', 'lcdlens.json', '16x4', { 'sub/a.lcd': '', 'sub/lcdlens.json': '{"model": "16x4"}', ...json }, {}],
    ['8x2', 'editor', undefined, { 'a.lcd': '' }, { editorSettings }],
    ['20x4', 'inferred', undefined, { 'a.lcd': 'init\ngoto 3, 5\nprint "a"' }, {}],
    ['16x2', 'assumed', undefined, { 'a.lcd': 'init\nprint "longer than sixteen cells"' }, {}],
  ])('is %s, from: %s', (id, kind, written, texts, request) => {
    const { model, modelSource, diagnostics } = analyseFiles(texts, request);
    expect([model.id, modelSource.kind, textOf(modelSource.span)]).toEqual([id, kind, written]);
    expect(diagnostics).toEqual([]);
  });

  it('may be the user’s own, with another ROM', () => {
    const { model } = analyseFiles({ 'a.lcd': 'model mine // lcd: rom A02', 'lcdlens.json': '{"modules": {"mine": {"columns": 12, "rows": 2}}}' });
    expect([model.columns, model.rom.value]).toEqual([12, 'A02']);
  });

  it('raises nothing about the glass if it is unknown, and offers the nearest', () => {
    const analysis = analyseScript('model PC2402LRS-AWA', 'init', 'print "longer than sixteen cells"');
    expect(placesOf(analysis)).toEqual(['test.lcd:1 unknown-model']);
    expect(analysis.diagnostics[0].fixes[0].edits[0].text).toBe('PC2402LRS-AWA-B');
  });

  it('is reported at the top of the file if the editor names an unknown one', () => {
    expect(placesOf(analyseFiles({ 'a.lcd': 'init' }, { editorSettings: { model: 'nothing' } }))).toEqual(['a.lcd:1 unknown-model']);
  });
});

describe('levels and ignore comments', () => {
  it('change a rule’s level, or turn it off', () => {
    const { diagnostics } = analyseFiles({
      'a.lcd': 'init\nddram 0x30\nclear\nhome',
      'lcdlens.json': '{"rules": {"busy-wait": "hint", "ddram-address": "off"}}',
    });
    expect(diagnostics.map(({ rule, severity }) => [rule, severity])).toEqual([['busy-wait', 'hint']]);
  });

  it('silence one rule on one line', () => {
    const ignore = '// lcd: ignore ddram-address';
    const analysis = analyseScript('init', `ddram 0x30 ${ignore}`, 'ddram 0x31', ignore, 'ddram 0x32', 'ddram 0x33 // lcd: ignore busy-wait');
    expect(placesOf(analysis)).toEqual(['test.lcd:3 ddram-address', 'test.lcd:6 ddram-address']);
  });

  it.each([
    ['modle 16x2', 'error', 'Did you mean "model"?'],
    ['rom A01', 'error', '"rom" must be'],
    ['clockHz fast', 'error', 'in Hz'],
    ['pace', 'error', 'needs a value'],
    ['ignore busywait', 'error', 'Did you mean "busy-wait"?'],
    ['wired to port B', 'info', 'not a setting'],
  ])('report "lcd: %s"', (directive, severity, message) => {
    const { diagnostics } = analyseScript(`// lcd: ${directive}`);
    expect(diagnostics.map((diagnostic) => diagnostic.severity)).toEqual([severity]);
    expect(diagnostics[0].message).toContain(message);
  });
});

describe('lcdlens.json', () => {
  const faulty = '{"modle": "x",\n"pace": "busy"}';

  it('has its own diagnostics', () => {
    expect(placesOf(analyseFiles({ 'lcdlens.json': faulty }))).toEqual(['lcdlens.json:1 syntax']);
  });

  it('still applies when faulty', () => {
    expect(placesOf(analyseFiles({ 'a.lcd': 'init\nclear\nhome', 'lcdlens.json': faulty }))).toEqual(['lcdlens.json:1 syntax']);
  });

  it('is a dependency even where it is missing', () => {
    expect([...analyseFiles({ 'sub/a.lcd': '' }).dependencies]).toEqual(['sub/a.lcd', 'sub/lcdlens.json', 'lcdlens.json'].map((name) => `${ROOT}/${name}`));
  });
});

describe('firmware', () => {
  it('takes comments from headers, the opened file’s first, and reports faults where they stand', () => {
    const analysis = analyseFiles({
      'main.c': `// lcd: model 20x2\n#include "panel.h"\nint main(void) { ${START} broken(); }`,
      'panel.h': '// lcd: model 8x2\n// lcd: rom A02\nvoid broken(void) { lcd_command(0xB0); }',
    });
    expect([analysis.model.id, analysis.model.rom.value]).toEqual(['20x2', 'A02']);
    expect(placesOf(analysis)).toEqual(['panel.h:3 ddram-address']);
    expect(analysis.dependencies).toContain(`${ROOT}/panel.h`);
  });

  it('is loaded again for a comment that defines a macro, and the command line wins', () => {
    const texts = { 'main.c': `// lcd: defines A=65 B=66\nint main(void) { ${START} lcd_data(A); lcd_data(B); }` };
    expect(rowsOf(analyseFiles(texts, { overrides: { defines: { B: '67' } } }))?.[0]).toBe('AC');
  });

  it('takes the glass from begin()', () => {
    const { model, modelSource } = analyseFiles({
      'a.ino': '#include <LiquidCrystal.h>\nLiquidCrystal lcd(1, 2, 3, 4, 5, 6);\nvoid setup() { lcd.begin(20, 4); }\nvoid loop() {}',
    });
    expect([model.id, modelSource.kind]).toEqual(['20x4', 'inferred']);
  });

  it('says nothing about a file with no display', () => {
    const analysis = analyseFiles({ 'main.c': '// lcd: none on this board\nint main(void) { return 0; }' }, { editorSettings: { model: 'nothing' } });
    expect([analysis.diagnostics, analysis.timeline]).toEqual([[], undefined]);
  });
});

it('never throws', () => {
  const fault = new Error('broken');
  const read = (): never => {
    throw fault;
  };
  expect(analyse({ path: '/a.lcd', root: '/', files: { read, list: () => [] } })).toMatchObject({ diagnostics: [], internalError: fault });
  expect(analyseFiles({ 'notes.txt': 'init' })).toMatchObject({ kind: 'other', run: undefined });
});

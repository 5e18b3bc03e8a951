import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RULES } from '../../server/src/rules';
import { jsonSchemaText } from '../../server/src/settings/json-schema';
import { RULE_IDS } from '../../server/src/settings/rule-ids';
import { readSettingsFile, type SettingsFile } from '../../server/src/settings/settings-file';
import { sourceFile } from '../support/memory-files';

const read = (text: string): SettingsFile => readSettingsFile(sourceFile(text, 'sub/lcdlens.json'));

describe('lcdlens.json', () => {
  it('gives values that are ready to use', () => {
    const { layer, problems } = read(`{ // comment
      "rom": "a02", "pace": "1.5ms", "entry": "..\\\\main.c", "include": ["inc"], "defines": {"A": 1, "B": true},
      "wiring": {"rs": 12, "e": "PB1", "data": [5, 4, 3, 2], "i2c": "0x27"},
      "modules": {"mine": {"columns": 12, "rows": 2, "rowStarts": [0, "0x40"]}},
    }`);
    expect(problems).toEqual([]);
    expect(layer.values).toMatchObject({
      rom: 'A02',
      pace: 1500,
      entry: '/project/main.c',
      include: ['/project/sub/inc'],
      defines: { A: '1', B: '1' },
      wiring: { rs: '12', e: 'PB1', data: ['5', '4', '3', '2'], i2c: 0x27 },
      modules: { mine: { rowStarts: [0, 0x40] } },
    });
  });

  it.each([
    ['"modle": "16x2"', 'modle', 'Did you mean "model"?'],
    ['"model": "20x5"', '20x5', 'There is no model'],
    ['"model": 16', '16', 'must be a model’s id'],
    ['"pace": "bussy"', 'bussy', 'Did you mean "busy"?'],
    ['"controller": "HD44780"', 'HD44780', 'Did you mean "HD44780U"?'],
    ['"oscillatorKhz": 270000', '270000', 'in kHz'],
    ['"include": "inc"', 'inc', 'must be a list'],
    ['"calls": {"f": "comand"}', 'comand', 'Did you mean "command"?'],
    ['"rules": {"busywait": "off"}', 'busywait', 'Did you mean "busy-wait"?'],
    ['"rules": {"busy-wait": "warn"}', 'warn', 'Did you mean "warning"?'],
    ['"wiring": {"rs": 1, "data": [1, 2, 3, 4]}', 'wiring', 'needs "e"'],
    ['"wiring": {"rs": 1, "e": 2, "data": [1]}', '[1]', 'four pins'],
    ['"modules": {"m": {"colums": 8, "rows": 1}}', 'colums', 'Did you mean "columns"?'],
    ['"modules": {"m": {"rows": 1}}', 'm', 'needs "extends"'],
    ['"rom": "A00" "pace": "busy"', '"pace"', 'comma'],
  ])('reports %s where it stands, and keeps the other keys', (entry, culprit, message) => {
    const text = `{${entry}, "clockHz": 8000000}`;
    const { layer, problems } = read(text);
    expect(problems.map(({ span }) => text.slice(span.start, span.end))).toEqual([culprit]);
    expect(problems[0].message).toContain(message);
    expect(layer.values.clockHz).toBe(8e6);
  });

  it('keeps the sound entries of a table', () => {
    expect(read('{"calls": {"f": 1, "g": "data"}}').layer.values.calls).toEqual({ g: 'data' });
  });

  it.each([['', []], ['[]', ['syntax']], ['{"a":'.repeat(50_000), ['limit']]])('copes with a file that is no object (%#)', (text, rules) => {
    expect(read(text).problems.map(({ rule }) => rule)).toEqual(rules);
  });

  it('copes with any value under any key', () => {
    const key = fc.constantFrom('model', 'pace', 'defines', 'include', 'wiring', 'calls', 'rules', 'modules', 'rs', 'data', 'rows', '__proto__', 'constructor');
    const value = fc.letrec((tie) => ({ any: fc.oneof({ maxDepth: 3 }, fc.jsonValue({ maxDepth: 1 }), fc.dictionary(key, tie('any'))) })).any;
    fc.assert(
      fc.property(fc.dictionary(key, value), (settings) => {
        expect(read(JSON.stringify({ ...settings, clockHz: 8e6 })).layer.values.clockHz).toBe(8e6);
      }),
      { numRuns: 200, seed: 1 },
    );
  });
});

it('every rule can be named in the settings', () => {
  expect(RULE_IDS).toEqual(expect.arrayContaining(RULES.map(({ id }) => id)));
});

it('the shipped schema is current (`npx vitest run test/settings -u` rewrites it)', async () => {
  await expect(jsonSchemaText()).toMatchFileSnapshot('../../syntaxes/lcdlens.schema.json');
});

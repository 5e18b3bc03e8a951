import { describe, expect, it } from 'vitest';
import type { Completion } from '../../server/src/assist/completion';
import { completeComment } from '../../server/src/assist/settings/complete-comment';
import { completeSettingsFile } from '../../server/src/assist/settings/complete-file';
import { RULE_IDS } from '../../server/src/settings/rule-ids';
import { CALL_ROLES } from '../../server/src/settings/types';
import { atMark } from './at-mark';

const MODULES = '"modules": { "front": { "extends": "20x4" } }';
const inComment = (text: string, name = 'main.c') => completeComment(...atMark({ [name]: text, 'lcdlens.json': `{ ${MODULES} }` }));
const inFile = (text: string) => completeSettingsFile(...atMark({ 'lcdlens.json': text }));
const labels = (items: Completion[] | undefined) => items?.map(({ label }) => label);

function accept(items: Completion[] | undefined, label: string): string | undefined {
  const { span, text = label } = items?.find((item) => item.label === label) ?? {};
  return span && span.file.text.slice(0, span.start) + text + span.file.text.slice(span.end);
}

describe('completion in a comment', () => {
  it.each([
    ['// lcd:‸', 'model', '// lcd: model '],
    ['// lcd: mo‸del 20x4', 'rom', '// lcd: rom 20x4'],
    ['// lcd: model PC2402LRS-A‸', 'PC2402LRS-AWA-B', '// lcd: model PC2402LRS-AWA-B'],
    ['/* lcd: model ‸*/', 'front', '/* lcd: model front*/'],
    ['f(); // lcd: ignore flicker, bu‸\r\n', 'busy-wait', 'f(); // lcd: ignore flicker, busy-wait\r\n'],
    ['// lcd: calls a=data nap=‸', 'delay-ms', '// lcd: calls a=data nap=delay-ms'],
    ['// lcd: PACE = ‸', 'busy', '// lcd: PACE = busy'],
  ])('completes %s', (text, label, result) => {
    expect(accept(inComment(text), label)).toBe(result);
  });

  it('works in scripts, and offers only the keys that a comment takes', () => {
    expect(labels(inComment('// lcd: ignore ‸', 'a.lcd'))).toEqual(RULE_IDS);
    expect(labels(inComment('// lcd: ‸'))).not.toContain('wiring');
  });

  it.each(['// lcd: model 20x4 ‸', '// lcd: ignore flicker ‸', '// lcd: ignore flicker -- a‸', '// lcd: prose ‸'])('offers nothing after %s', (text) => {
    expect(inComment(text)).toEqual([]);
  });

  it.each(['// the lcd: ‸', 'char *s = "// lcd: ‸";', '/* lcd: rom A00 */‸', 'lcd: ‸'])('leaves %s to others', (text) => {
    expect(inComment(text)).toBeUndefined();
  });
});

describe('completion in lcdlens.json', () => {
  it.each([
    ['{ ‸ }', 'model', '{ "model":  }'],
    ['{ "mo‸": 1 }', 'model', '{ "model": 1 }'],
    ['{ ro‸ }', 'rom', '{ "rom":  }'],
    ['{ "rom": "A‸ }', 'A02', '{ "rom": "A02" }'],
    ['{ "model": "‸" }', '20x4', '{ "model": "20x4" }'],
    ['{ "rules": { "flicker": ‸ } }', 'off', '{ "rules": { "flicker": "off" } }'],
    ['{ "modules": { "a": { "lines": ‸ } } }', '4', '{ "modules": { "a": { "lines": 4 } } }'],
  ])('completes %s', (text, label, result) => {
    expect(accept(inFile(text), label)).toBe(result);
  });

  it('offers rule ids and call roles, and no key twice', () => {
    expect(labels(inFile('{ "rules": { "syntax": "off", ‸ } }'))).toEqual(RULE_IDS.filter((id) => id !== 'syntax'));
    expect(labels(inFile('{ "calls": { "nap": "‸" } }'))).toEqual(CALL_ROLES);
  });

  it('marks all but what the schema cannot know', () => {
    const beyondSchema = (text: string) => labels(inFile(text)?.filter(({ inSchema }) => !inSchema));
    expect(beyondSchema(`{ "model": "‸", ${MODULES} }`)).toEqual(['front']);
    expect(beyondSchema('{ "modules": { "a": { "extends": "‸" } } }')).toContain('16x2');
    expect(beyondSchema('{ ‸ }')).toEqual([]);
  });

  it('offers nothing in a comment, after a value, or past the limit of nesting', () => {
    expect(inFile('{ // ‸\n}')).toEqual([]);
    expect(inFile('{ "rom": "A00"‸ }')).toEqual([]);
    expect(inFile(`${'['.repeat(50_000)}‸`)).toBeUndefined();
  });
});

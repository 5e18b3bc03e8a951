import { describe, expect, it } from 'vitest';
import { withValues } from '../../server/src/settings/edit';

const INPUT = [{ path: ['inputs', 'dht.read(1)'], value: 2.5 }];

describe('setting a value in lcdlens.json', () => {
  it.each([
    ['an empty file', '', '{\n  "inputs": {\n    "dht.read(1)": 2.5\n  }\n}\n'],
    ['a lone comment', '// ours', '// ours\n{\n  "inputs": {\n    "dht.read(1)": 2.5\n  }\n}\n'],
    ['an empty object', '{}', '{\n  "inputs": {\n    "dht.read(1)": 2.5\n  }\n}'],
    ['a value that is there', '{ "inputs": { "dht.read(1)": 1 /* dry */ } }', '{ "inputs": { "dht.read(1)": 2.5 /* dry */ } }'],
    ['a table on one line', '{ "inputs": { "A": 1 } }', '{ "inputs": { "A": 1, "dht.read(1)": 2.5 } }'],
    [
      'a comment at the end of the last line',
      '{\n  "model": "20x4" // front, top\n}\n',
      '{\n  "model": "20x4", // front, top\n  "inputs": {\n    "dht.read(1)": 2.5\n  }\n}\n',
    ],
    [
      'tabs, CRLF and trailing commas',
      '{\r\n\t"inputs": {\r\n\t\t"A": 1,\r\n\t},\r\n}',
      '{\r\n\t"inputs": {\r\n\t\t"A": 1,\r\n\t\t"dht.read(1)": 2.5,\r\n\t},\r\n}',
    ],
    ['a table of the wrong type', '{\n  "inputs": 3\n}', '{\n  "inputs": {\n    "dht.read(1)": 2.5\n  }\n}'],
  ])('copes with %s', (_, before, after) => {
    expect(withValues(before, INPUT)).toBe(after);
  });

  it.each(['{ "model": ', '[]'])('leaves %s alone', (text) => {
    expect(withValues(text, INPUT)).toBeUndefined();
  });
});

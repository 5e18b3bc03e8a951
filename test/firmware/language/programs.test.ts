import fs from 'node:fs';
import { expect, it } from 'vitest';
import { printed } from './interpret';
import { PROGRAMS } from './programs';

it.each(PROGRAMS)('$name prints what it prints under gcc', ({ source, language, outputPath }) => {
  expect(printed(source, language)).toBe(fs.readFileSync(outputPath, 'latin1').replaceAll('\r\n', '\n'));
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runScriptFile } from '../../../server/src/analysis/front-ends';
import { completeScript } from '../../../server/src/assist/script/complete';
import { foldsOf } from '../../../server/src/assist/script/folding';
import { outlineOf } from '../../../server/src/assist/script/outline';
import { rename } from '../../../server/src/assist/script/rename';
import { signatureAt } from '../../../server/src/assist/script/signature';
import { analyseScript } from '../../support/analyse';
import { sourceFile } from '../../support/memory-files';
import { applied } from './cursor';
import { randomScripts } from './random-scripts';

it('answers at every place of a damaged script, with spans that an editor accepts', () => {
  const property = fc.property(randomScripts, (text) => {
    const analysis = analyseScript(text);
    const file = sourceFile(text);
    for (let offset = 0; offset <= text.length; offset++) {
      const span = completeScript(analysis, offset)?.at(0)?.span;
      if (span) expect(span.start <= offset && offset <= span.end && !/[\r\n]/.test(text.slice(span.start, span.end)), `at ${offset}`).toBe(true);
      expect(signatureAt(file, offset)?.active ?? 0).toBeGreaterThanOrEqual(0);
    }
    for (const { name, span } of outlineOf(file)) expect(span.start <= name.span.start && name.span.end <= span.end).toBe(true);
    for (const { first, last } of foldsOf(file)) expect(last).toBeGreaterThan(first);
  });
  fc.assert(property, { seed: 44780, numRuns: 80 });
});

it('renames without changing what is sent', () => {
  const sent = (text: string) => runScriptFile(sourceFile(text), { above: [], below: [] }).run.strobes.map(({ rs, value }) => [rs, value]);
  const property = fc.property(randomScripts, (text) => {
    const file = sourceFile(text);
    for (const { name } of outlineOf(file)) {
      const edits = rename(file, name.span.start, 'renamed');
      if (!('refusal' in edits)) expect(sent(applied(text, edits))).toEqual(sent(text));
    }
  });
  fc.assert(property, { seed: 44780, numRuns: 300 });
});

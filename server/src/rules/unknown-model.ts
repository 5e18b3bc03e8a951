import type { Rule } from './rule';
import { problemsOf } from './support/problems';

export const unknownModel: Rule = {
  id: 'unknown-model',
  severity: 'error',
  docs: {
    symptom: 'The preview shows another display than the one you named.',
    cause: 'The id is neither built in nor defined under `modules` in lcdlens.json.',
    example: 'model PC2402LRS-AWA',
    fix: 'Use an id that `lcdlens models` lists, or define the module.',
  },
  check: (context) => problemsOf(context, 'unknown-model'),
};

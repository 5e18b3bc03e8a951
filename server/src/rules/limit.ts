import type { Rule } from './rule';
import { problemsOf } from './support/problems';

export const limit: Rule = {
  id: 'limit',
  severity: 'error',
  docs: {
    symptom: 'The preview and the checks stop partway through the program.',
    cause: 'The input passes one of the limits on size, nesting or steps that keep the editor responsive.',
    example: 'def again() {\n  again()\n}\nagain()',
    fix: 'Look for runaway recursion or a huge loop at the marked place. The message names the limit.',
  },
  check: (context) => problemsOf(context, 'limit'),
};

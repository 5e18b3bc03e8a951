import type { Rule } from './rule';
import { problemsOf } from './support/problems';

export const syntax: Rule = {
  id: 'syntax',
  severity: 'error',
  docs: {
    symptom: 'A statement or setting has no effect.',
    cause: 'A script, a `// lcd:` comment or lcdlens.json has a word or value that LCD Lens does not understand. C syntax is left to the compiler.',
    example: 'model 16x2\ninit\npritn "Hello"',
    fix: 'Correct it as the message says. The rest of the file is still read.',
  },
  check: (context) => problemsOf(context, 'syntax'),
};

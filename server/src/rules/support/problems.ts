import type { Problem } from '../../source/problem';
import type { Finding, RuleContext } from '../rule';

/** Passes on what a front end found while it read or ran the text. */
export function problemsOf({ run }: RuleContext, rule: Problem['rule']): Finding[] {
  return run.problems
    .filter((problem) => problem.rule === rule)
    .map(({ span, message, replacement }) => ({
      span,
      message,
      fixes: replacement === undefined ? [] : [{ title: `Change to "${replacement}"`, edits: [{ span, text: replacement }] }],
    }));
}

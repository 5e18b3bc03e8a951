import type { Detour } from '../../timeline/run';
import { simulate } from '../../timeline/simulate';
import type { Finding, Rule, RuleContext } from '../rule';

const REASONS: Readonly<Record<Detour['kind'], string>> = {
  branch: 'Found by taking this branch the other way than the sample inputs do.',
  uncalled: 'Found by running this function, which the program did not reach, on a cleared display.',
};

/** The rules on code that the main run does not reach. Nothing found there is an error: it may never run. */
export function checkDetours(rules: readonly Rule[], context: RuleContext, known: readonly (Finding & { rule: string })[]): { rule: Rule; finding: Finding }[] {
  const { run, model } = context;
  const judges = rules.filter((rule) => !rule.skipsDetours?.(context, known.some((finding) => finding.rule === rule.id)));
  return (run.detours ?? []).flatMap(({ kind, span, run: other }) => {
    const detour = { ...context, run: other, timeline: simulate(other, model) };
    // A forced branch leaves the input as it was, so values that derive from one mean nothing there.
    const guessed = new Set(detour.timeline.events.filter(({ origin }) => origin.assumed).map(({ origin }) => origin.call.site.span));
    return judges.filter(({ detours }) => detours?.includes(kind)).flatMap((rule) =>
      rule.check(detour).filter((finding) => !guessed.has(finding.span)).map((finding) => {
        const severity = finding.severity ?? rule.severity;
        const related = [...(finding.related ?? []), { span, message: REASONS[kind] }];
        return { rule, finding: { ...finding, related, severity: severity === 'error' ? 'warning' : severity } };
      }),
    );
  });
}

import type { Detour } from '../../timeline/run';
import { simulate, type Timeline } from '../../timeline/simulate';
import type { Finding, Rule, RuleContext } from '../rule';

const REASONS: Readonly<Record<Detour['kind'], string>> = {
  branch: 'Found by taking this branch the other way than the sample inputs do.',
  uncalled: 'Found by running this function, which the program did not reach, on a cleared display.',
};

/** The rules on code that the main run does not reach. Nothing found there is an error: it may never run. */
export function checkDetours(rules: readonly Rule[], context: RuleContext, known: readonly (Finding & { rule: string })[]): { rule: Rule; finding: Finding }[] {
  const { run, model, timeline } = context;
  // A send routine that is too fast was reported already, and would be again from every new line.
  const isDriverFaulty = known.some(({ rule }) => rule === 'busy-wait');
  const scrolls = shifts(timeline);
  return (run.detours ?? []).flatMap(({ kind, span, run: other }) => {
    const detour = { ...context, run: other, timeline: simulate(other, model) };
    // A forced branch leaves the input as it was, so values that derive from one mean nothing there.
    const guessed = new Set(detour.timeline.events.filter(({ origin }) => origin.assumed).map(({ origin }) => origin.call.site.span));
    const applies = ({ id, detours }: Rule): boolean =>
      detours?.includes(kind) === true && !(id === 'busy-wait' && isDriverFaulty) && !(scrolls && (id === 'off-screen' || id === 'row-overflow'));
    return rules.filter(applies).flatMap((rule) =>
      rule.check(detour).filter((finding) => !guessed.has(finding.span)).map((finding) => {
        const severity = finding.severity ?? rule.severity;
        const related = [...(finding.related ?? []), { span, message: REASONS[kind] }];
        return { rule, finding: { ...finding, related, severity: severity === 'error' ? 'warning' : severity } };
      }),
    );
  });
}

/** A program that scrolls may bring into view whatever a detour wrote. */
function shifts({ events }: Timeline): boolean {
  return events.some(({ registers }) => registers.shift !== 0);
}

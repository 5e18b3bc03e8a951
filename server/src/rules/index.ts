import type { Severity } from '../settings/types';
import { busyWait } from './busy-wait';
import { charset } from './charset';
import { ddramAddress } from './ddram-address';
import { expectRule } from './expect';
import { limit } from './limit';
import { lineMode } from './line-mode';
import { offScreen } from './off-screen';
import { rowOverflow } from './row-overflow';
import type { Finding, Rule, RuleContext } from './rule';
import { checkDetours } from './support/detours';
import { syntax } from './syntax';
import { unknownModel } from './unknown-model';

export type { Finding, Fix, Related, Rule, RuleContext } from './rule';

export type RuleFinding = Finding & { readonly rule: string; readonly severity: Severity };

export const RULES: readonly Rule[] = [busyWait, ddramAddress, lineMode, offScreen, rowOverflow, charset, syntax, unknownModel, expectRule, limit];

const GRAVITY: Readonly<Record<Severity, number>> = { hint: 0, info: 1, warning: 2, error: 3 };

/** Each rule reports a span once, however often it runs: its first finding of the gravest level. */
export function checkRules(context: RuleContext): RuleFinding[] {
  const bySpan = new Map<string, RuleFinding>();
  const add = (rule: Rule, finding: Finding, replaces: boolean): void => {
    const { span, severity = rule.severity } = finding;
    const key = `${rule.id} ${span.start} ${span.end} ${span.file.path}`;
    const earlier = bySpan.get(key);
    if (!earlier || (replaces && GRAVITY[severity] > GRAVITY[earlier.severity])) bySpan.set(key, { ...finding, rule: rule.id, severity });
  };
  const rules = context.run.connection?.isGuess ? [limit] : RULES;
  for (const rule of rules) for (const finding of rule.check(context)) add(rule, finding, true);
  for (const { rule, finding } of checkDetours(rules, context, [...bySpan.values()])) add(rule, finding, false);
  return [...bySpan.values()];
}

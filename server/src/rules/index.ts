import type { Severity } from '../settings/types';
import { busTiming } from './bus-timing';
import { busWidth } from './bus-width';
import { busyWait } from './busy-wait';
import { cgramMode } from './cgram-mode';
import { charset } from './charset';
import { controlCharacter } from './control-character';
import { ddramAddress } from './ddram-address';
import { displayOff } from './display-off';
import { expectRule } from './expect';
import { fixedBits } from './fixed-bits';
import { flicker } from './flicker';
import { fontMode } from './font-mode';
import { glyphData } from './glyph-data';
import { glyphSlot } from './glyph-slot';
import { glyphUndefined } from './glyph-undefined';
import { initSequence } from './init-sequence';
import { invalidRead } from './invalid-read';
import { limit } from './limit';
import { lineMode } from './line-mode';
import { notInitialised } from './not-initialised';
import { offScreen } from './off-screen';
import { powerOnWait } from './power-on-wait';
import { rowOffset } from './row-offset';
import { rowOverflow } from './row-overflow';
import type { Finding, Rule, RuleContext } from './rule';
import { slowModule } from './slow-module';
import { staleText } from './stale-text';
import { stringEscape } from './string-escape';
import { soundStretch } from './support/bus-faults';
import { checkDetours } from './support/detours';
import { syntax } from './syntax';
import { unknownModel } from './unknown-model';

export type { Finding, Fix, Related, Rule, RuleContext } from './rule';

export type RuleFinding = Finding & { readonly rule: string; readonly severity: Severity };

export const RULES: readonly Rule[] = [
  busyWait, ddramAddress, lineMode, offScreen, rowOverflow,
  busWidth, fixedBits, powerOnWait, initSequence, busTiming, slowModule, fontMode, notInitialised, displayOff, invalidRead,
  cgramMode, glyphSlot, glyphUndefined, glyphData, charset, controlCharacter, stringEscape, rowOffset, staleText, flicker,
  syntax, unknownModel, expectRule, limit,
];

const GRAVITY: Readonly<Record<Severity, number>> = { hint: 0, info: 1, warning: 2, error: 3 };

/** Judging a run that flooded the bus until a limit stopped it would take seconds, and bury the cause. */
const FLOOD_STROBES = 50_000;

function rulesFor({ run }: RuleContext): readonly Rule[] {
  if (run.connection?.isGuess) return [limit];
  return run.stopped.reason === 'limit' && run.strobes.length > FLOOD_STROBES ? [syntax, unknownModel, limit] : RULES;
}

/** Each rule reports a span once, however often it runs: its first finding of the gravest level. */
export function checkRules(context: RuleContext): RuleFinding[] {
  const bySpan = new Map<string, RuleFinding>();
  const add = (rule: Rule, finding: Finding, replaces: boolean): void => {
    const { span, severity = rule.severity } = finding;
    const key = `${rule.id} ${span.start} ${span.end} ${span.file.path}`;
    const earlier = bySpan.get(key);
    if (!earlier || (replaces && GRAVITY[severity] > GRAVITY[earlier.severity])) bySpan.set(key, { ...finding, rule: rule.id, severity });
  };
  const rules = rulesFor(context);
  const sound = soundStretch(context);
  for (const rule of rules) for (const finding of rule.check(rule.readsWholeRun ? context : sound)) add(rule, finding, true);
  for (const { rule, finding } of checkDetours(rules, sound, [...bySpan.values()])) add(rule, finding, false);
  return [...bySpan.values()];
}

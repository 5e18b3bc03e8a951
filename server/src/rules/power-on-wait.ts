import type { Rule } from './rule';
import { factAssumption } from './support/assumptions';
import { earlyWrite } from './support/start-up';
import { delayStatement, insertionFixes } from './support/waits';
import { chipName, duration } from './support/wording';

/** Hitachi asks for 40 ms from 2.7 V, which also covers a supply that rises slowly. */
const SAFE_US = 50_000;

export const powerOnWait: Rule = {
  id: 'power-on-wait',
  severity: 'warning',
  readsWholeRun: true,
  docs: {
    symptom: 'The display works after a reset or an upload, but not when the power is switched on.',
    cause: 'The controller resets itself after power-up, and takes no instruction until that is over.',
    example: 'model 16x2\nwait 5ms\ncmd 0x38',
    fix: 'Wait 50 ms before the first strobe.',
    level: 'warning in scripts; info in firmware, where a boot loader or a reset timer often supplies the time',
  },
  check(context) {
    const { run, model, timeline } = context;
    const first = timeline.events.at(0);
    const needed = model.powerOnWaitUs;
    // The busy flag is high during the reset, so a poll waits it out.
    if (!first || first.kind === 'read' || run.start !== 'power-up' || first.gap.mostUs >= needed.value || earlyWrite(context)) return [];
    const { span } = first.origin.call.site;
    const isScript = run.language === 'script';
    const message = [
      `The first strobe comes ${isScript ? '' : 'at most '}${duration(first.gap.mostUs)} after ${isScript ? 'power-up' : 'the program starts'}, but ${chipName(context)} needs ${duration(needed.value)} to reset itself.`,
      `Wait ${duration(Math.max(SAFE_US, needed.value))} first${isScript ? '' : ', unless a boot loader or a reset timer takes that long'}.`,
      factAssumption('That time', needed) ?? [],
    ].flat().join(' ');
    const runsOnce = timeline.events.every(({ origin: { call } }) => call.site !== first.origin.call.site || call === first.origin.call);
    const fixes = runsOnce ? insertionFixes(span, 'before', delayStatement(Math.max(SAFE_US, needed.value), span, context), context) : [];
    return [{ span, message, severity: isScript ? undefined : 'info', fixes }];
  },
};

import { decode, executionTime } from '../controller/decode';
import { shortPaceUs } from '../models/instruction-table';
import type { BusEvent } from '../timeline/event';
import type { CallSite } from '../timeline/run';
import type { Finding, Rule, RuleContext } from './rule';
import { factAssumption } from './support/assumptions';
import { atSlowest, isSendRoutineAtFault, waitFixes } from './support/waits';
import { chipName, duration, roundedUp } from './support/wording';

export const slowModule: Rule = {
  id: 'slow-module',
  severity: 'hint',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'The code works on one display and drops characters on another of the same kind, or at a lower supply voltage.',
    cause: 'The table’s times hold at the nominal oscillator frequency. A controller at the low end of its range takes up to 42% longer: 2.16 ms for Clear and Home, 53 µs for the rest.',
    example: 'model 16x2\ninit\nclear\nwait 1600us\nprint "Hello"',
    fix: 'Wait for the time in the message, or poll the busy flag. If you know your module’s frequency, set `oscillatorKhz`.',
  },
  check(context) {
    const { run, model, timeline: { events } } = context;
    // A library's waits are not its user's to change.
    if (run.connection?.level === 'library' || atSlowest(1, context) <= 1) return [];
    const paceUs = shortPaceUs(model) + 0.01;
    const tooFast = new Set(events.filter(({ tooSoon }) => tooSoon).map(({ tooSoon }) => tooSoon && faultOf(events[tooSoon.slow])));
    const found = new Map<CallSite | undefined, Finding>();
    for (let index = 1; index < events.length; index++) {
      const slow = events[index - 1];
      const next = events[index];
      const time = executionTime(model, slow.instruction);
      if (!time || next.instruction === 'read-status' || next.gap.mostUs < time.value || next.gap.mostUs >= atSlowest(time.value, context) - 0.01) continue;
      // The default pace stands for a driver that is fast enough. It is not a wait that the user chose.
      if (!isLong(slow) && (slow.origin.unseenDriver === true || (run.language === 'script' && next.gap.mostUs <= paceUs))) continue;
      const fault = faultOf(slow);
      if (!found.has(fault) && !tooFast.has(fault)) found.set(fault, findingFor(slow, next, time.value, context));
    }
    return [...found.values()];
  },
};

function isLong({ instruction }: BusEvent): boolean {
  return instruction === 'clear' || instruction === 'home';
}

/** The wait after the short instructions is the driver's, so it is one fault for the whole program. */
function faultOf(slow: BusEvent): CallSite | undefined {
  return isLong(slow) ? slow.origin.call.site : undefined;
}

function findingFor(slow: BusEvent, next: BusEvent, nominalUs: number, context: RuleContext): Finding {
  const { model } = context;
  const slowest = model.slowestOscillatorKhz ?? model.oscillatorKhz;
  const slowUs = atSlowest(nominalUs, context);
  const moreUs = slowUs - next.gap.leastUs;
  const message = [
    `${decode(model, slow).name} takes ${chipName(context)} ${duration(nominalUs)} at ${model.oscillatorKhz.value} kHz, but ${duration(slowUs)} at its slowest, ${slowest.value} kHz;`,
    `the next byte comes after at most ${duration(next.gap.mostUs)}. Wait ${duration(roundedUp(moreUs))} more to suit every module.`,
    factAssumption('The slowest frequency', slowest) ?? [],
  ].flat().join(' ');
  const fixes = isLong(slow) || isSendRoutineAtFault(slow, context) ? waitFixes(slow, next, moreUs, context) : [];
  return { span: slow.origin.call.site.span, message, fixes };
}

import { decode, executionTime } from '../controller/decode';
import type { Gap } from '../controller/strobe';
import { arrivedIntact } from '../timeline/event';
import type { BusEvent } from '../timeline/event';
import { applyStep } from '../timeline/replay';
import type { CallSite } from '../timeline/run';
import type { Timeline } from '../timeline/simulate';
import type { Finding, Rule, RuleContext } from './rule';
import { factAssumption, qualified, valueAssumption } from './support/assumptions';
import { atSlowest, isSendRoutineAtFault, waitFixes } from './support/waits';
import { chipName, duration, roundedUp } from './support/wording';

/** An instruction, and what was sent while it ran. */
interface Collision {
  readonly slow: BusEvent;
  readonly early: BusEvent[];
  /** Up to the first early one. */
  readonly gap: Gap;
}

/** Judging a loss takes a replay, so a line that runs again and again is judged by its first collisions. */
const JUDGED_PER_SITE = 16;

export const busyWait: Rule = {
  id: 'busy-wait',
  severity: 'error',
  detours: ['branch', 'uncalled'],
  // A send routine that is too fast was reported already, and would be again from every new line.
  skipsDetours: (_, hasFindings) => hasFindings,
  docs: {
    symptom: 'The first characters after a Clear or Home are missing, or characters drop out all through the text.',
    cause: 'The controller ignores the bus while it executes an instruction: about 1.5 ms for Clear and Home, about 40 µs for the rest.',
    example: 'model 16x2\ninit\nclear\nprint "Hello"',
    fix: 'Wait for the time in the message, or poll the busy flag, before the next byte.',
  },
  check(context) {
    const judged = new Map<CallSite | string, { count: number; finding: Finding }>();
    for (const collision of collisionsOf(context.timeline)) {
      const fault = faultOf(collision, context);
      const earlier = judged.get(fault);
      if (earlier && (earlier.finding.severity === undefined || ++earlier.count > JUDGED_PER_SITE)) continue;
      const finding = findingFor(collision, context);
      if (!earlier || finding.severity === undefined) judged.set(fault, { count: 1, finding });
    }
    return [...judged.values()].map(({ finding }) => finding);
  },
};

function collisionsOf({ events }: Timeline): Collision[] {
  const collisions: Collision[] = [];
  for (const event of events) {
    if (!event.tooSoon) continue;
    const slow = events[event.tooSoon.slow];
    const last = collisions.at(-1);
    if (last?.slow === slow) last.early.push(event);
    // A chip that is out of step is busy with bytes that nobody meant. That follows from an earlier fault.
    else if (arrivedIntact(slow)) collisions.push({ slow, early: [event], gap: event.tooSoon.gap });
  }
  return collisions;
}

/** A send routine that is too fast is one fault, from however many lines it is called. */
function faultOf({ slow }: Collision, context: RuleContext): CallSite | string {
  if (!isSendRoutineAtFault(slow, context)) return slow.origin.call.site;
  return slow.wakeUp ? 'wake-up' : 'send routine';
}

function findingFor(collision: Collision, context: RuleContext): Finding {
  const { slow, early, gap } = collision;
  const { model, timeline } = context;
  const time = executionTime(model, slow.instruction) ?? model.times.otherUs;
  const lost = early.filter((event) => event.lost);
  const isStartUp = !slow.registers.displayOn || slow.instruction === 'function-set';
  const harmless = lost.length > 0 && isHarmless(lost, isStartUp, timeline);
  // A left-over nibble has to be dropped, or the chip would be out of step from here on.
  const needed = harmless && lost.some(({ meant }) => !meant);

  const next = slow.wakeUp || !early[0].meant ? 'strobe' : 'byte';
  const after = `${gap.mostUs - gap.leastUs < 0.05 ? '' : 'at most '}${duration(gap.mostUs)}`;
  const fate = lost.length === 0 ? 'may be lost' : lost.length === 1 ? 'is lost' : `is lost, with ${lost.length - 1} more`;
  // The busy flag cannot be read before the wake-up is over.
  const wait = `Wait ${duration(roundedUp(time.value - gap.leastUs))} more${slow.wakeUp ? '' : ', or poll the busy flag'}.`;
  const advice = needed
    ? 'The start-up works only because it is: taken, it would put all later nibbles out of step. Send 3, 3, 3 and 2 as single nibbles, with a wait after each.'
    : `${harmless ? 'Here the loss changes nothing. ' : ''}${wait}`;
  const message =
    `${decode(model, slow).name} keeps ${chipName(context)} busy for ${duration(time.value)}; ` +
    `the next ${next} comes after ${after} and ${fate}. ${advice}`;
  const related = [{ span: early[0].origin.call.site.span, message: `The ${next} that comes too soon is sent here.` }];
  // The fix suits the slowest module too, so that it does not trade this diagnostic for another.
  const fixes = needed ? [] : waitFixes(slow, early[0], atSlowest(time.value, context) - gap.leastUs, context);

  return qualified(
    { span: slow.origin.call.site.span, message, related, fixes, severity: harmless ? 'warning' : undefined },
    factAssumption('That time', time),
    valueAssumption(slow.origin),
    slow.origin.unseenDriver ? 'The driver’s source was not found, so its own wait is assumed to be what the "pace" setting says.' : undefined,
  );
}

/**
 * Whether the real chip is in step and in the meant state after the loss. In a start-up, where nothing
 * shows yet, it may take until the first data byte to get there.
 */
function isHarmless(lost: readonly BusEvent[], isStartUp: boolean, timeline: Timeline): boolean {
  if (lost.some(({ kind }) => kind !== 'command')) return false;
  const { events } = timeline;
  const from = lost[lost.length - 1].index + 1;
  const real = timeline.chipAfter(from, 'real');
  const meant = timeline.chipAfter(from, 'meant');
  for (let index = from; index < events.length; index++) {
    const event = events[index];
    if (real.equals(meant) && arrivedIntact(event)) return true;
    if (!isStartUp || event.kind === 'data') return false;
    applyStep(real, event, 'real');
    applyStep(meant, event, 'meant');
  }
  return real.equals(meant);
}

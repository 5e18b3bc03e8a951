import type { BusEvent } from '../timeline/event';
import type { Finding, Fix, Rule, RuleContext } from './rule';
import { qualified, valueAssumption } from './support/assumptions';
import { strayNibble, widthFault } from './support/bus-faults';
import type { StrayNibble } from './support/bus-faults';
import { callWith, respelled, soleNumeral } from './support/byte-edits';
import { earlyWrite, hasGaps } from './support/start-up';
import { insertStatements } from './support/insert';
import { delayStatement, insertionFixes } from './support/waits';
import { duration } from './support/wording';

/** Hitachi's waits after the three wake-up strobes are 4.1 ms, 100 µs and an execution time. */
const WAKE_UP_US = [5000, 150, 150];
const HITACHI_START = 'Send the nibbles 3, 3, 3 and 2, with 4.1 ms after the first and 100 µs after the others.';

export const initSequence: Rule = {
  id: 'init-sequence',
  severity: 'warning',
  readsWholeRun: true,
  docs: {
    symptom: 'The display works after power-up and shows garbage after a reset or an upload, or on every second one.',
    cause:
      'A reset of the processor leaves the controller in 4-bit mode, perhaps halfway through a byte. Only three nibbles of 3 bring it back from any state, ' +
      'and the busy flag means nothing until then. One nibble too many or too few puts all later bytes out of step.',
    example: 'model 16x2\nbus 4\nwait 50ms\nnibble 0x2\ncmd 0x28',
    fix: `${HITACHI_START} From then on, send and read whole bytes only.`,
    level: 'warning in scripts, and for a stray nibble; otherwise info in firmware',
  },
  check(context) {
    const { run, timeline } = context;
    if (hasGaps(context) || widthFault(context) || earlyWrite(context)) return [];
    const stray = strayNibble(context);
    if (stray) return [strayFinding(stray, context)];
    if (run.start !== 'power-up') return [];
    const text = timeline.events.findIndex(({ kind }) => kind === 'data');
    const start = text < 0 ? timeline.events : timeline.events.slice(0, text);
    const finding = warmResetFinding(start, context) ?? earlyReadFinding(start) ?? hastyFinding(start, context);
    return finding ? [{ ...finding, severity: run.language === 'script' ? undefined : 'info' }] : [];
  },
};

function strayFinding({ strobe }: StrayNibble, { run }: RuleContext): Finding {
  const { kind, origin } = run.strobes[strobe];
  const advice = kind === 'write' ? 'After the nibbles 3, 3, 3 and 2, send whole bytes only.' : 'In 4-bit mode a read takes two strobes too, even for the busy flag.';
  const message = `This leaves the controller with half a byte, so it pairs all later nibbles wrongly. ${advice}`;
  return qualified({ span: origin.call.site.span, message }, valueAssumption(origin));
}

function warmResetFinding(start: readonly BusEvent[], context: RuleContext): Finding | undefined {
  const switched = start.find(({ wakeUp, value }) => wakeUp && value >> 4 === 2);
  // A start-up that loses strobes is reported for that.
  if (!switched || start.some(({ tooSoon }) => tooSoon)) return undefined;
  const last = start[start.length - 1].strobe;
  const nibbles = context.run.strobes.slice(0, last + 1).filter(({ kind }) => kind === 'write').map(({ value }) => value >> 4);
  const cold = phaseAfter(nibbles, true);
  const failsAlways = phaseAfter(nibbles, false) !== cold;
  if (!failsAlways && phaseAfter([0, ...nibbles], false) === cold) return undefined;
  const when = failsAlways ? 'restarts alone, the controller is still in 4-bit mode' : 'restarts halfway through a byte, the controller still holds that half';
  const message = `This start-up works from power-up only. If the processor ${when} and pairs the nibbles wrongly. ${HITACHI_START}`;
  return { span: switched.origin.call.site.span, message, fixes: wakeUpFixes(switched, context) };
}

/** What a controller on four wires expects next, after these command nibbles. */
function phaseAfter(nibbles: readonly number[], startsIn8Bit: boolean): 'byte' | 'high' | 'low' {
  let eightBit = startsIn8Bit;
  let high: number | undefined;
  for (const nibble of nibbles) {
    const executed = eightBit ? nibble : high;
    high = executed === undefined ? nibble : undefined;
    if (executed === 2 || executed === 3) eightBit = executed === 3;
  }
  return eightBit ? 'byte' : high === undefined ? 'high' : 'low';
}

/** Where the start-up begins with a call that sends the one nibble 2, the same call can send the three before it. */
function wakeUpFixes({ index, origin: { call } }: BusEvent, context: RuleContext): Fix[] {
  const { span, argumentSpans } = call.site;
  const nibble = argumentSpans.map(soleNumeral).find((numeral) => numeral?.value === 2 || numeral?.value === 0x20);
  if (index > 0 || !nibble || context.timeline.events.at(1)?.origin.call === call) return [];
  const wakeUp = callWith(span, [respelled(nibble, nibble.value * 1.5)]) + (context.run.language === 'script' ? '' : ';');
  const lines = WAKE_UP_US.flatMap((us) => [wakeUp, delayStatement(us, span, context)]);
  const edits = lines.every((line) => line !== undefined) ? insertStatements(context.run.language, span, 'before', lines) : undefined;
  return edits ? [{ title: 'Send the nibble 3 three times before it', edits }] : [];
}

/** The leading strobes that select 8-bit mode. */
function wakeUpsOf(start: readonly BusEvent[]): BusEvent[] {
  const writes = start.filter(({ kind }) => kind === 'command');
  const end = writes.findIndex(({ value }) => value >> 4 !== 3);
  return end < 0 ? writes : writes.slice(0, end);
}

function earlyReadFinding(start: readonly BusEvent[]): Finding | undefined {
  const limit = wakeUpsOf(start).at(2) ?? start.find(({ instruction }) => instruction === 'function-set');
  const read = start.find(({ kind }) => kind === 'read');
  if (!read || !limit || read.index > limit.index) return undefined;
  const message = 'The busy flag is read before the wake-up is over, when the controller may be in either mode and the answer means nothing. Use delays up to the third Function Set: 4.1 ms after the first, 100 µs after the second.';
  return { span: read.origin.call.site.span, message };
}

/** With half a byte pending, the first nibble 3 may complete a Return Home. */
function hastyFinding(start: readonly BusEvent[], context: RuleContext): Finding | undefined {
  const [first, second] = wakeUpsOf(start) as (BusEvent | undefined)[];
  const { homeUs } = context.model.times;
  if (!first?.wakeUp || !second || second.gap.mostUs >= homeUs.value || start.some(({ tooSoon }) => tooSoon)) return undefined;
  const { span } = first.origin.call.site;
  const message =
    `The second wake-up nibble comes at most ${duration(second.gap.mostUs)} after the first. If the processor restarts halfway through a byte, ` +
    `the first can complete an instruction that takes ${duration(homeUs.value)}, and the rest are lost. Wait 4.1 ms after it.`;
  const isOwnCall = second.origin.call !== first.origin.call;
  return { span, message, fixes: isOwnCall ? insertionFixes(span, 'after', delayStatement(WAKE_UP_US[0], span, context), context) : [] };
}

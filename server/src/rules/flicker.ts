import { gapBetween } from '../controller/strobe';
import type { BusEvent } from '../timeline/event';
import type { Call, CallSite } from '../timeline/run';
import type { Finding, Rule, RuleContext } from './rule';
import { commandEvents, groupedBy, isText } from './support/call-chain';
import { duration } from './support/wording';

/** More than ten times a second. */
const FAST_US = 100_000;
/** A loop that reads a timer is moved on in strides after its first passes, so only those show its own speed. */
const TIMED_PASSES = 2;
/** Outside the main loop, fewer Clears than this are over before they are noticed. */
const LEAST_CLEARS = 10;

export const flicker: Rule = {
  id: 'flicker',
  severity: 'info',
  docs: {
    symptom: 'The text is faint or flickers, and more so towards the end of the screen.',
    cause: 'Clear Display blanks every cell and takes about 1.5 ms. In a fast loop the liquid crystal never has time to settle.',
    example: 'model 16x2\ninit\nrepeat 50 {\n  clear\n  wait 3ms\n  print "Level"\n}',
    fix: 'Clear once. Then set the cursor and overwrite what changes, padded with spaces, or redraw only when a value has changed.',
  },
  check(context) {
    const shown = commandEvents(context).filter(({ instruction, registers }) => instruction === 'clear' && registers.displayOn);
    const bySite = groupedBy(shown, (event) => requestOf(event).site);
    return [...bySite].flatMap(([site, clears]) => findingFor(site, clears, context));
  },
};

/** Not the 0x01 inside a clear routine, but the call of that routine. */
function requestOf(event: BusEvent): Call {
  let { call } = event.origin;
  while (call.caller && /cl(ea)?r|cls/i.test(call.caller.site.name)) call = call.caller;
  return call;
}

function findingFor({ span }: CallSite, all: readonly BusEvent[], context: RuleContext): Finding[] {
  const { run: { passEnds }, timeline } = context;
  const inPasses = all.filter(({ strobe }) => strobe >= passEnds[0]);
  const isEveryPass = passEnds.length > TIMED_PASSES + 1 && passEnds.slice(1).every((end, pass) => inPasses.some(({ strobe }) => strobe >= passEnds[pass] && strobe < end));
  const clears = isEveryPass ? inPasses : all;
  if (clears.length < (isEveryPass ? TIMED_PASSES + 1 : LEAST_CLEARS) || clears.some(({ origin }) => origin.guarded === true || origin.assumed)) return [];
  const periods = clears.slice(1).map((clear, index) => periodUs(clears[index], clear, context));
  // Several Clears in one pass may be followed by a long wait, so then every period counts.
  const judged = isEveryPass && clears.length <= passEnds.length ? periods.slice(0, TIMED_PASSES) : periods;
  const longest = judged.reduce((most, period) => Math.max(most, period), 0);
  const writes = timeline.events.slice(clears[0].index, clears[1].index).some((event) => isText(event) && event.value !== 0x20);
  if (longest >= FAST_US || !writes) return [];
  const message = `The display is cleared on every pass of this loop, at most ${duration(longest)} apart, so the text flickers. Overwrite it in place, or redraw only when it changes.`;
  return [{ span, message }];
}

/** The most that can pass. An unseen clear routine waits for itself, which takes no longer than the Clear. */
function periodUs(from: BusEvent, to: BusEvent, { run: { strobes }, timeline, model }: RuleContext): number {
  const next = timeline.events[from.index + 1];
  const [start, second, end] = [from, next, to].map(({ strobe }) => strobes[strobe].at);
  const ownWaits = from.origin.unseenDriver && second.openWaits > start.openWaits && from.origin.call.values.length === 0 ? 1 : 0;
  const { mostUs } = gapBetween({ ...start, openWaits: start.openWaits + ownWaits }, end);
  const pollsUs = to.timeUs - from.timeUs - (end.likelyUs - start.likelyUs);
  return Math.max(mostUs + pollsUs, model.times.clearUs.value);
}

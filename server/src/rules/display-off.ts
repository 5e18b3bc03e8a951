import { textOf } from '../source/files';
import type { BusEvent } from '../timeline/event';
import type { Call } from '../timeline/run';
import { simulate } from '../timeline/simulate';
import type { Fix, Rule, RuleContext } from './rule';
import { commandFixes } from './support/byte-edits';
import { isText } from './support/call-chain';
import { earlyWrite, firstFunctionSet, hasGaps, mayHideBytes, reachedEnd } from './support/start-up';
import { insertionFixes } from './support/waits';

const D_BIT = 0x04;

const isControl = ({ instruction }: BusEvent): boolean => instruction === 'display-control';
const switchesOn = (event: BusEvent): boolean => isControl(event) && ((event.value & D_BIT) !== 0 || event.origin.assumed === true);

export const displayOff: Rule = {
  id: 'display-off',
  severity: 'warning',
  docs: {
    symptom: 'The display stays blank, although the contrast is right.',
    cause: 'The display is off after power-up, and the datasheet’s start-up leaves it off. Text is stored all the same, but not shown.',
    example: 'model 16x2\nwait 50ms\ncmd 0x38\nprint "Hello"',
    fix: 'End the start-up with Display On/Off Control with D=1: 0x0C.',
  },
  check(context) {
    const { run, timeline: { events } } = context;
    const lastOn = events.findLast(switchesOn)?.index ?? -1;
    const text = events.find((event) => event.index > lastOn && isText(event) && !event.registers.displayOn && event.value !== 0x20);
    if (!text || !reachedEnd(context) || hasGaps(context) || earlyWrite(context)) return [];
    const off = events.findLast((event) => event.index < text.index && isControl(event));
    const since = off ?? firstFunctionSet(context);
    const wasOn = lastOn >= 0 || run.start === 'initialised';
    if (!since || mayHideBytes(context, since.index + 1, events.length) || mayBeSwitchedOn(wasOn, context)) return [];
    // Nothing is known of what runs between, or after, the functions of a file with no entry point.
    if (run.isFragment && (wasOn || outermost(since.origin.call) !== outermost(text.origin.call))) return [];

    const advice = run.language === 'script' ? 'Add "display on".' : arduinoObject(text, context) ? 'Call display().' : 'Send 0x0C.';
    const message = `This text is never seen: the display is ${off ? 'switched off' : 'off after power-up'} (D=0), and nothing switches it on. ${advice}`;
    const related = off ? [{ span: off.origin.call.site.span, message: 'The display is switched off here.' }] : [];
    return [{ span: text.origin.call.site.span, message, related, fixes: fixesFor(text, off, context) }];
  },
};

function outermost(call: Call): Call {
  return call.caller ? outermost(call.caller) : call;
}

/** A display that was on once is being put to sleep, and whatever wakes it may lie outside the run. */
function mayBeSwitchedOn(wasOn: boolean, { run, model, timeline }: RuleContext): boolean {
  if (wasOn && run.stopped.reason === 'passes') return true;
  const count = timeline.events.filter(switchesOn).length;
  return (run.detours ?? []).some(({ kind, run: other }) => {
    const own = simulate(other, model).events.filter(switchesOn).length;
    return kind === 'branch' ? own > count : wasOn && own > 0;
  });
}

/** The "lcd." of a library's `lcd.print(...)`. */
function arduinoObject({ origin }: BusEvent, { run }: RuleContext): string | undefined {
  return run.connection?.level === 'library' ? /^\w+(\.|->)(?=print|write)/.exec(textOf(origin.call.site.span))?.[0] : undefined;
}

function fixesFor(text: BusEvent, off: BusEvent | undefined, context: RuleContext): Fix[] {
  const object = arduinoObject(text, context);
  const statement = context.run.language === 'script' ? 'display on' : object && `${object}display();`;
  if (statement) return insertionFixes(text.origin.call.site.span, 'before', statement, context);
  return off ? commandFixes(off, off.value | D_BIT, context) : [];
}

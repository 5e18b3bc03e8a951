import { simulate } from '../timeline/simulate';
import type { Rule, RuleContext } from './rule';
import { qualified } from './support/assumptions';
import { earlyWrite, firstFunctionSet, hasGaps, mayHideBytes } from './support/start-up';
import { insertionFixes } from './support/waits';

export const notInitialised: Rule = {
  id: 'not-initialised',
  severity: 'warning',
  readsWholeRun: true,
  docs: {
    symptom: 'A row of solid blocks, a blank display, or a first text or glyph that is missing.',
    cause: 'Data is written before the start-up. After power-up the controller is in 8-bit mode with one line and the display off, and a later start-up clears the screen.',
    example: 'model 16x2\nwait 50ms\nprint "Hello"',
    fix: 'Call the start-up first: `init` in a script, `begin` or `init` with a library.',
  },
  check(context) {
    const { run, model, timeline, glassKnown } = context;
    const write = earlyWrite(context);
    if (!write || hasGaps(context) || startsOnDetour(context)) return [];
    const start = firstFunctionSet(context);
    if (!start && !write.origin.beforeStartUp && mayHideBytes(context, 0, write.index + 1)) return [];
    // The state after the internal reset suits one-line glass on eight wires.
    if (!start && glassKnown && model.correctN.value === 0 && write.registers.displayOn && !write.wakeUp) return [];

    const { span } = write.origin.call.site;
    const isScript = run.language === 'script';
    const startUp = isScript ? '"init"' : run.language === 'arduino' && run.connection?.level === 'library' ? 'begin() or init()' : 'the start-up';
    const isLate = start !== undefined || timeline.events.some(({ index, origin }) => index > write.index && write.origin.beforeStartUp && !origin.beforeStartUp);
    const effect = write.wakeUp ? 'The controller is still in 8-bit mode, and takes each nibble for a byte.' : 'The controller has not been set up for this display.';
    const message = isLate || run.start === 'initialised'
      ? `This writes to the display before its start-up. ${effect} Move it after ${startUp}.`
      : `This writes to a display that is never initialised. ${effect} ${isScript ? 'Put' : 'Call'} ${startUp} first.`;
    const related = start ? [{ span: start.origin.call.site.span, message: 'The start-up begins here.' }] : [];
    const first = timeline.events[0].origin.call;
    const isTopLevel = !first.caller && (first.site.span.start === 0 || /[\r\n]/.test(span.file.text[first.site.span.start - 1]));
    const fixes = isScript && !start && isTopLevel ? insertionFixes(first.site.span, 'before', 'init', context) : [];
    return [qualified({ span, message, related, fixes }, write.origin.guarded ? 'This runs only if an input takes the program here.' : undefined)];
  },
};

/** A program may start the display only once it has found it on the bus. */
function startsOnDetour(context: RuleContext): boolean {
  return (context.run.detours ?? []).some(({ kind, run }) => {
    if (kind !== 'branch') return false;
    const other = { ...context, run, timeline: simulate(run, context.model) };
    return firstFunctionSet(other) !== undefined && !firstFunctionSet(context) && !earlyWrite(other);
  });
}

import { describeLines, hexByte } from '../controller/decode';
import { lineOf } from '../models/geometry';
import type { BusEvent } from '../timeline/event';
import type { CallSite } from '../timeline/run';
import type { Finding, Rule, RuleContext } from './rule';
import { commandEvents } from './support/call-chain';
import { addressFixes } from './support/address-fixes';
import { factAssumption, qualified, valueAssumption } from './support/assumptions';
import { addressRange, chipName, listed } from './support/wording';

export const ddramAddress: Rule = {
  id: 'ddram-address',
  severity: 'error',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'Text is missing, or lands in a place that differs from one make of display to the next.',
    cause: 'DDRAM has gaps. With two lines it is 0x00-0x27 and 0x40-0x67; with one, 0x00-0x4F. The datasheets do not say what any other address does.',
    example: 'model 16x2\ninit\nddram 0x28',
    fix: 'Add the column to the start of the row: 0x00 for the first, 0x40 for the second.',
  },
  check(context) {
    const findings: Finding[] = [];
    const certain = new Set<CallSite>();
    const assumed = new Set<CallSite>();
    let modeWasSet = context.run.start === 'initialised';
    for (const event of commandEvents(context)) {
      modeWasSet ||= event.instruction === 'function-set';
      if (event.instruction !== 'set-ddram' || event.wakeUp || !isUnmapped(event, context, modeWasSet)) continue;
      const reported = event.origin.assumed ? assumed : certain;
      if (!reported.has(event.origin.call.site)) findings.push(findingFor(event, context));
      reported.add(event.origin.call.site);
    }
    return findings;
  },
};

/** Where the N bit is itself the fault, an address that would exist with the right one is only a consequence. */
function isUnmapped({ value, registers }: BusEvent, { model, glassKnown }: RuleContext, modeWasSet: boolean): boolean {
  const missingIn = (n: number): boolean => lineOf(model.lineModes.value[n], value & 0x7f) < 0;
  if (!missingIn(registers.n)) return false;
  return glassKnown ? missingIn(model.correctN.value) : modeWasSet || missingIn(1 - registers.n);
}

function findingFor(event: BusEvent, context: RuleContext): Finding {
  const { value, registers, origin } = event;
  const { model, glassKnown } = context;
  const n = glassKnown ? model.correctN.value : registers.n;
  const { starts, length } = model.lineModes.value[n];
  const rowStarts = model.rowMap.value.map(([first]) => hexByte(first.address));
  const advice = glassKnown && model.rows > 1 ? `The rows start at ${listed(rowStarts)}.` : 'Use one of those.';
  const message =
    `DDRAM address ${hexByte(value & 0x7f)} does not exist: with ${describeLines(model, n)}, ${chipName(context)} has ` +
    `${listed(starts.map((start) => addressRange(start, length)))}. ${advice}`;
  return qualified({ span: origin.call.site.span, message, fixes: addressFixes(event, context) }, valueAssumption(origin), factAssumption('The address map', model.lineModes));
}

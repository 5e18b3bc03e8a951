import { hexByte } from '../controller/decode';
import type { BusEvent } from '../timeline/event';
import type { CallSite } from '../timeline/run';
import type { Finding, Fix, Rule, RuleContext } from './rule';
import { insertionFixes } from './support/waits';

export const invalidRead: Rule = {
  id: 'invalid-read',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'The first byte that is read back is wrong, and the following ones are right.',
    cause: 'A read returns a buffer that only an address set, a cursor shift or another read loads. A write moves the address counter and leaves the buffer stale.',
    example: 'model 16x2\ninit\nprint "Hello"\nread',
    fix: 'Set the DDRAM or CGRAM address just before the first read.',
  },
  check(context) {
    const found = new Map<CallSite, Finding>();
    let write: BusEvent | undefined;
    for (const event of context.timeline.events) {
      const { instruction, origin: { call: { site } } } = event;
      if (instruction === 'read-data' && write && !found.has(site)) {
        const message = `The first read after a write is invalid: it returns a stale buffer, not the byte at the address counter. Set the ${event.registers.inCgram ? 'CGRAM' : 'DDRAM'} address before it.`;
        const related = [{ span: write.origin.call.site.span, message: 'The write is here.' }];
        found.set(site, { span: site.span, message, related, fixes: fixesFor(event, context) });
      }
      if (instruction === 'write-data') write = event;
      else if (mayLoadBuffer(event)) write = undefined;
    }
    return [...found.values()];
  },
};

/** The datasheet does not say whether Clear and Home do. */
function mayLoadBuffer({ instruction, value, registers, origin }: BusEvent): boolean {
  if (instruction === 'shift') return (value & 0x08) === 0 && !registers.inCgram;
  const keeps = instruction === 'read-status' || instruction === 'entry-mode' || instruction === 'display-control' || instruction === 'function-set';
  return !keeps || origin.assumed === true;
}

/** A fixed address is right only for a statement that runs once. */
function fixesFor(read: BusEvent, context: RuleContext): Fix[] {
  const { site } = read.origin.call;
  if (context.run.language !== 'script' || context.timeline.events.some(({ instruction, origin, index }) => instruction === 'read-data' && origin.call.site === site && index !== read.index)) return [];
  return insertionFixes(site.span, 'before', `${read.registers.inCgram ? 'cgram' : 'ddram'} ${hexByte(read.address)}`, context);
}

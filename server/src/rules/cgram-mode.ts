import { hexByte } from '../controller/decode';
import { romOf } from '../models/roms';
import type { BusEvent } from '../timeline/event';
import type { Call } from '../timeline/run';
import type { Finding, Fix, Rule, RuleContext } from './rule';
import { callsApart, chainOf, firstOfEach, runsFromEntry } from './support/call-chain';
import { cursorStatement, insertBeside, ranOnce } from './support/statements';
import { type Upload, uploadsOf } from './support/uploads';

const MAX_QUOTED = 20;

export const cgramMode: Rule = {
  id: 'cgram-mode',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'After a glyph is defined, text does not appear, and other glyphs turn to noise.',
    cause: 'Data goes to CGRAM from a Set CGRAM Address until the next Set DDRAM Address, Clear or Home. `createChar` and `load` leave the address counter there.',
    example: 'model 16x2\ninit\ncgram 0\ndata 0, 10, 31, 31, 14, 4, 0, 0\nprint "Hello"',
    fix: 'Set the cursor, or clear the display, between the glyph and the text.',
  },
  check: (context) =>
    firstOfEach(
      uploadsOf(context).filter(({ address, text }) => text.length > 0 && !address.origin.assumed),
      ({ text }) => text[0].origin.call.site,
    ).map((upload) => findingFor(upload, context)),
};

function findingFor(upload: Upload, context: RuleContext): Finding {
  const { address, rows, text } = upload;
  const { call } = text[0].origin;
  const rom = romOf(context.model);
  const quoted = text.slice(0, MAX_QUOTED).filter(({ origin }) => origin.call === call).map(({ value }) => rom.characterOf(value)).join('');
  const advice = rows.length > 0
    ? 'Set the cursor after defining a glyph.'
    : `${hexByte(address.value)} is Set CGRAM Address; to place the cursor at DDRAM address ${hexByte(address.value)}, send ${hexByte(address.value | 0x80)}.`;
  return {
    span: call.site.span,
    message: `The address counter is still in CGRAM, so "${quoted}" is not shown and overwrites the glyph in slot ${text[0].address >> 3}. ${advice}`,
    related: [{ span: address.origin.call.site.span, message: 'The counter is moved to CGRAM here.' }],
    fixes: rows.length > 0 && runsFromEntry(address, context) ? fixesFor(upload, context) : [],
  };
}

function fixesFor({ address, rows, text }: Upload, context: RuleContext): Fix[] {
  const last = rows[rows.length - 1];
  const cursor = cursorBefore(address, context);
  const fixBeside = (call: Call, side: 'before' | 'after'): Fix[] => {
    const statement = cursorStatement(cursor, call, context);
    const edits = statement === undefined ? undefined : insertBeside(call, side, [statement], context);
    return edits ? [{ title: `Set the cursor after defining the glyph: ${statement}`, edits }] : [];
  };
  const definers = callsApart(last, text[0]).filter((call) => chainOf(address).includes(call));
  const fix = definers.flatMap((call) => fixBeside(call, 'after')).at(-1);
  if (fix) return [fix];
  // Before a line that runs again and again, the statement would move the cursor every time.
  const writer = callsApart(text[0], last).at(-1);
  return writer && ranOnce(writer, context) ? fixBeside(writer, 'before') : [];
}

/** Where the cursor was before this glyph and those just before it. */
function cursorBefore({ index }: BusEvent, { timeline: { events } }: RuleContext): number {
  let at = index;
  while (at > 0 && events[at].registers.inCgram) at--;
  return events[at].address;
}

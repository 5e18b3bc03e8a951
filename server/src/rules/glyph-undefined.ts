import { hexByte } from '../controller/decode';
import { SLOT_CHARACTERS } from '../models/roms/rom';
import type { BusEvent } from '../timeline/event';
import { simulate } from '../timeline/simulate';
import type { Finding, Rule, RuleContext } from './rule';
import { chainOf, firstOfEach, groupedBy, runsFromEntry, textEvents } from './support/call-chain';
import { faultyBytes } from './support/text-faults';
import { slotOf, writtenSlots } from './support/uploads';

const GLYPH_ROUTINE = /(creat|custom|cgram|glyph|defin|load|build)\w*\s*\(/i;
/** A line that sends this many codes in order shows the character table, slots and all. */
const TABLE_RUN = 16;

export const glyphUndefined: Rule = {
  id: 'glyph-undefined',
  severity: 'warning',
  detours: ['branch'],
  docs: {
    symptom: 'A cell shows random dots, stripes or nothing, and differs from one power-up to the next.',
    cause: 'Codes 0 to 15 show CGRAM, which reset does not fill. The glyph was never defined, or a number or a string’s terminator was sent as a character.',
    example: 'model 16x2\ninit\ndata 3',
    fix: 'Define the glyph in that slot. To show a digit, send its character: `\'0\' + n`, or `print` in place of `write`.',
  },
  check(context) {
    const shown = textEvents(context).filter(({ value, origin }) => value < 0x10 && !origin.assumed);
    let missing = shown.filter((event) => !(writtenSlots(context) & (1 << slotOf(event))) && !faultyBytes(context).has(event));
    missing = firstOfEach(missing, ({ origin }) => origin.call.site);
    if (missing.length === 0 || !seesAllOfCgram(missing[0], context)) return [];
    const screens = context.timeline.frames.flatMap(({ rows }) => rows).join('');
    const bySite = groupedBy(textEvents(context), ({ origin }) => origin.call.site);
    const elsewhere = slotsBehindBranches(context);
    return missing
      .filter((event) => !(elsewhere & (1 << slotOf(event))) && screens.includes(SLOT_CHARACTERS[event.value & 7]) && !showsTable(bySite.get(event.origin.call.site) ?? []))
      .map((event) => findingFor(event, context));
  },
};

/** Not if the run was broken off, began in the middle of a program, or called what may be an unseen glyph routine. */
function seesAllOfCgram(event: BusEvent, context: RuleContext): boolean {
  const { run } = context;
  if (run.stopped.reason === 'limit' || run.stopped.reason === 'unsupported' || run.halfTyped) return false;
  if (run.language === 'script') return run.problems.length === 0;
  if (!runsFromEntry(event, context)) return false;
  return run.connection?.level !== 'names' || run.start === 'power-up' || !chainOf(event).some(({ site }) => GLYPH_ROUTINE.test(site.span.file.text));
}

function slotsBehindBranches(context: RuleContext): number {
  const branches = (context.run.detours ?? []).filter(({ kind }) => kind === 'branch');
  return branches.reduce((slots, { run }) => slots | writtenSlots({ ...context, run, timeline: simulate(run, context.model) }), 0);
}

function showsTable(bytes: readonly BusEvent[]): boolean {
  let length = 0;
  return bytes.some(({ value }, index) => (length = index > 0 && value === bytes[index - 1].value + 1 ? length + 1 : 1) >= TABLE_RUN);
}

function findingFor(event: BusEvent, { run }: RuleContext): Finding {
  const { value, origin } = event;
  const define = run.language === 'script' ? 'Load the glyph' : 'Define the glyph';
  const other = value === 0 ? ', or stop before the terminator if this is a string' : value < 10 ? `, or send '${value}' if the digit is meant` : '';
  const message = `Code ${hexByte(value)} shows the glyph in slot ${slotOf(event)}, which is never written, so the cell has whatever CGRAM held at power-up. ${define}${other}.`;
  return { span: origin.call.site.span, message };
}

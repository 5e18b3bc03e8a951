import { cellOf } from '../models/geometry';
import { romOf } from '../models/roms';
import type { BusEvent } from '../timeline/event';
import type { Finding, Rule, RuleContext } from './rule';
import { groupedBy, isText, setsAddress } from './support/call-chain';
import { type Leftover, padFixes, shorterCall } from './support/padding';
import { faultyBytes, surplusBytes } from './support/text-faults';

/** The bytes written from one cursor position. */
type Writing = BusEvent[];

const SPACE = 0x20;
const PAUSE_US = 10_000;

export const staleText: Rule = {
  id: 'stale-text',
  severity: 'info',
  detours: ['branch'],
  docs: {
    symptom: 'A count from 10 down to 9 shows "90", or a short word ends in the tail of a longer one.',
    cause: 'A cell keeps its character until it is written again. A shorter text leaves the end of the one before.',
    example: 'model 16x2\ninit\nprint "Heating"\nwait 1000ms\ngoto 0, 0\nprint "Off"',
    fix: 'Write spaces after the value, or format it to a fixed width, as with `%3d`.',
  },
  check(context) {
    return [...groupedBy(leftoversOf(context), (leftover) => shorterCall(leftover).site).values()].map((leftovers) => findingFor(leftovers, context));
  },
};

/** Only what still stands at the next pause counts: the program may blank it a moment later. */
function leftoversOf(context: RuleContext): Leftover[] {
  const { run: { passEnds, stopped }, timeline: { events } } = context;
  const found: Leftover[] = [];
  const owners = new Array<Writing | undefined>(0x80);
  let pending: { owner: Writing; before: Writing; after: Writing }[] = [];
  /** What the running text began in. */
  let beneath: Writing | undefined;
  let writing: Writing = [];
  let hasRested = false;
  let pass = 0;

  const judge = (): void => {
    for (const { owner, before, after } of pending) {
      const cells = before.slice(after.length).filter(({ address }) => owners[address] === owner && cellOf(context.model, address));
      if (cells.some(({ value }) => value !== SPACE) && replaces(before, after, before.length === owner.length, context)) found.push({ before, after, cells });
    }
    pending = [];
  };
  const close = (): void => {
    if (writing.length === 0) return;
    const before = beneath ? fieldOf(beneath, writing[0].address) : [];
    if (beneath && before.length > writing.length) pending.push({ owner: beneath, before, after: writing });
    writing = [];
    if (hasRested) judge();
  };

  for (const event of events) {
    let rests = event.index > 0 && event.timeUs - events[event.index - 1].timeUs >= PAUSE_US;
    for (; pass < passEnds.length && passEnds[pass] <= event.strobe; pass++) rests = true;
    if (rests) judge();
    hasRested ||= rests;
    if (setsAddress(event) || event.instruction === 'shift') close();
    if (event.instruction === 'clear') owners.fill(undefined);
    if (!isText(event)) continue;
    if (writing.length === 0) beneath = owners[event.address];
    writing.push(event);
    owners[event.address] = writing;
    hasRested = false;
  }
  hasRested = stopped.reason === 'finished' || stopped.reason === 'settled';
  close();
  if (hasRested) judge();
  return found;
}

/** The rest of a text from an address, if a word starts there, as a value does after its label. */
function fieldOf(writing: Writing, address: number): Writing {
  const at = address - writing[0].address;
  if (at === 0) return writing;
  return at > 0 && writing.at(at)?.address === address && /[ :=]/.test(String.fromCharCode(writing[at - 1].value)) ? writing.slice(at) : [];
}

/** Whether the later text was meant to stand in place of the earlier, and not to change a part of it. */
function replaces(before: Writing, after: Writing, startsAlike: boolean, context: RuleContext): boolean {
  const isPlain = (event: BusEvent): boolean =>
    !event.origin.assumed && event.registers.shift === 0 && event.registers.increment && !faultyBytes(context).has(event) && !surplusBytes(context).has(event);
  if (!before.every(isPlain) || !after.every(isPlain)) return false;
  // A text that is only written again, or wiped, in part.
  if (after.every(({ value }) => value === SPACE)) return false;
  const lastSite = (writing: Writing): unknown => writing[writing.length - 1].origin.call.site;
  if (startsAlike && lastSite(before) === lastSite(after)) return true;
  const spelled = (writing: Writing): string => String.fromCharCode(...writing.slice(0, 80).map(({ value }) => value));
  const [old, now] = [spelled(before), spelled(after)];
  // From another line, the sign is a word that is cut in two.
  return (now.length > 1 || /^\d+ *$/.test(old)) && !old.startsWith(now) && /^([a-z]{2}|\d\d)/i.test(old.slice(now.length - 1)) && /\d/.test(old[now.length]) === /\d$/.test(now);
}

function findingFor(leftovers: readonly Leftover[], context: RuleContext): Finding {
  const [leftover] = leftovers;
  const rom = romOf(context.model);
  const spelled = (bytes: readonly BusEvent[]): string => bytes.slice(0, 40).map(({ value }) => rom.characterOf(value)).join('').trimEnd();
  const { before, after, cells } = leftover;
  const { site } = shorterCall(leftover);
  const earlier = cells[0].origin.call.site;
  return {
    span: site.span,
    message: `"${spelled(after)}" is shorter than the "${spelled(before)}" that it replaces, so "${spelled(cells)}" stays on the screen. Pad it with spaces.`,
    related: earlier === site ? [] : [{ span: earlier.span, message: 'What stays is written here.' }],
    fixes: padFixes(leftovers, context),
  };
}

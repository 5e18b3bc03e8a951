import type { Registers } from '../../controller/chip';
import { lineOf, UNDRIVEN, visibleAddresses } from '../../models/geometry';
import { romOf } from '../../models/roms';
import type { Model } from '../../models/types';
import { Memo } from '../../source/memo';
import type { BusEvent } from '../../timeline/event';
import type { CallSite } from '../../timeline/run';
import type { RuleContext } from '../rule';
import { wrongRows } from './row-requests';
import { faultyBytes, surplusBytes } from './text-faults';

export const HIDDEN = -1;

/** Characters, written from one cursor position, that never show in the row where the text began. */
export interface StrayText {
  /** The instruction that placed the cursor, if the program chose the place. */
  readonly placedBy: BusEvent | undefined;
  /** The text's first byte. */
  readonly start: BusEvent;
  /** Where that byte shows, or HIDDEN. */
  readonly row: number;
  /** The first stray character, and the row that it shows in, or HIDDEN. */
  readonly first: BusEvent;
  readonly landsIn: number;
  /** Where the diagnostic stands: on the address if the text starts outside the glass, else on the text. */
  readonly site: CallSite;
  /** The stray part, as the ROM draws it. */
  readonly text: string;
}

interface Candidate extends StrayText {
  text: string;
  /** How many Clears had been sent before it. */
  readonly clears: number;
}

/** The text being written. */
interface Writing {
  readonly placedBy: BusEvent | undefined;
  readonly start: BusEvent;
  readonly row: number;
  stray?: Candidate;
  /** How many stray cells another rule's fault accounts for. */
  excused: number;
}

/** Writing the same code again changes nothing, so a character can belong to several lines of source. */
interface Waiting {
  readonly code: number;
  /** Each with the row in which its text began. */
  readonly sites: Map<CallSite, number>;
}

const MAX_QUOTED = 80;

const cache = new Memo<RuleContext, readonly StrayText[]>();

/** The first stray text of each line of source. Two rules share the walk. */
export function strayTexts(context: RuleContext): readonly StrayText[] {
  let found = cache.get(context);
  if (!found) cache.set(context, (found = context.glassKnown ? new Search(context).run() : []));
  return found;
}

class Search {
  private readonly model: Model;
  private readonly faulty: ReadonlySet<BusEvent>;
  private readonly surplus: ReadonlySet<BusEvent>;
  private readonly rowTables: (Int8Array | undefined)[] = [];
  /** By address: the stray character that is there now. */
  private readonly waiting = new Map<number, Waiting>();
  private readonly earliest = new Map<CallSite, Candidate>();
  private readonly latest = new Map<CallSite, Candidate>();
  /** A marquee rewrites its text, so one run of a line that is scrolled in speaks for them all. */
  private readonly scrolledIn = new Set<CallSite>();
  /** Lines whose address has been on the glass. That a shift moves it off later is no fault of theirs. */
  private readonly placedInView = new Set<CallSite>();
  private writing: Writing | undefined;
  private placedBy: BusEvent | undefined;
  private clears = 0;

  constructor(private readonly context: RuleContext) {
    this.model = context.model;
    this.faulty = faultyBytes(context);
    this.surplus = surplusBytes(context);
  }

  run(): StrayText[] {
    const { timeline, run } = this.context;
    const { events } = timeline;
    const finalRegisters = timeline.chipAfter(events.length, 'meant').registers;
    let shifts = false;
    for (const event of events) {
      const after = events[event.index + 1]?.registers ?? finalRegisters;
      this.follow(event, after);
      if (after.shift !== event.registers.shift) {
        shifts = true;
        this.reveal(after.shift);
      }
    }
    // Text that is still in DDRAM when a run is cut short may yet be scrolled in.
    const { reason } = run.stopped;
    const mayScroll = reason === 'unsupported' || (shifts && (reason === 'passes' || reason === 'limit'));
    return [...this.earliest.values()].filter(
      ({ site }) => !this.scrolledIn.has(site) && !(mayScroll && this.latest.get(site)?.clears === this.clears),
    );
  }

  private follow(event: BusEvent, after: Registers): void {
    const { instruction } = event;
    if (instruction === 'write-data') {
      if (!event.registers.inCgram) this.write(event, after);
      return;
    }
    const placesCursor = instruction === 'set-ddram' || (instruction === 'shift' && (event.value & 0x08) === 0);
    if (placesCursor || instruction === 'clear' || instruction === 'home') {
      this.writing = undefined;
      this.placedBy = placesCursor ? event : undefined;
    }
    if (instruction === 'clear') {
      this.clears++;
      this.waiting.clear();
    }
  }

  private write(event: BusEvent, after: Registers): void {
    const { address, registers } = event;
    // With entry shift, the write itself may bring its cell into view.
    const rowAfter = this.rowTable(after.shift)[address];
    const row = rowAfter === HIDDEN ? this.rowTable(registers.shift)[address] : rowAfter;
    const writing = (this.writing ??= this.begin(event, row));
    if (this.waiting.size > 0 && this.waiting.get(address)?.code !== event.value) this.waiting.delete(address);
    if (this.faulty.has(event)) writing.excused = Infinity;
    else if (this.surplus.has(event)) writing.excused++;
    if (row !== HIDDEN && (writing.row === row || writing.row === HIDDEN)) return;
    if (this.followsFromOtherFault(writing) || this.wasShiftedOut(writing)) return;
    if (!writing.stray && writing.excused > 0) return void writing.excused--;

    const character = romOf(this.model).characterOf(event.value);
    if (character !== ' ') {
      writing.stray ??= this.addCandidate(writing, event, row);
      const waiting = this.waiting.get(address) ?? { code: event.value, sites: new Map<CallSite, number>() };
      waiting.sites.set(writing.stray.site, writing.row);
      this.waiting.set(address, waiting);
    }
    if (writing.stray && writing.stray.text.length < MAX_QUOTED) writing.stray.text += character;
  }

  private begin(start: BusEvent, row: number): Writing {
    if (row !== HIDDEN) this.placedInView.add((this.placedBy ?? start).origin.call.site);
    return { placedBy: this.placedBy, start, row, excused: this.placedBy && wrongRows(this.context).has(this.placedBy) ? Infinity : 0 };
  }

  private wasShiftedOut({ placedBy, start, row }: Writing): boolean {
    return row === HIDDEN && start.registers.shift !== 0 && this.placedInView.has((placedBy ?? start).origin.call.site);
  }

  /** A wrong N bit and an address that does not exist have their own rules. */
  private followsFromOtherFault({ placedBy, start: { registers, address: reached } }: Writing): boolean {
    const address = placedBy?.instruction === 'set-ddram' ? placedBy.value & 0x7f : reached;
    return registers.n !== this.model.correctN.value || lineOf(this.model.lineModes.value[registers.n], address) < 0;
  }

  private addCandidate({ placedBy, start, row }: Writing, first: BusEvent, landsIn: number): Candidate {
    const { site } = (row === HIDDEN ? (placedBy ?? first) : first).origin.call;
    const candidate = { placedBy, start, row, first, landsIn, site, text: '', clears: this.clears };
    if (!this.earliest.has(site)) this.earliest.set(site, candidate);
    this.latest.set(site, candidate);
    return candidate;
  }

  private reveal(shift: number): void {
    const rows = this.rowTable(shift);
    for (const [address, { sites }] of this.waiting) {
      if (rows[address] === HIDDEN) continue;
      for (const [site, row] of sites) {
        if (row !== HIDDEN && row !== rows[address]) continue;
        this.scrolledIn.add(site);
        sites.delete(site);
      }
      if (sites.size === 0) this.waiting.delete(address);
    }
  }

  /** By address: the row that shows it at this shift, or HIDDEN. */
  private rowTable(shift: number): Int8Array {
    const known = this.rowTables[shift];
    if (known) return known;
    const rows = new Int8Array(0x80).fill(HIDDEN);
    visibleAddresses(this.model, this.model.correctN.value, shift).forEach((address, cell) => {
      if (address !== UNDRIVEN) rows[address] = Math.floor(cell / this.model.columns);
    });
    return (this.rowTables[shift] = rows);
  }
}

/** A program that scrolls may bring into view whatever a detour wrote. */
export function shiftsDisplay({ timeline }: RuleContext): boolean {
  return timeline.events.some(({ registers }) => registers.shift !== 0);
}

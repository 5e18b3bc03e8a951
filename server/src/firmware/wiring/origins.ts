import type { Strobe } from '../../controller/strobe';
import type { SourceFile, Span } from '../../source/files';
import { Memo } from '../../source/memo';
import { baseName } from '../../source/paths';
import type { Call, CallSite, Origin } from '../../timeline/run';
import type { Place } from '../board/pin-log';
import { ASSUMED, type Frame, Taint, taintOf } from '../board/processor';

/** A library's source in the project is not where its user would look for a fault. */
const LIBRARY_SOURCE = /^(LiquidCrystal\w*|hd44780(_\w+)?|LCD)\.(cpp|h)$/;
const CARRIER_SHARE = 0.9;

const libraryFiles = new Memo<SourceFile, boolean>();

function isLibrary({ site: { span: { file } } }: Frame): boolean {
  if (!libraryFiles.has(file)) libraryFiles.set(file, LIBRARY_SOURCE.test(baseName(file.path)) && file.text.includes('LiquidCrystal'));
  return libraryFiles.get(file) === true;
}

/**
 * Follows a value from a call out to the call that chose it: on outwards for as long as the arguments in
 * `argumentMask` derive from the caller's own parameters.
 */
export function originOf(start: Frame, argumentMask: number, taint: number): Origin {
  let frame = start;
  for (let mask = argumentMask; frame.caller?.caller; frame = frame.caller) {
    mask = frame.site.sources.reduce((all, sources, index) => ((mask >> index) & 1 ? all | sources : all), 0);
    if (mask === 0 && !isLibrary(frame)) break;
  }
  return { call: frame, sentBy: start, assumed: (taint & ASSUMED) !== 0, guarded: start.guarded };
}

/** A strobe before it is known where its value came from. */
export interface Sent extends Place, Pick<Strobe, 'kind' | 'value'> {
  /** Of the write that set the data lines. It counts where no send routine's argument tells. */
  readonly isAssumed?: boolean;
}

/**
 * Finds the origins of strobes seen on the pins. A send routine gives itself away: one of its arguments
 * is, time after time, what appears on the bus.
 */
export function traceOrigins(sent: readonly Sent[], wires: 4 | 8): Origin[] {
  const uses = tally(sent, wires);
  const statementSites = new Map<Span, CallSite>();
  let last: { frame: Call; taint: number; origin: Origin } | undefined;
  return sent.map((place) => {
    let carrier: Frame | undefined;
    let unshared: Frame | undefined;
    let index = -1;
    for (let frame = place.frame; frame?.caller; frame = frame.caller) {
      const { strobes, routine } = uses.get(frame.site) as Use;
      if (routine.carrier >= 0) {
        carrier = frame;
        index = routine.carrier;
      }
      if (strobes * 4 < sent.length || !frame.caller.caller) unshared ??= frame;
    }
    const frame = carrier ?? unshared;
    if (!frame) {
      if (!statementSites.has(place.statement)) statementSites.set(place.statement, { name: '', span: place.statement, argumentSpans: [] });
      return { call: { site: statementSites.get(place.statement) as CallSite, values: [], caller: place.frame }, assumed: place.isAssumed };
    }
    const taint = carrier ? taintOf(frame, index) : place.isAssumed ? Taint.input : 0;
    if (last?.frame !== frame || last.taint !== taint) last = { frame, taint, origin: originOf(frame, carrier ? 1 << index : -1, taint) };
    return last.origin;
  });
}

/** A function that is running during strobes. */
interface Routine {
  writes: number;
  /** For each argument, the writes whose value it held. */
  readonly hits: number[];
  /** The argument that holds the value nearly always, or -1. */
  carrier: number;
}

interface Use {
  strobes: number;
  readonly routine: Routine;
}

function tally(sent: readonly Sent[], wires: 4 | 8): Map<CallSite, Use> {
  const routines = new Map<string, Routine>();
  const uses = new Map<CallSite, Use>();
  for (const strobe of sent) {
    const value = strobe.value >> (8 - wires);
    for (let frame = strobe.frame; frame; frame = frame.caller) {
      const { site, values } = frame;
      let use = uses.get(site);
      if (!use) {
        const routine = routines.get(site.name) ?? { writes: 0, hits: [], carrier: -1 };
        routines.set(site.name, routine);
        uses.set(site, (use = { strobes: 0, routine }));
      }
      use.strobes++;
      if (strobe.kind !== 'write' || values.length === 0) continue;
      const { hits } = use.routine;
      use.routine.writes++;
      for (let index = 0; index < values.length; index++) {
        const argument = values[index];
        const holds = wires === 8 ? (argument & 0xff) === value : (argument & 15) === value || ((argument >> 4) & 15) === value;
        hits[index] = (hits[index] ?? 0) + Number(holds);
      }
    }
  }
  for (const routine of routines.values()) {
    const most = Math.max(...routine.hits);
    if (most >= routine.writes * CARRIER_SHARE) routine.carrier = routine.hits.indexOf(most);
  }
  return uses;
}

import type { SourceFile, Span } from '../../source/files';
import { baseName } from '../../source/paths';
import type { Call, CallSite, Origin } from '../../timeline/run';
import type { Act } from '../board/pins';
import { ASSUMED, type Frame, taintOf } from '../board/processor';

/** A library's source in the project is not where its user would look for a fault. */
const LIBRARY_SOURCE = /^(LiquidCrystal\w*|hd44780(_\w+)?|LCD)\.(cpp|h)$/;
const CARRIER_SHARE = 0.9;

const libraryFiles = new WeakMap<SourceFile, boolean>();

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
export interface Sent {
  readonly act: Act;
  /** The byte, or with four wires the nibble; undefined for a read. */
  readonly value: number | undefined;
}

/**
 * Finds the origins of strobes seen on the pins. A send routine gives itself away: one of its arguments
 * is, time after time, what appears on the bus.
 */
export function traceOrigins(sent: readonly Sent[], wires: 4 | 8): Origin[] {
  const carries = (argument: number, value: number): boolean => (wires === 8 ? (argument & 0xff) === value : (argument & 15) === value || ((argument >> 4) & 15) === value);
  const tallies = new Map<string, { calls: number; hits: number[] }>();
  const siteCounts = new Map<CallSite, number>();
  for (const { act, value } of sent) {
    for (let frame = act.frame; frame; frame = frame.caller) {
      siteCounts.set(frame.site, (siteCounts.get(frame.site) ?? 0) + 1);
      if (value === undefined || frame.values.length === 0) continue;
      let tally = tallies.get(frame.site.name);
      if (!tally) tallies.set(frame.site.name, (tally = { calls: 0, hits: [] }));
      tally.calls++;
      for (let index = 0; index < frame.values.length; index++) tally.hits[index] = (tally.hits[index] ?? 0) + Number(carries(frame.values[index], value));
    }
  }
  const carriers = new Map([...tallies].map(([name, { calls, hits }]) => [name, Math.max(...hits) >= calls * CARRIER_SHARE ? hits.indexOf(Math.max(...hits)) : -1]));

  const statementSites = new Map<Span, CallSite>();
  let last: { frame: Call; origin: Origin } | undefined;
  return sent.map(({ act }) => {
    let carrier: Frame | undefined;
    let unshared: Frame | undefined;
    for (let frame = act.frame; frame?.caller; frame = frame.caller) {
      if ((carriers.get(frame.site.name) ?? -1) >= 0) carrier = frame;
      if ((siteCounts.get(frame.site) ?? 0) * 4 < sent.length || !frame.caller.caller) unshared ??= frame;
    }
    const frame = carrier ?? unshared;
    if (!frame) {
      if (!statementSites.has(act.statement)) statementSites.set(act.statement, { name: '', span: act.statement, argumentSpans: [] });
      return { call: { site: statementSites.get(act.statement) as CallSite, values: [], caller: act.frame } };
    }
    const index = carriers.get(frame.site.name) ?? -1;
    if (last?.frame !== frame) last = { frame, origin: carrier ? originOf(frame, 1 << index, taintOf(frame, index)) : originOf(frame, -1, 0) };
    return last.origin;
  });
}

import { addressOf } from '../../models/geometry';
import type { Model } from '../../models/types';
import { textOf } from '../../source/files';
import type { BusEvent } from '../../timeline/event';
import type { Call } from '../../timeline/run';
import type { RuleContext } from '../rule';
import { chainOf, perRun } from './call-chain';

/** A cell that was asked for by row and column, and whose address came out as another. */
export interface WrongRow {
  readonly event: BusEvent;
  readonly call: Call;
  readonly row: number;
  readonly column: number;
  /** Where the driver takes the row to start. */
  readonly start: number;
  /** The call is an Arduino library's, so its arguments need no guessing. */
  readonly isSetCursor: boolean;
}

/** The tables that drivers carry: for 20 columns and for 16. */
const USUAL_STARTS = [[0x00, 0x40, 0x14, 0x54], [0x00, 0x40, 0x10, 0x50]];
const NAMED_ROW = /^\w*(?:line|row)_?([34])$/i;

export const wrongRows = perRun((context): ReadonlyMap<BusEvent, WrongRow> => {
  const { model, timeline, glassKnown } = context;
  const found = new Map<BusEvent, WrongRow>();
  if (!glassKnown || model.rows <= 2) return found;
  for (const event of timeline.events) {
    if (event.instruction !== 'set-ddram' || event.origin.assumed || event.registers.n !== model.correctN.value) continue;
    const chain = chainOf(event);
    const setCursor = chain.find((call) => isLibraryCall(call, context));
    // A column below 0 is the known way round such a library: this program makes up for it.
    if (setCursor && (setCursor.values[0] < 0 || setCursor.values[0] >= 0xfc) && setCursor.values[1] >= 2) return new Map();
    const wrong = setCursor ? judgeSetCursor(event, setCursor, model) : judgeDriver(event, chain, model);
    if (wrong) found.set(event, wrong);
  }
  return found;
});

function isLibraryCall({ site, values }: Call, { run }: RuleContext): boolean {
  return site.name === 'setCursor' && values.length === 2 && (run.connection?.level === 'library' || site.span.file.text.includes('LiquidCrystal'));
}

function judgeSetCursor(event: BusEvent, call: Call, model: Model): WrongRow | undefined {
  const [column, row] = call.values;
  const right = column < model.columns ? addressOf(model, row, column) : undefined;
  const address = event.value & 0x7f;
  if (right === undefined || right === address || /[-+]\s*4\b/.test(textOf(call.site.argumentSpans[0] ?? call.site.span))) return undefined;
  return { event, call, row, column, start: address - column, isSetCursor: true };
}

/** Drivers differ in the order of row and column and in counting from 0 or 1. No reading may give the right cell. */
function judgeDriver(event: BusEvent, chain: readonly Call[], model: Model): WrongRow | undefined {
  const address = event.value & 0x7f;
  let wrong: WrongRow | undefined;
  for (const call of chain) {
    for (const [row, column] of readingsOf(call)) {
      if (!(row >= 0 && row < model.rows && column >= 0 && column < model.columns)) continue;
      if (addressOf(model, row, column) === address) return undefined;
      if (USUAL_STARTS.some((starts) => starts[row] + column === address)) wrong ??= { event, call, row, column, start: address - column, isSetCursor: false };
    }
  }
  return wrong;
}

/** As [row, column]. */
function readingsOf({ site, values }: Call): [number, number][] {
  if (values.length === 1) {
    const named = site.argumentSpans.length === 1 ? NAMED_ROW.exec(textOf(site.argumentSpans[0])) : null;
    if (named) return [[Number(named[1]) - 1, 0]];
    return /line|row/i.test(site.name) ? [[values[0], 0], [values[0] - 1, 0]] : [];
  }
  return values.slice(1).flatMap((second, index) =>
    [[values[index], second], [second, values[index]]].flatMap(([row, column]): [number, number][] => [[row, column], [row - 1, column], [row - 1, column - 1]]),
  );
}

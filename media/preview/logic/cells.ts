import { hexByte } from '../../../server/src/controller/decode';
import type { Spot } from '../../../server/src/lsp/protocol';
import { romOf } from '../../../server/src/models/roms';
import type { View } from '../../../server/src/timeline/replay';
import type { Screen } from '../../../server/src/timeline/screen';
import type { Moment } from './moment';
import type { Recording } from './recording';
import { lastWithin } from './search';
import { characterText, timeText } from './wording';

/** What lies behind one cell of the glass. */
export interface CellFacts {
  readonly address: number | undefined;
  readonly code: number | undefined;
  /** The event that put its code there, or -1 if the reset did. */
  readonly writer: number;
  /** That event is a Clear. */
  readonly cleared: boolean;
  /** The line at the cursor wrote it, or its glyph. */
  readonly marked: boolean;
  readonly doubt: 'assumed' | 'guarded' | undefined;
}

export const DOUBTS = {
  assumed: 'Rests on a sample input, or on a value that could not be worked out',
  guarded: 'Written on one side of a branch on an input',
} as const;

export function cellsOf(recording: Recording, { count, focus }: Moment, view: View, screen: Screen): CellFacts[][] {
  const history = recording.history(view);
  const passStart = focus && focus.line === focus.cursor.line ? focus.passes[focus.pass].start : Infinity;
  return screen.cells.map((row) =>
    row.map(({ address, code }): CellFacts => {
      if (address === undefined || code === undefined) return { address, code, writer: -1, cleared: false, marked: false, doubt: undefined };
      const writer = history.writerOf(address, count);
      const clear = lastWithin(history.clears, count);
      const makers = [writer, history.glyphWriterOf(code, count)].filter((index) => index >= 0);
      return {
        address,
        code,
        writer: writer < 0 ? clear : writer,
        cleared: writer < 0 && clear >= 0,
        marked: makers.some((index) => index >= passStart),
        doubt: (['assumed', 'guarded'] as const).find((doubt) => makers.some((index) => recording.events[index][doubt])),
      };
    }),
  );
}

export interface CellCard {
  readonly title: string;
  readonly place: string;
  readonly origin: string;
  readonly source: Spot | undefined;
}

export function cardOf(recording: Recording, { address, code, writer, cleared }: CellFacts, row: number, column: number): CellCard {
  const place = `Row ${row}, column ${column}`;
  if (address === undefined || code === undefined) return { title: 'Not driven', place, origin: 'The line mode leaves this cell out', source: undefined };
  const source = recording.sourceOf(writer);
  return {
    title: `${characterText(romOf(recording.model), code)}, code ${hexByte(code)}`,
    place: `${place}, address ${hexByte(address)}`,
    origin: source ? `${cleared ? 'Cleared' : 'Written'} at ${timeText(recording.timesUs[writer])} by` : 'Never written',
    source,
  };
}

/** The stretches of a row whose cells pass a test, as first and last column. */
export function stretches(row: readonly CellFacts[], test: (cell: CellFacts) => boolean): [number, number][] {
  const found: [number, number][] = [];
  row.forEach((cell, column) => {
    if (!test(cell)) return;
    const last = found.at(-1);
    if (last?.[1] === column - 1) last[1] = column;
    else found.push([column, column]);
  });
  return found;
}

import type { TimesUs } from './controllers';
import { genericModel, usualRowStarts } from './generic';
import { lineOf, rowMapFrom } from './geometry';
import { mapTimes, stated, withOverrides } from './overrides';
import type { LineMode, Model, Panel } from './types';

/** An entry of `modules` in lcdlens.json. It needs `extends`, or both `columns` and `rows`. */
export interface UserModule {
  /** The id of a built-in model. */
  readonly extends?: string;
  readonly columns?: number;
  readonly rows?: number;
  readonly controller?: string;
  readonly rom?: string;
  /** The first address of each row; two for each row if the rows are split in halves. */
  readonly rowStarts?: readonly number[];
  /** How many lines the controller must drive. 1 is N=0; 4 is a true 4-line controller. */
  readonly lines?: 1 | 2 | 4;
  readonly times?: Partial<TimesUs>;
  readonly panel?: Panel;
}

export type UserModules = Readonly<Record<string, UserModule>>;

/** The model that an entry describes, or a sentence that says why it describes none. */
export function buildUserModule(id: string, module: UserModule, base: Model | undefined): Model | string {
  if (module.extends !== undefined && !base) return `There is no built-in model "${module.extends}" to extend.`;
  const glass = withGlass(module, base);
  if (typeof glass === 'string') return glass;
  const model = withOverrides(glass, module);
  const { panel } = module;
  return {
    ...model,
    id,
    kind: 'user',
    times: mapTimes(model.times, (time, key) => {
      const us = module.times?.[key];
      return us === undefined ? time : stated(us);
    }),
    look: panel
      ? { ...model.look, value: { ...model.look.value, panel, anyPanel: false, backlight: panel === 'blue' ? 'white' : model.look.value.backlight } }
      : model.look,
  };
}

function withGlass(module: UserModule, base: Model | undefined): Model | string {
  const columns = module.columns ?? base?.columns;
  const rows = module.rows ?? base?.rows;
  if (columns === undefined || rows === undefined) return 'A module needs "extends", or both "columns" and "rows".';
  if (!isWithin(columns, 80) || !isWithin(rows, 4)) return 'A module has 1 to 80 columns and 1 to 4 rows.';
  const sameSize = base?.columns === columns && base.rows === rows ? base : undefined;
  if (sameSize && !module.rowStarts && !module.lines) return sameSize;

  const lines = module.lines ?? defaultLines(module, rows, base);
  const n = lines === 1 ? 0 : 1;
  const starts = module.rowStarts ?? (lines === 4 ? [0x00, 0x20, 0x40, 0x60].slice(0, rows) : usualRowStarts(columns, rows, n));
  if (starts.length !== rows && (starts.length !== rows * 2 || columns % 2 !== 0)) {
    return '"rowStarts" needs one address for each row, or two for each row that is split in equal halves.';
  }
  const generic = genericModel('', columns, rows, n);
  const rowMap = rowMapFrom(starts, columns, rows);
  const lineModes = lines === 4 ? stated(ownLines(starts, rowMap[0][0].cells)) : generic.lineModes;
  for (const { address, cells } of rowMap.flat()) {
    const line = lineOf(lineModes.value[n], address);
    if (line < 0 || address + cells > 0x80 || line !== lineOf(lineModes.value[n], address + cells - 1)) {
      return `${cells} cells from address 0x${address.toString(16).toUpperCase()} do not fit in a line of DDRAM in ${lines}-line mode.`;
    }
  }
  return { ...(base ?? generic), columns, rows, rowMap: stated(rowMap), correctN: stated(n), lineModes, look: (sameSize ?? generic).look };
}

function defaultLines(module: UserModule, rows: number, base: Model | undefined): number {
  if (rows === 1) return module.rowStarts?.length === 2 ? 2 : 1;
  return base?.lineModes.value[1].starts.length ?? 2;
}

/** A 4-line controller has a line for each row, and drives the first two when N is 0. */
function ownLines(starts: readonly number[], length: number): readonly [LineMode, LineMode] {
  return [{ starts: starts.slice(0, 2), length }, { starts, length }];
}

function isWithin(count: number, most: number): boolean {
  return Number.isInteger(count) && count >= 1 && count <= most;
}

import { addressOf } from '../models/geometry';
import { functionSetFor, hasTallFont } from '../models/instruction-table';
import type { Model } from '../models/types';
import { type Value, wholeUpTo } from './evaluate';
import { syntaxFault } from './fault';
import type { StatementOf } from './tree';

export type InstructionStatement = StatementOf<
  'function' | 'clear' | 'home' | 'display' | 'entry' | 'shift' | 'ddram' | 'cgram' | 'goto' | 'cmd'
>;

export const SET_CGRAM_ADDRESS = 0x40;
const SET_DDRAM_ADDRESS = 0x80;
const LAST_DDRAM_ADDRESS = 0x7f;

/** The byte that a statement sends. `values` are those of its expressions, in order. */
export function instructionByte(statement: InstructionStatement, values: readonly Value[], model: Model): number {
  const has = (word: string): number => Number('words' in statement && statement.words.some(({ text }) => text === word));
  switch (statement.kind) {
    case 'clear':
      return 0x01;
    case 'home':
      return 0x02;
    case 'entry':
      return 0x04 | (has('increment') << 1) | has('shift');
    case 'display':
      return 0x08 | (has('on') << 2) | (has('cursor') << 1) | has('blink');
    case 'shift':
      return 0x10 | (statement.target.text === 'display' ? 0x08 : 0) | (statement.direction.text === 'right' ? 0x04 : 0);
    case 'function':
      return functionSet(statement, values, model);
    case 'cgram':
      return SET_CGRAM_ADDRESS | wholeUpTo(values[0], 0x3f, statement.value.span, 'A CGRAM address is 0 to 0x3F');
    case 'ddram':
      return SET_DDRAM_ADDRESS | wholeUpTo(values[0], LAST_DDRAM_ADDRESS, statement.value.span, 'A DDRAM address is 0 to 0x7F');
    case 'goto':
      return SET_DDRAM_ADDRESS | cellAddress(statement, values, model);
    case 'cmd':
      return wholeUpTo(values[0], 0xff, statement.value.span, 'A byte is 0 to 0xFF');
  }
}

function cellAddress(statement: StatementOf<'goto'>, values: readonly Value[], model: Model): number {
  const row = rowOf(values[0], statement, model);
  // A column may lie beyond the glass, to be shifted into view; the rules judge that.
  let last = LAST_DDRAM_ADDRESS;
  for (const segment of model.rowMap.value[row].slice(0, -1)) last += segment.cells;
  last -= model.rowMap.value[row].at(-1)?.address ?? 0;
  const column = wholeUpTo(values[1], last, statement.column.span, `A column of row ${row} is 0 to ${model.columns - 1} on the glass, and at most ${last}`);
  return addressOf(model, row, column) ?? 0;
}

export function rowOf(value: Value, statement: StatementOf<'goto' | 'expect'>, model: Model): number {
  const rows = model.rows === 1 ? 'only row 0' : `rows 0 ${model.rows === 2 ? 'and' : 'to'} ${model.rows - 1}`;
  return wholeUpTo(value, model.rows - 1, statement.row.span, `${model.id} has ${rows}`);
}

function functionSet({ bits, lines, font }: StatementOf<'function'>, values: readonly Value[], model: Model): number {
  const [{ number: wires }, { number: lineCount }] = values;
  if (wires !== 4 && wires !== 8) throw syntaxFault(bits.span, `"bits" is 4 or 8; this is ${wires}.`);
  const counts = model.lineModes.value.map(({ starts }) => starts.length);
  if (!counts.includes(lineCount)) {
    const hint = lineCount === model.rows ? ` Its ${model.rows} rows are driven with lines=${counts[model.correctN.value]}.` : '';
    throw syntaxFault(lines.span, `"lines" is ${counts.join(' or ')} on ${model.id}; this is ${lineCount}.${hint}`);
  }
  const tall = font !== undefined && font.text !== '5x8';
  if (tall && !hasTallFont(model)) throw syntaxFault(font.span, `${model.id} has no F bit, so its font is always 5x8.`, '5x8');
  return functionSetFor(model, wires, lineCount === counts[0] ? 0 : 1, tall);
}

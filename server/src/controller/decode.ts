import { hasTallFont, maskOf } from '../models/instruction-table';
import type { Fact, InstructionId, Model } from '../models/types';
import type { Transfer } from './transfer';

export interface Field {
  /** As in the datasheet: "DL", "I/D", "ADD". */
  readonly name: string;
  readonly mask: number;
  readonly value: number;
  /** "8-bit", "increment", "0x40". */
  readonly meaning: string;
}

export interface Decoded {
  /** "Function Set". */
  readonly name: string;
  /** From DB7 down. */
  readonly fields: readonly Field[];
  /** "Function Set: 8-bit, 2 lines, 5x8". */
  readonly summary: string;
  readonly timeUs: Fact<number> | undefined;
}

const FLAG_MEANINGS: Readonly<Record<string, readonly [string, string] | undefined>> = {
  'I/D': ['decrement', 'increment'],
  'S': ['no shift', 'shift display'],
  'D': ['display off', 'display on'],
  'C': ['cursor off', 'cursor on'],
  'B': ['blink off', 'blink on'],
  'S/C': ['cursor', 'display'],
  'R/L': ['left', 'right'],
  'DL': ['4-bit', '8-bit'],
  'F': ['5x8', '5x10'],
  'BF': ['ready', 'busy'],
};

export function hexByte(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(2, '0')}`;
}

/** "1 line", "4 lines": what a value of N means on this model. */
export function describeLines(model: Model, n: number): string {
  const lines = model.lineModes.value[n].starts.length;
  return lines === 1 ? '1 line' : `${lines} lines`;
}

/** Undefined if the instruction starts no busy period. */
export function executionTime(model: Model, instruction: InstructionId | undefined): Fact<number> | undefined {
  const key = instruction && model.instructions.value[instruction].time;
  return key && model.times[key];
}

/** Whether a Function Set byte selects the 5x10 font. With N=1 the chip ignores F. */
export function selectsTallFont(model: Model, functionSet: number): boolean {
  return (functionSet & 0x0c) === 0x04 && hasTallFont(model);
}

/** Names a byte and its bit fields from the model's own instruction table. */
export function decode(model: Model, { instruction, value }: Pick<Transfer, 'instruction' | 'value'>): Decoded {
  if (!instruction) return { name: 'No instruction', fields: [], summary: 'No instruction', timeUs: undefined };
  const entry = model.instructions.value[instruction];
  const fields = [...new Set(entry.bits)]
    .filter((label) => !['0', '1', 'x'].includes(label))
    .map((name): Field => {
      const mask = maskOf(entry, name);
      const field = (value & mask) / (mask & -mask);
      return { name, mask, value: field, meaning: meaningOf(model, name, field, value) };
    });
  const summary = fields.length ? `${entry.name}: ${fields.map(({ meaning }) => meaning).join(', ')}` : entry.name;
  return { name: entry.name, fields, summary, timeUs: executionTime(model, instruction) };
}

function meaningOf(model: Model, name: string, field: number, byte: number): string {
  if (name === 'N') return describeLines(model, field);
  if (name === 'F' && field && !selectsTallFont(model, byte)) return '5x8 (F is ignored)';
  return FLAG_MEANINGS[name]?.[field] ?? hexByte(field);
}

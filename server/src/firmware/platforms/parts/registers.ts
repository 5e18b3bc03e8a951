import { Memo } from '../../../source/memo';
import type { Board } from '../../board/board';
import type { RegisterSpec } from '../../board/registers';

/** The middle of a 10-bit converter's range. */
export const ADC_SAMPLE_10_BIT = 512;

export const stored = ({ registers }: Board, name: string): number => registers.named(name).stored;

/** Changes a register as the hardware would, with none of the effects of a write. */
export function store({ registers }: Board, name: string, value: number): void {
  registers.named(name).stored = value;
}

/** A register that only the program changes, so reading it back assumes nothing. */
export const PLAIN: RegisterSpec = { kind: 'custom', read: (_, value) => value };

/** Another name for a register. */
export const sameAs = (of: string, width = 8): RegisterSpec => ({ kind: 'bits', of, bit: 0, width });

/** Bit numbers by name, from rows of names that start at bit 0. `-` is a bit with no name, and `a/b` one with two. */
export function bitNumbers(...rows: readonly string[]): Readonly<Record<string, number>> {
  return Object.fromEntries(rows.flatMap((row) => row.split(' ').flatMap((names, bit) => (names === '-' ? [] : names.split('/').map((name) => [name, bit] as const)))));
}

/** Register names by address, from rows of names that lie one after another. `-` is a gap. */
export function addressMap(rows: Readonly<Record<number, string>>): ReadonlyMap<number, string> {
  return new Map(Object.entries(rows).flatMap(([first, row]) => row.split(' ').flatMap((name, index) => (name === '-' ? [] : [[Number(first) + index, name] as const]))));
}

const addressesByName = new Memo<ReadonlyMap<number, string>, ReadonlyMap<string, number>>();

export function addressIn(map: ReadonlyMap<number, string>, name: string): number | undefined {
  // Reversed, so that a name with two addresses keeps its first.
  const addresses = addressesByName.get(map) ?? new Map([...map].reverse().map(([address, each]) => [each, address]));
  addressesByName.set(map, addresses);
  return addresses.get(name);
}

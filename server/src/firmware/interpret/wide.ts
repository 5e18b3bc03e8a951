import type { Board } from '../board/board';

// Values are doubles. A 64-bit integer that needs more than 53 bits is kept in a table, and its double is a
// tag: one for each value, with the value's sign. So copying it and testing it for equality need no table.

const FIRST_TAG = 2 ** 70;
const TAG_STEP = 2 ** 20;
const MOST_VALUES = 100_000;

const createTable = (): { values: bigint[]; tags: Map<bigint, number> } => ({ values: [], tags: new Map() });

/** The integer that a value stands for. */
export function toBig(value: number, board: Board): bigint {
  const index = (Math.abs(value) - FIRST_TAG) / TAG_STEP;
  const kept = index >= 0 ? board.state(createTable).values[index] : undefined;
  return kept ?? (Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n);
}

/** The value that stands for an integer, once that is cut to 64 bits. */
export function fromBig(value: bigint, signed: boolean, board: Board): number {
  const wrapped = signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value);
  const plain = Number(wrapped);
  if (Number.isSafeInteger(plain)) return plain;
  const { values, tags } = board.state(createTable);
  let tag = tags.get(wrapped);
  if (tag === undefined) {
    if (values.length >= MOST_VALUES) return board.unknown('The program makes too many 64-bit values to follow, so the later ones are unknown.');
    tags.set(wrapped, (tag = Math.sign(plain) * (FIRST_TAG + TAG_STEP * (values.push(wrapped) - 1))));
  }
  return tag;
}

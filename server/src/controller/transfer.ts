import type { InstructionId } from '../models/types';

/** A whole byte on the bus. There is one object for each kind and value, so `===` compares them. */
export interface Transfer {
  /** `read` reads RAM; `status` reads the busy flag and the address counter. */
  readonly kind: 'command' | 'data' | 'read' | 'status';
  /** The byte written, or the byte that came back. */
  readonly value: number;
  /** Undefined for the command 0x00, which is in no table. */
  readonly instruction: InstructionId | undefined;
}

/** A command is named by its highest set bit. */
const BY_HIGHEST_BIT: readonly InstructionId[] = [
  'clear', 'home', 'entry-mode', 'display-control', 'shift', 'function-set', 'set-cgram', 'set-ddram',
];

export function instructionOf(command: number): InstructionId | undefined {
  return command === 0 ? undefined : BY_HIGHEST_BIT[31 - Math.clz32(command)];
}

function everyByte(kind: Transfer['kind'], instruction?: InstructionId): readonly Transfer[] {
  return Array.from({ length: 256 }, (_, value) => ({ kind, value, instruction: instruction ?? instructionOf(value) }));
}

const COMMANDS = everyByte('command');
const DATA = everyByte('data', 'write-data');
const READS = everyByte('read', 'read-data');
const STATUSES = everyByte('status', 'read-status');

export function writeTransfer(rs: 0 | 1, value: number): Transfer {
  return (rs ? DATA : COMMANDS)[value & 0xff];
}

export function readTransfer(rs: 0 | 1, value: number): Transfer {
  return (rs ? READS : STATUSES)[value & 0xff];
}

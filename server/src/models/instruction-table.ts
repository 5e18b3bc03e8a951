import type { ExecutionTimes, Instruction, InstructionTable, LineMode, Model } from './types';

export function instruction(name: string, bits: string, time?: keyof ExecutionTimes): Instruction {
  return { name, bits: bits.split(' '), time };
}

export const HD44780_INSTRUCTIONS: InstructionTable = {
  'clear': instruction('Clear Display', '0 0 0 0 0 0 0 1', 'clearUs'),
  'home': instruction('Return Home', '0 0 0 0 0 0 1 x', 'homeUs'),
  'entry-mode': instruction('Entry Mode Set', '0 0 0 0 0 1 I/D S', 'otherUs'),
  'display-control': instruction('Display On/Off Control', '0 0 0 0 1 D C B', 'otherUs'),
  'shift': instruction('Cursor or Display Shift', '0 0 0 1 S/C R/L x x', 'shiftUs'),
  'function-set': instruction('Function Set', '0 0 1 DL N F x x', 'otherUs'),
  'set-cgram': instruction('Set CGRAM Address', '0 1 ACG ACG ACG ACG ACG ACG', 'otherUs'),
  'set-ddram': instruction('Set DDRAM Address', '1 ADD ADD ADD ADD ADD ADD ADD', 'otherUs'),
  'read-status': instruction('Read Busy Flag and Address', 'BF AC AC AC AC AC AC AC'),
  'write-data': instruction('Write Data', 'DATA DATA DATA DATA DATA DATA DATA DATA', 'writeUs'),
  'read-data': instruction('Read Data', 'DATA DATA DATA DATA DATA DATA DATA DATA', 'readUs'),
};

export const HD44780_LINE_MODES: readonly [LineMode, LineMode] = [
  { starts: [0x00], length: 80 },
  { starts: [0x00, 0x40], length: 40 },
];

/** The bits that are printed as `label`: a field's mask, or with `'1'` the bits fixed high. */
export function maskOf({ bits }: Instruction, label: string): number {
  return bits.reduce((mask, bit) => (mask << 1) | Number(bit === label), 0);
}

export function hasTallFont(model: Model): boolean {
  return model.instructions.value['function-set'].bits.includes('F');
}

/** A Function Set byte with the model's fixed bits. N defaults to what the glass needs. */
export function functionSetFor(model: Model, wires: 4 | 8, n: 0 | 1 = model.correctN.value, tallFont = false): number {
  const entry = model.instructions.value['function-set'];
  const field = (label: string, isSet: boolean): number => (isSet ? maskOf(entry, label) : 0);
  return maskOf(entry, '1') | field('DL', wires === 8) | field('N', n === 1) | field('F', tallFont);
}

/** The longest time other than Clear and Home: what `pace short` waits. */
export function shortPaceUs({ times }: Model): number {
  return Math.max(times.shiftUs.value, times.otherUs.value, times.writeUs.value, times.readUs.value);
}

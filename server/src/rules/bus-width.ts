import { hexByte } from '../controller/decode';
import type { Rule } from './rule';
import { qualified, valueAssumption } from './support/assumptions';
import { namedByte, widthFault } from './support/bus-faults';
import { commandFixes } from './support/byte-edits';

const DL_BIT = 0x10;

export const busWidth: Rule = {
  id: 'bus-width',
  severity: 'error',
  readsWholeRun: true,
  docs: {
    symptom: 'The display stays blank, or shows two wrong characters for each one sent, or one for every two.',
    cause: 'The DL bit of Function Set says whether a byte is one strobe on eight wires or two on four. It does not match the wiring.',
    example: 'model 16x2\nbus 4\ninit\ncmd 0x38',
    fix: 'Send 0x28 on four wires, after the nibbles 3, 3, 3 and 2. Send 0x38 on eight.',
  },
  check(context) {
    const event = widthFault(context);
    const { connection } = context.run;
    if (!event || !connection) return [];
    const byte = namedByte(event, context);
    const instead = byte === undefined ? '' : `${hexByte(byte ^ DL_BIT)} instead of ${hexByte(byte)}`;
    const message =
      connection.wires === 8
        ? `This sets DL=0 (4-bit), but 8 data wires are driven: the controller joins every two bytes into one. Send ${instead}.`
        : 'This sets DL=1 (8-bit), but only 4 data wires are driven: the controller takes each nibble for a whole byte. ' +
          (event.wakeUp ? 'Send the nibbles 3, 3, 3 and 2 first, and then a Function Set with DL=0, such as 0x28.' : `Send ${instead}.`);
    const wiring = connection.mayHaveEightWires ? 'The four pins beside the data lines move too, and are assumed not to be wired.' : undefined;
    const fixes = event.wakeUp ? [] : commandFixes(event, event.value ^ DL_BIT, context);
    return [qualified({ span: event.origin.call.site.span, message, fixes }, valueAssumption(event.origin), wiring)];
  },
};

import { hexByte } from '../controller/decode';
import { maskOf } from '../models/instruction-table';
import type { Rule } from './rule';
import { qualified, valueAssumption } from './support/assumptions';
import { commandFixes } from './support/byte-edits';
import { functionSetsInForce } from './support/start-up';
import { listed } from './support/wording';

export const fixedBits: Rule = {
  id: 'fixed-bits',
  severity: 'warning',
  docs: {
    symptom: 'Code that works on other displays gives wrong rows, or nothing, on this one.',
    cause: 'The module’s instruction table fixes a bit that the HD44780 ignores. Its datasheet does not say what the other value does.',
    example: 'model PC2404LRS-AJA-B\ninit\ncmd 0x38',
    fix: 'Send the byte as the table prints it. After a library’s start-up, send it as a raw command.',
  },
  check(context) {
    const { model, run } = context;
    // In every other instruction the fixed bits are the ones that tell which instruction it is.
    const entry = model.instructions.value['function-set'];
    return functionSetsInForce(context).flatMap((event) => {
      const right = (event.value | maskOf(entry, '1')) & ~maskOf(entry, '0');
      if (right === event.value) return [];
      const bits = entry.bits.flatMap((label, index) => ((right ^ event.value) & (0x80 >> index) ? [`DB${7 - index} at ${label}`] : []));
      const fixes = commandFixes(event, right, context);
      const advice = run.connection?.level === 'library' && fixes.length === 0 ? `Send ${hexByte(right)} as a raw command after it.` : `Send ${hexByte(right)}.`;
      const message = `${model.id} has Function Set as "${entry.bits.join(' ')}", which fixes ${listed(bits)}; this sends ${hexByte(event.value)}. ${advice}`;
      return [qualified({ span: event.origin.call.site.span, message, fixes }, valueAssumption(event.origin))];
    });
  },
};

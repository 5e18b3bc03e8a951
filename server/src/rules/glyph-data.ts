import { hexByte } from '../controller/decode';
import type { BusEvent } from '../timeline/event';
import type { Finding, Rule } from './rule';
import { firstOfEach } from './support/call-chain';
import { problemsOf } from './support/problems';
import { uploadsOf, WIDEST_ROW } from './support/uploads';

const FULL_ROW = 0xff;

export const glyphData: Rule = {
  id: 'glyph-data',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'A glyph has lost its left side, or looks nothing like the drawing.',
    cause: 'A cell is five dots wide, so only bits 4 to 0 of a row show. The drawing is for eight columns, or binary digits were written as a decimal number.',
    example: 'model 16x2\ninit\ncgram 0\ndata 0x3C, 0x42, 0x81, 0x81, 0x81, 0x42, 0x3C, 0',
    fix: 'Draw each row in five dots, 0x00 to 0x1F.',
  },
  check(context) {
    const wide = uploadsOf(context).flatMap(({ address, rows }) => {
      const found = address.origin.assumed ? [] : rows.filter(({ value, origin }) => value > WIDEST_ROW && !origin.assumed);
      // A glyph written out row by row is still one fault. Its worst row speaks for it.
      return firstOfEach([...found.filter(({ value }) => value !== FULL_ROW), ...found], (row) => row.address >> 3);
    });
    return [...problemsOf(context, 'glyph-data'), ...wide.map(findingFor)];
  },
};

function findingFor({ value, address, origin }: BusEvent): Finding {
  const message =
    `Row ${address & 7} of the glyph in slot ${address >> 3} is ${hexByte(value)}, but a glyph is five dots wide: ` +
    `it shows as ${hexByte(value & WIDEST_ROW)}. Keep each row within 0x00-0x1F.`;
  // 0xFF for a full row draws just what was meant.
  return { span: origin.call.site.span, message, severity: value === FULL_ROW ? 'info' : undefined };
}

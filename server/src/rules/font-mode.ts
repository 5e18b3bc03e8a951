import { hexByte } from '../controller/decode';
import { hasTallFont } from '../models/instruction-table';
import type { Rule } from './rule';
import { commandFixes } from './support/byte-edits';
import { functionSetsInForce } from './support/start-up';
import { chipName } from './support/wording';

const N_BIT = 0x08;
const F_BIT = 0x04;

export const fontMode: Rule = {
  id: 'font-mode',
  severity: 'hint',
  docs: {
    symptom: 'The 5x10 font is selected and the characters stay 5x8.',
    cause: 'With two lines, all 16 commons are needed for two rows of eight dots, so the controller ignores the F bit.',
    example: 'model 16x2\ninit\ncmd 0x3C',
    fix: 'Clear F. The tall font needs one-line glass that is made for it.',
  },
  check(context) {
    const { model, glassKnown } = context;
    // On one-line glass it is the N bit that is wrong.
    if (!hasTallFont(model) || (glassKnown && model.correctN.value === 0)) return [];
    return functionSetsInForce(context)
      .filter(({ value, origin }) => (value & (N_BIT | F_BIT)) === (N_BIT | F_BIT) && !origin.assumed)
      .map((event) => ({
        span: event.origin.call.site.span,
        message: `This sets F=1 (5x10), which ${chipName(context)} ignores with N=1: the font stays 5x8. ${hexByte(event.value & ~F_BIT)} does the same, and says so.`,
        fixes: commandFixes(event, event.value & ~F_BIT, context),
      }));
  },
};

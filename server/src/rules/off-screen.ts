import { hexByte } from '../controller/decode';
import type { Finding, Rule, RuleContext } from './rule';
import { addressFixes } from './support/address-fixes';
import { factAssumption, qualified, valueAssumption } from './support/assumptions';
import { HIDDEN, shiftsDisplay, strayTexts } from './support/stray-text';
import type { StrayText } from './support/stray-text';
import { addressRange, glassName, listed } from './support/wording';

export const offScreen: Rule = {
  id: 'off-screen',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  skipsDetours: shiftsDisplay,
  docs: {
    symptom: 'Text is sent and nothing appears.',
    cause: 'DDRAM is larger than most glass. The address exists, but no cell shows it unless the display is shifted.',
    example: 'model 16x2\ninit\nddram 0x10\nprint "Hello"',
    fix: 'Use an address on the glass. Check that row and column are not exchanged, and that both count from 0.',
  },
  check: (context) =>
    strayTexts(context)
      .filter(({ row }) => row === HIDDEN)
      .map((stray) => findingFor(stray, context)),
};

function findingFor({ placedBy, start, first, site, text }: StrayText, context: RuleContext): Finding {
  const { model } = context;
  const { shift } = start.registers;
  const ranges = listed(model.rowMap.value.flat().map(({ address, cells }) => addressRange(address, cells)));
  const view = shift === 0 ? `which shows ${ranges}` : 'as it is shifted at that moment';
  const advice = shift === 0 ? 'Use an address on the glass, or shift the display.' : 'Undo the shift with Return Home, or allow for it in the address.';
  const message = `Address ${hexByte(start.address)} is outside ${glassName(model)}, ${view}, so "${text.trimEnd()}" is never seen. ${advice}`;
  const related = placedBy ? [{ span: first.origin.call.site.span, message: 'The text is written here.' }] : [];
  return qualified(
    { span: site.span, message, related, fixes: placedBy ? addressFixes(placedBy, context) : [] },
    valueAssumption((placedBy ?? first).origin),
    factAssumption('The row map', model.rowMap),
  );
}

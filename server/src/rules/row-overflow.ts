import { hexByte } from '../controller/decode';
import type { Model } from '../models/types';
import type { Finding, Rule } from './rule';
import { factAssumption, qualified, valueAssumption } from './support/assumptions';
import { HIDDEN, shiftsDisplay, strayTexts } from './support/stray-text';
import type { StrayText } from './support/stray-text';
import { glassName } from './support/wording';

export const rowOverflow: Rule = {
  id: 'row-overflow',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  skipsDetours: shiftsDisplay,
  docs: {
    symptom: 'The end of a text is cut off, or turns up two rows further down.',
    cause: 'The controller does not wrap at the edge of the glass. The address counter runs on into cells that are hidden or that belong to another row.',
    example: 'model 20x4\ninit\nprint "This line is far too long"',
    fix: 'Shorten the text, or set the address of the next row where it should break.',
  },
  check: (context) =>
    strayTexts(context)
      .filter(({ row }) => row !== HIDDEN)
      .map((stray) => findingFor(stray, context.model)),
};

function findingFor(stray: StrayText, model: Model): Finding {
  const { placedBy, first, site } = stray;
  const related = placedBy ? [{ span: placedBy.origin.call.site.span, message: 'The cursor is placed here.' }] : [];
  return qualified(
    { span: site.span, message: messageFor(stray, model), related },
    valueAssumption(first.origin) ?? (placedBy && valueAssumption(placedBy.origin)),
    factAssumption('The row map', model.rowMap),
  );
}

function messageFor({ start, row, landsIn, text }: StrayText, model: Model): string {
  const fate = `"${text.trimEnd()}" ${landsIn === HIDDEN ? 'is never seen' : `lands in row ${landsIn}`}`;
  const [left, right] = model.rowMap.value[row];
  if (right && start.registers.increment && start.address < left.address + left.cells) {
    return (
      `The row of ${glassName(model)} is two halves of ${left.cells} cells, and the text runs off the left one: ${fate}. ` +
      `Set address ${hexByte(right.address)} to go on in the right half.`
    );
  }
  if (!start.registers.increment) {
    return `The entry mode is decrement, so the text runs off the left end of row ${row}: ${fate}. Send 0x06 to write from left to right, or start further right.`;
  }
  return `The text runs off row ${row} of ${glassName(model)}, which has ${model.columns} columns: ${fate}. Shorten it, or move the cursor where it should break.`;
}

import type { Chip } from '../controller/chip';
import { romOf } from '../models/roms';
import type { Rom } from '../models/roms';
import { applyStep } from '../timeline/replay';
import type { Expectation } from '../timeline/run';
import { rowsOf } from '../timeline/screen';
import { eventCountAt } from '../timeline/simulate';
import type { Finding, Rule, RuleContext } from './rule';

export const expectRule: Rule = {
  id: 'expect',
  severity: 'error',
  readsWholeRun: true,
  docs: {
    symptom: 'A row does not show what the script says it should.',
    cause: 'At this point of the script, the row differs from the text of the `expect`. Trailing spaces are ignored.',
    example: 'model 16x2\ninit\nprint "Hello"\nexpect 0 "Hallo"',
    fix: 'Correct the statements before it, or the expected text.',
  },
  check(context) {
    const { run, timeline } = context;
    const chip = timeline.chipAfter(0);
    let done = 0;
    return run.expectations.flatMap((expectation) => {
      const count = eventCountAt(timeline, expectation.strobesBefore);
      while (done < count) applyStep(chip, timeline.events[done++], 'real');
      return failureOf(expectation, chip, context) ?? [];
    });
  },
};

function failureOf({ span, row, text }: Expectation, chip: Chip, { model }: RuleContext): Finding | undefined {
  const shown = rowsOf(chip).at(row)?.trimEnd();
  if (shown === undefined || row < 0) {
    return { span, message: `${model.id} has no row ${row}. Rows count from 0, and its last is ${model.rows - 1}.` };
  }
  if (shown === asRendered(text, romOf(model)).trimEnd()) return undefined;
  const reason = chip.registers.displayOn ? '' : ' The display is off.';
  return { span, message: `Row ${row} ${shown ? `shows "${shown}"` : 'is blank'}, not "${text.trimEnd()}".${reason}` };
}

/** Characters that share a code look the same on the glass, such as the Cyrillic and the Latin A. */
function asRendered(text: string, rom: Rom): string {
  return [...text].flatMap((character) => rom.codesOf(character)?.map((code) => rom.characterOf(code)) ?? character).join('');
}

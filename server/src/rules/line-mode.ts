import { describeLines, hexByte } from '../controller/decode';
import { UNDRIVEN, visibleAddresses } from '../models/geometry';
import { functionSetFor } from '../models/instruction-table';
import type { Model } from '../models/types';
import type { BusEvent } from '../timeline/event';
import type { Finding, Fix, Rule, RuleContext } from './rule';
import { factAssumption, qualified, valueAssumption } from './support/assumptions';
import { changeCall, commandFixes, numeralsIn, respelled } from './support/byte-edits';
import { isText } from './support/call-chain';
import { functionSetsInForce } from './support/start-up';
import { glassName, listed } from './support/wording';

const N_BIT = 0x08;
const DL_BIT = 0x10;

export const lineMode: Rule = {
  id: 'line-mode',
  severity: 'error',
  docs: {
    symptom: 'The second row, or the right half of a single row, stays blank, and the rest is too dark.',
    cause: 'The N bit of Function Set says how many lines the controller drives. That follows the wiring of the glass, not its rows: four rows are two lines, and most single rows are two lines side by side.',
    example: 'model 16x2\ninit\nfunction bits=8 lines=1\nprint "Hello"',
    fix: 'Set N as the glass needs: 0x38 or 0x28 for two lines. With a library, give `begin` the right number of rows.',
  },
  check(context) {
    const { model, timeline, glassKnown } = context;
    if (!glassKnown) return [];
    return functionSetsInForce(context)
      .filter(({ value }) => Number((value & N_BIT) !== 0) !== model.correctN.value)
      .map((event) => findingFor(event, timeline.events.find(isText), context));
  },
};

function findingFor(event: BusEvent, firstText: BusEvent | undefined, context: RuleContext): Finding {
  const { model } = context;
  const right = model.correctN.value;
  const wrong = right === 1 ? 0 : 1;
  const message =
    `This sets N=${wrong} (${describeLines(model, wrong)}), but ${glassName(model)} needs N=${right} (${describeLines(model, right)}): ` +
    `${effectOf(model, wrong)}. ${adviceFor(event, context)}`;
  const related = firstText && firstText.index > event.index
    ? [{ span: firstText.origin.call.site.span, message: 'The first text is written here.' }]
    : [];
  return qualified(
    { span: event.origin.call.site.span, message, related, fixes: fixesFor(event, context) },
    valueAssumption(event.origin),
    factAssumption('The N bit that it needs', model.correctN),
  );
}

function effectOf(model: Model, n: 0 | 1): string {
  const addresses = visibleAddresses(model, n, 0);
  if (n === 1) return 'the text is fainter, and only part of DDRAM can be shown';
  if (model.rows === 1) return 'its one row is wired as two halves, and the right half stays blank';
  const blank = model.rowMap.value.map((_, row) => row).filter((row) => addresses[row * model.columns] === UNDRIVEN);
  if (blank.length === 0) return 'the contrast is wrong';
  return `${blank.length > 1 ? `rows ${listed(blank.map(String))} stay` : `row ${blank[0]} stays`} blank (rows count from 0)`;
}

function adviceFor({ value, origin }: BusEvent, { run, model }: RuleContext): string {
  const lines = model.lineModes.value[model.correctN.value].starts.length;
  if (run.language === 'script' && origin.call.site.name === 'function') return `Use lines=${lines}.`;
  if (run.connection?.level === 'library') {
    const [columns, rows] = libraryGlass(model);
    return `Tell the library ${columns} columns and ${rows} ${rows === 1 ? 'row' : 'rows'}.`;
  }
  return `Send ${hexByte(functionSetFor(model, value & DL_BIT ? 8 : 4))} instead of ${hexByte(value)}.`;
}

/** The glass to state to a library. A split row is two rows of half the length. */
function libraryGlass(model: Model): readonly [columns: number, rows: number] {
  const rows = model.rows === 1 ? model.lineModes.value[model.correctN.value].starts.length : model.rows;
  return [(model.columns * model.rows) / rows, rows];
}

function fixesFor(event: BusEvent, context: RuleContext): Fix[] {
  const own = commandFixes(event, event.value ^ N_BIT, context);
  const stated = context.run.declaredGlass?.span;
  if (own.length > 0 || !stated) return own;
  // The glass is stated in `begin` or in the constructor, as two numbers side by side.
  const { columns, rows } = context.run.declaredGlass ?? {};
  const numerals = numeralsIn(stated);
  const at = numerals.findLastIndex(({ value }, index) => value === columns && numerals.at(index + 1)?.value === rows);
  if (at < 0 || !/^\s*,\s*$/.test(stated.file.text.slice(numerals[at].span.end, numerals[at + 1].span.start))) return [];
  return [changeCall(stated, libraryGlass(context.model).map((value, index) => respelled(numerals[at + index], value)))];
}

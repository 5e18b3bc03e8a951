import { describeLines, hexByte } from '../controller/decode';
import { UNDRIVEN, visibleAddresses } from '../models/geometry';
import { functionSetFor } from '../models/instruction-table';
import type { Model } from '../models/types';
import type { BusEvent } from '../timeline/event';
import type { Finding, Rule, RuleContext } from './rule';
import { factAssumption, qualified, valueAssumption } from './support/assumptions';
import { glassName, listed } from './support/wording';

const N_BIT = 0x08;
const DL_BIT = 0x10;
const WAKE_UP_BYTE = 0x30;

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
    const { run, model, timeline, glassKnown } = context;
    if (!glassKnown) return [];
    const { events } = timeline;
    const firstText = events.find(({ instruction, registers }) => instruction === 'write-data' && !registers.inCgram);
    // A run that was broken off may have been about to send the Function Set that counts.
    const reachedEnd = run.stopped.reason !== 'limit' && run.stopped.reason !== 'unsupported';
    const inForce = [firstText && functionSetBefore(events, firstText.index), reachedEnd ? functionSetBefore(events, events.length) : undefined];
    return inForce.flatMap((event) => {
      if (!event || Number((event.value & N_BIT) !== 0) === model.correctN.value || isWakeUp(event, events)) return [];
      return [findingFor(event, firstText, context)];
    });
  },
};

function functionSetBefore(events: readonly BusEvent[], end: number): BusEvent | undefined {
  for (let index = end - 1; index >= 0; index--) {
    if (events[index].instruction === 'function-set') return events[index];
  }
  return undefined;
}

/** On eight wires 0x30 is also a real Function Set. It is a wake-up byte while the start-up has got no further. */
function isWakeUp(event: BusEvent, events: readonly BusEvent[]): boolean {
  return event.wakeUp || (event.value === WAKE_UP_BYTE && events.every(({ instruction }) => instruction === 'function-set'));
}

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
    { span: event.origin.call.site.span, message, related },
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
    const rows = model.rows === 1 ? lines : model.rows;
    return `Tell the library ${(model.columns * model.rows) / rows} columns and ${rows} ${rows === 1 ? 'row' : 'rows'}.`;
  }
  return `Send ${hexByte(functionSetFor(model, value & DL_BIT ? 8 : 4))} instead of ${hexByte(value)}.`;
}

import { cellOf } from '../../models/geometry';
import { type TextEdit, textOf } from '../../source/files';
import type { BusEvent } from '../../timeline/event';
import type { Fix, RuleContext } from '../rule';
import { changeCall, numeralsIn, respelled, soleNumeral } from './byte-edits';

const SET_DDRAM = 0x80;
/** An argument above this cannot be a row, whether rows count from 0 or from 1. */
const LAST_ROW = 4;
const SUM = /^\(?\s*\w+\s*[|+]\s*\w+\s*\)?$/;

/** Moves a Set DDRAM Address to the nearest place where its text is seen whole, or to the nearest start of a row. */
export function addressFixes(event: BusEvent, context: RuleContext): Fix[] {
  const { instruction, registers, origin } = event;
  if (instruction !== 'set-ddram' || origin.assumed || registers.shift !== 0 || !registers.increment) return [];
  const address = event.value & 0x7f;
  const length = textLengthAfter(event, context);
  const segments = context.model.rowMap.value.flat();
  const byDistance = (a: number, b: number): number => Math.abs(a - address) - Math.abs(b - address);
  const fitting = segments.map(({ address: first, cells }) => Math.max(first, Math.min(address, first + cells - length))).sort(byDistance);
  const nextRow = segments.map((segment) => segment.address).filter((first) => first > address).sort(byDistance).slice(0, 1);
  const rowEdit = lastRowEdit(event, context);
  const edits = rowEdit ? [[rowEdit]] : [...new Set([...fitting, ...nextRow])].map((target) => editsFor(event, target, context));
  return edits.flatMap((each) => (each ? [changeCall(origin.call.site.span, each)] : [])).slice(0, 2);
}

function textLengthAfter({ index }: BusEvent, { timeline: { events }, model }: RuleContext): number {
  let length = 1;
  for (let at = index + 1, written = 0; at < events.length && events[at].kind !== 'command' && written < model.columns; at++) {
    if (events[at].kind === 'data' && ++written > length && events[at].value !== 0x20) length = written;
  }
  return length;
}

/** The Arduino libraries' `setCursor(column, row)` with a row that the glass does not have. */
function lastRowEdit({ origin: { call } }: BusEvent, { run, model }: RuleContext): TextEdit | undefined {
  const row = run.connection?.level === 'library' && call.site.name === 'setCursor' ? soleNumeral(call.site.argumentSpans[1]) : undefined;
  return row && row.value >= model.rows && row.value <= LAST_ROW && call.values[0] < model.columns ? respelled(row, model.rows - 1) : undefined;
}

/** Finds the number in the call that the address follows: the byte, the address or the column. */
function editsFor({ value, origin: { call } }: BusEvent, target: number, { model }: RuleContext): TextEdit[] | undefined {
  const address = value & 0x7f;
  const cell = cellOf(model, target);
  const rowStart = cell && model.rowMap.value[cell.row].length === 1 ? target - cell.column : NaN;
  const found = call.site.argumentSpans.flatMap((argument, index) => {
    const sole = soleNumeral(argument);
    const whole = call.values[index];
    const isAddress = whole === value || (whole === address && call.values.length === 1);
    // Some drivers count columns from 1.
    const isColumn = whole > LAST_ROW && call.values.length > 1 && (address - whole === rowStart || address - whole === rowStart - 1);
    if (sole) return isAddress || isColumn ? [respelled(sole, sole.value + target - address)] : [];
    const terms = isAddress && SUM.test(textOf(argument)) ? numeralsIn(argument) : [];
    const last = terms.at(-1);
    // A name as the other term may be a variable, unless it is just the instruction's own bit.
    if (!last || (terms.length === 1 && whole - last.value !== SET_DDRAM)) return [];
    const [rest, changed] = [whole - last.value, last.value + target - address];
    const adds = textOf(argument).includes('+') || (rest & changed) === 0;
    return changed >= 0 && adds && (terms.length === 1 || terms[0].value === rest) ? [respelled(last, changed)] : [];
  });
  return found.length === 1 ? found : undefined;
}

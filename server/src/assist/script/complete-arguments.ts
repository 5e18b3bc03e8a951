import { hexByte } from '../../controller/decode';
import { hasTallFont } from '../../models/instruction-table';
import type { Model } from '../../models/types';
import type { Keyword } from '../../script/keywords';
import type { Token } from '../../script/tokens';
import type { Completion } from '../completion';
import { nameCompletion, visibleAt } from './complete-names';
import { endsInValue, type Place } from './place';
import { FUNCTION_FIELDS } from './statements';

const UNITS = { ms: 'milliseconds', us: 'microseconds', s: 'seconds' };
const PACES = { short: "the model's longest time but for Clear and Home", busy: 'poll the busy flag', none: 'no wait' };
/** A decimal number, and as much of a unit as has been typed. */
const AMOUNT = /^([\d.]+)[um\u00B5\u03BC]?s?$/i;

/** What may come next after a keyword. Unless `asked`, only where the choice is a closed one. */
export function completeArguments(keyword: Keyword, place: Place, model: Model, asked: boolean): Completion[] {
  const tokens = place.before.slice(1);
  const words = tokens.map(({ text }) => text.toLowerCase());
  const values = (from: number): Completion[] => (asked ? completeValue(place, tokens.slice(from)) : []);
  const flags = (...all: string[]): Completion[] => choices(all.filter((flag) => !words.includes(flag)));
  switch (keyword) {
    case 'bus':
      return words.length === 0 ? choices(['4', '8']) : [];
    case 'display':
      return words.length === 0 ? choices(['on', 'off']) : flags('cursor', 'blink');
    case 'entry':
      return words.length === 0 ? choices(['increment', 'decrement']) : flags('shift');
    case 'shift':
      if (words.length === 0) return choices(['display', 'cursor']).map((choice) => (place.goesOn ? choice : { ...choice, text: `${choice.label} `, continues: true }));
      return words.length === 1 ? choices(['left', 'right']) : values(2);
    case 'wait':
    case 'pace':
      return completeTime(keyword === 'wait' ? { busy: PACES.busy } : PACES, place, asked);
    case 'function':
      return completeFunctionSet(place, model, asked);
    case 'load':
      return words.length === 0 ? visibleAt(place, ['glyph']).map(nameCompletion) : [];
    case 'glyph':
      // The brace is far more usual here than a slot.
      if (words.length === 1 && asked) return choices(['slot']);
      return words.at(1) === 'slot' ? values(2) : [];
    case 'const':
      return words.at(1) === '=' ? values(2) : [];
    case 'expect':
      return words.includes(',') ? [] : values(0);
    case 'ddram':
      return [...(asked && words.length === 0 ? rowAddresses(model) : []), ...values(0)];
    case 'goto':
    case 'cgram':
    case 'cmd':
    case 'data':
    case 'nibble':
    case 'repeat':
      return values(0);
    default:
      return [];
  }
}

/** The names that can stand next in an expression, of which `tokens` are typed. */
export function completeValue(place: Place, tokens: readonly Token[]): Completion[] {
  if (endsInValue(tokens) || place.current?.kind === 'number') return [];
  // Slots are given out after these are worked out, so a glyph has no code there yet.
  const beforeSlots = place.topLevel && ['const', 'glyph'].includes(place.before[0].text.toLowerCase());
  return visibleAt(place, beforeSlots ? ['constant'] : ['parameter', 'constant', 'glyph']).map(nameCompletion);
}

function completeTime(words: Readonly<Record<string, string>>, place: Place, asked: boolean): Completion[] {
  const tokens = place.before.slice(1);
  if (place.current?.kind === 'number') {
    const amount = AMOUNT.exec(place.current.text)?.[1];
    return amount === undefined ? [] : described(UNITS).map((unit) => ({ ...unit, label: amount + unit.label }));
  }
  if (tokens.length === 0) return asked || 'short' in words ? [...described(words), ...completeValue(place, tokens)] : [];
  if (!endsInValue(tokens)) return asked ? completeValue(place, tokens) : [];
  const last = tokens[tokens.length - 1];
  const hasUnit = (last.kind === 'number' && /s$/i.test(last.text)) || (last.kind === 'name' && endsInValue(tokens.slice(0, -1)));
  return hasUnit || (tokens.length === 1 && Object.hasOwn(words, last.text.toLowerCase())) ? [] : described(UNITS);
}

function completeFunctionSet(place: Place, model: Model, asked: boolean): Completion[] {
  const tokens = place.before.slice(1);
  const words = tokens.map(({ text }) => text.toLowerCase());
  if (words.length === 0 || words.at(-1) === ',' || endsInValue(tokens)) {
    const line = [...tokens, ...place.after];
    const given = line.filter((_, i) => line.at(i + 1)?.text === '=').map(({ text }) => text.toLowerCase());
    const field = (label: string): Completion =>
      place.after.at(0)?.text === '=' ? { label, kind: 'property' } : { label, kind: 'property', text: `${label}=`, continues: true };
    return FUNCTION_FIELDS.filter((label) => !given.includes(label)).map(field);
  }
  const field = words.at(-1) === '=' ? words.at(-2) : undefined;
  if (field === 'font') return choices(hasTallFont(model) ? ['5x8', '5x10', '5x11'] : ['5x8']);
  const names = asked ? completeValue(place, tokens) : [];
  if (field === 'bits') return [...choices(['8', '4']), ...names];
  if (field !== 'lines') return names;
  const linesAt = (n: number): string => String(model.lineModes.value[n].starts.length);
  const n = model.correctN.value;
  return [{ label: linesAt(n), kind: 'value', detail: `what ${model.id} needs` }, ...choices([linesAt(1 - n)]), ...names];
}

function rowAddresses({ rowMap }: Model): Completion[] {
  return rowMap.value.flatMap((segments, row) => {
    let column = 0;
    return segments.map(({ address, cells }): Completion => {
      const detail = `row ${row}, column ${column}`;
      column += cells;
      return { label: hexByte(address), kind: 'value', detail };
    });
  });
}

function choices(labels: readonly string[]): Completion[] {
  return labels.map((label) => ({ label, kind: 'value' }));
}

function described(details: Readonly<Record<string, string>>): Completion[] {
  return Object.entries(details).map(([label, detail]) => ({ label, kind: 'value', detail }));
}

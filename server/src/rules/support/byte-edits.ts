import { hexByte } from '../../controller/decode';
import type { Model } from '../../models/types';
import { type Span, type TextEdit, textOf } from '../../source/files';
import type { BusEvent } from '../../timeline/event';
import type { Fix, RuleContext } from '../rule';

/** A number as it is written in the source. */
export interface Numeral {
  readonly span: Span;
  readonly value: number;
}

const NUMERAL = /\b(?:0x[\da-f]+|0b[01]+|[1-9]\d*|0)(?=u?l{0,2}\b)/gi;
const FLAGS = /^\(?\s*\w+(\s*\|\s*\w+)*\s*\)?$/;
const [N_BIT, DL_BIT, F_BIT] = [0x08, 0x10, 0x04];

export function numeralsIn(span: Span): Numeral[] {
  return [...textOf(span).matchAll(NUMERAL)].map(({ 0: text, index }) => ({
    span: { file: span.file, start: span.start + index, end: span.start + index + text.length },
    value: Number(text),
  }));
}

/** Undefined unless the argument is one number and nothing else. */
export function soleNumeral(span: Span | undefined): Numeral | undefined {
  return span && /^\w+$/.test(textOf(span)) ? numeralsIn(span).at(0) : undefined;
}

/** Another value in the same base, width and letter case. */
export function respelled({ span }: Numeral, value: number): TextEdit {
  const old = textOf(span);
  const base = /^0x/i.test(old) ? 16 : /^0b/i.test(old) ? 2 : 10;
  if (base === 10) return { span, text: String(value) };
  const digits = value.toString(base).padStart(old.length - 2, '0');
  const sample = /[a-f]/i.test(old.slice(2)) ? old : (/\b0x\d*[a-f]/i.exec(span.file.text)?.[0] ?? '');
  return { span, text: old.slice(0, 2) + (/[a-f]/.test(sample.slice(2)) ? digits : digits.toUpperCase()) };
}

/** The call's text with these edits made. */
export function callWith(call: Span, edits: readonly TextEdit[]): string {
  return edits.reduceRight((text, { span, text: part }) => text.slice(0, span.start - call.start) + part + text.slice(span.end - call.start), textOf(call));
}

/** A fix whose title shows the call as it will read. The edits lie in the call, in order. */
export function changeCall(call: Span, edits: readonly TextEdit[]): Fix {
  return { title: `Change to ${callWith(call, edits).replace(/\s+/g, ' ')}`, edits };
}

/** Makes the call that chose a command send `byte`. There is no fix unless the call spells the command out. */
export function commandFixes(event: BusEvent, byte: number, context: RuleContext): Fix[] {
  const { site } = event.origin.call;
  const isStatement = context.run.language === 'script' && site.name === 'function';
  const edits = event.origin.assumed ? undefined : isStatement ? functionEdits(event, byte, context.model) : argumentEdits(event, byte, context);
  return edits ? [changeCall(site.span, edits)] : [];
}

function argumentEdits({ value, origin: { call } }: BusEvent, byte: number, { timeline }: RuleContext): TextEdit[] | undefined {
  const index = call.values.indexOf(value);
  const argument = call.site.argumentSpans[index] as Span | undefined;
  if (!argument || call.values.lastIndexOf(value) !== index || !FLAGS.test(textOf(argument))) return undefined;
  const sole = soleNumeral(argument);
  if (sole) return [respelled(sole, byte)];
  // A name may be a variable, which stands for other commands at other times.
  if (timeline.events.some(({ origin }) => origin.call.site === call.site && origin.call.values[index] !== value)) return undefined;
  if ((value & ~byte) !== 0) return undefined;
  return [{ span: { ...argument, start: argument.end }, text: ` | ${hexByte(byte & ~value)}` }];
}

/** A script's `function bits=8 lines=2 font=5x10`. */
function functionEdits({ value, origin }: BusEvent, byte: number, model: Model): TextEdit[] | undefined {
  const { span, argumentSpans } = origin.call.site;
  const [bits, lines] = argumentSpans.map(soleNumeral);
  const font = /5x1[01]/i.exec(textOf(span));
  const changed = value ^ byte;
  if (changed === DL_BIT && bits) return [respelled(bits, byte & DL_BIT ? 8 : 4)];
  if (changed === N_BIT && lines) return [respelled(lines, model.lineModes.value[byte & N_BIT ? 1 : 0].starts.length)];
  if (changed === F_BIT && font) return [{ span: { file: span.file, start: span.start + font.index, end: span.start + font.index + font[0].length }, text: '5x8' }];
  return undefined;
}

import { romOf } from '../../models/roms';
import type { Span } from '../../source/files';
import type { BusEvent } from '../../timeline/event';
import type { LiteralPiece } from '../../timeline/literal';
import type { Call } from '../../timeline/run';
import type { RuleContext } from '../rule';
import { chainOf, perRun, textEvents } from './call-chain';
import { isCharacter, sentPieces, type SentPiece } from './sent-literals';
import { misplacedGlyphs, slotOf, writtenSlots } from './uploads';

export const [TAB, LF, CR] = [0x09, 0x0a, 0x0d];

/** A control code that was sent for its effect on a terminal. */
export interface SentControl {
  readonly event: BusEvent;
  readonly span: Span;
  /** The call that added a line ending of its own. */
  readonly addedBy?: Call;
}

const ADDS_LINE_END = /^(println|puts)$/;

export const sentControls = perRun((context): SentControl[] => {
  const text = textEvents(context);
  if (!text.some(({ value }) => value >= 0x07 && value <= CR)) return [];
  const pieces = new Map(sentPieces(context).map((sent) => [sent.events.at(0), sent]));
  const isGlyph = (event: BusEvent): boolean => (writtenSlots(context) & (1 << slotOf(event))) !== 0;
  return text.flatMap((event, index): SentControl | [] => {
    const { value, origin } = event;
    if (value < 0x07 || value > CR) return [];
    const endsLine = value === CR || value === LF;
    const pair = value === CR ? text.slice(index, index + 2) : text.slice(Math.max(0, index - 1), index + 1);
    const isPair = endsLine && pair[0].value === CR && pair.at(1)?.value === LF;
    const call = endsLine ? chainOf(event).find(({ site }) => ADDS_LINE_END.test(site.name)) : undefined;
    const next = text.at((value === CR ? 2 : 1) + index);
    if (call && (isPair || (value === LF && call.site.name === 'puts')) && !(next && chainOf(next).includes(call))) return { event, span: call.site.span, addedBy: call };
    const sent = pieces.get(event);
    // "\b" and "\t" are known tricks for showing glyphs 0 and 1. A number or a numeric escape means just that code.
    if (sent) return sent.piece.kind !== 'octal' && sent.piece.kind !== 'hex' && (endsLine || !isGlyph(event)) ? { event, span: placeOf(sent) } : [];
    return isPair && !origin.assumed && !pair.every(isGlyph) ? { event, span: pair[0].origin.call.site.span } : [];
  });
});

function placeOf({ literal }: SentPiece): Span {
  const spans = literal.pieces.filter(({ kind, bytes }) => kind !== 'octal' && kind !== 'hex' && bytes[0] < 0x20).map(({ span }) => span);
  return joined(spans) ?? literal.span;
}

/** From the first to the last, if all are written in one file and in order. */
export function joined(spans: readonly (Span | undefined)[]): Span | undefined {
  const [first, last] = [spans.at(0), spans.at(-1)];
  return first && last?.file === first.file && last.end > first.start ? { ...first, end: last.end } : first;
}

/** How many digits of a hex escape were meant as its code, if it has taken more. */
export function meantDigits({ kind, text, bytes: [byte] }: LiteralPiece, context: RuleContext): number | undefined {
  if (kind !== 'hex') return undefined;
  const digits = text.slice(2);
  const isBlank = (code: number): boolean => code !== 0x20 && romOf(context.model).characterOf(code) === ' ';
  const startsWithGlyph = /^[1-7][a-f]/i.test(digits) && (writtenSlots(context) & (1 << Number(digits[0]))) !== 0;
  if (startsWithGlyph && isBlank(parseInt(digits.slice(0, 2), 16))) return 1;
  // Leading zeros before a code in the upper half are only padding.
  return digits.length > 2 && !(parseInt(digits, 16) === byte && byte >= 0xa0) ? 2 : undefined;
}

/** Bytes whose fault has a rule of its own, and that no other rule should judge as text. */
export const faultyBytes = perRun((context): ReadonlySet<BusEvent> =>
  new Set([
    ...sentControls(context).map(({ event }) => event),
    ...misplacedGlyphs(context).flatMap(({ rows }) => rows),
    ...sentPieces(context).flatMap(({ piece, events }) => (meantDigits(piece, context) === undefined ? [] : events)),
  ]),
);

/** The bytes of a UTF-8 character after its first: cells that the writer did not count on. */
export const surplusBytes = perRun((context): ReadonlySet<BusEvent> =>
  new Set(sentPieces(context).flatMap(({ piece, events }) => (isCharacter(piece) ? events.slice(1) : []))),
);

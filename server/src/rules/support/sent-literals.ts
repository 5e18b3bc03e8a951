import { type Span, textOf } from '../../source/files';
import { Memo } from '../../source/memo';
import type { BusEvent } from '../../timeline/event';
import type { Literal, LiteralPiece } from '../../timeline/literal';
import { chainOf, encloses, groupedBy, perRun, textEvents } from './call-chain';

/** A piece of a literal, and the bytes on the bus that it became. */
export interface SentPiece {
  readonly literal: Literal;
  readonly piece: LiteralPiece;
  readonly events: readonly BusEvent[];
}

/** A piece with its neighbours, as they would look on the bus. A NUL is found by the byte before it. */
interface Probe {
  readonly literal: Literal;
  readonly piece: LiteralPiece;
  readonly before: readonly number[];
  readonly own: readonly number[];
  readonly after: readonly number[];
  /** The literal is a template, so a match that stops at a conversion is still whole. */
  readonly isTemplate: boolean;
}

/** How many neighbours on each side have to agree. */
const CONTEXT = 4;
const MOST_PROBES = 64;
const LONGEST_LEAD = 400;
const CONVERSION = /%[-+ #0]*[\d*]*(?:\.[\d*]*)?[hlLzjt]*[diuxXocsSfFeEgG%]/g;
/** Statements that write somewhere else. */
const OTHER_OUTPUT = /^\W*(\w*(serial|uart|usart)|ESP_LOG)[\w.]*\s*\(/i;
const [IN_CALL, BY_NAME] = [1000, 100];

export function isCharacter({ kind, text }: LiteralPiece): boolean {
  return kind === 'plain' || text === '\\\\';
}

export function isNul({ bytes }: LiteralPiece): boolean {
  return bytes.length === 1 && bytes[0] === 0;
}

function isNotable(piece: LiteralPiece): boolean {
  const [byte] = piece.bytes;
  if (piece.bytes.length === 0) return false;
  return isCharacter(piece) ? byte < 0x20 || byte === 0x5c || byte > 0x7a : byte < 0x20 || piece.kind !== 'simple-escape';
}

/** The statement that holds a literal, up to the literal. */
export function leadOf({ file, start }: Span): string {
  const text = file.text.slice(Math.max(0, start - LONGEST_LEAD), start).replace(/\/\/.*/g, '');
  return text.slice(text.lastIndexOf(';') + 1).replace(/^[^]*(\)|else)\s*\{/, '');
}

/**
 * Traces bytes on the bus back to literals. Text gets there through variables, buffers and `sprintf`, so it
 * is recognised by its content. Of several literals that fit, the one nearest to the sending call wins.
 */
export const sentPieces = perRun((context): SentPiece[] => {
  const { run } = context;
  const probes = groupedBy((run.literals ?? []).flatMap(probesOf), ({ own, before }) => own.at(0) ?? before.at(-1));
  if (probes.size === 0) return [];
  const text = textEvents(context);
  const closeness = new Map<Literal, Map<unknown, number>>();
  const closenessOf = (literal: Literal, event: BusEvent): number => {
    const known = closeness.get(literal) ?? new Map<unknown, number>();
    const { site } = event.origin.call;
    if (!known.has(site)) closeness.set(literal, known.set(site, rank(literal, event, run.language === 'script')));
    return known.get(site) ?? 0;
  };

  const found: SentPiece[] = [];
  for (let index = 0; index < text.length; index++) {
    const event = text[index];
    const candidates = probes.get(event.value);
    if (!candidates) continue;
    let best: { probe: Probe; score: number } | undefined;
    let tried = 0;
    for (const probe of candidates) {
      if (!fits(probe, text, index)) continue;
      if (++tried > MOST_PROBES) break;
      const near = closenessOf(probe.literal, event);
      const length = probe.before.length + probe.own.length + probe.after.length + Number(probe.isTemplate);
      // One byte alone could come from anywhere.
      if (near < 0 || (near === 0 && length < 2)) continue;
      if (probe.own.length === 0) found.push({ literal: probe.literal, piece: probe.piece, events: [] });
      else if (!best || near + length > best.score) best = { probe, score: near + length };
    }
    if (best) found.push({ literal: best.probe.literal, piece: best.probe.piece, events: text.slice(index, index + best.probe.own.length) });
  }
  return found;
});

const knownProbes = new Memo<Literal, readonly Probe[]>();

function probesOf(literal: Literal): readonly Probe[] {
  let probes = knownProbes.get(literal);
  if (!probes) knownProbes.set(literal, (probes = makeProbes(literal)));
  return probes;
}

function makeProbes(literal: Literal): Probe[] {
  const { pieces } = literal;
  // Of a character constant with several bytes, the last is what is left in a char.
  if (literal.kind === 'character') return pieces.slice(-1).filter(isNotable).map((piece) => ({ literal, piece, before: [], own: piece.bytes.slice(-1), after: [], isTemplate: false }));
  const all = pieces.flatMap(({ bytes }) => bytes);
  const spelled = String.fromCharCode(...all);
  const masked = spelled.replace(CONVERSION, (conversion) => '\0'.repeat(conversion.length));
  const probes: Probe[] = [];
  let end = 0;
  for (const piece of pieces) {
    const start = end;
    end += piece.bytes.length;
    if (!isNotable(piece)) continue;
    const from = Math.max(start - CONTEXT, masked.slice(0, start).lastIndexOf('\0') + 1);
    const to = Math.min(end + CONTEXT, `${masked}\0`.indexOf('\0', end));
    const probe = { literal, piece, before: all.slice(from, start), isTemplate: masked !== spelled };
    if (!isNul(piece)) probes.push({ ...probe, own: piece.bytes, after: all.slice(end, to) });
    else if (probe.before.length > 0) probes.push({ ...probe, own: [], after: [] });
  }
  return probes;
}

function fits({ before, own, after }: Probe, text: readonly BusEvent[], index: number): boolean {
  const start = own.length > 0 ? index : index + 1;
  const has = (bytes: readonly number[], from: number): boolean => bytes.every((byte, offset) => from + offset >= 0 && text.at(from + offset)?.value === byte);
  if (!has(own, start) || !has(before, start - before.length) || !has(after, start + own.length)) return false;
  // A NUL shows in that the call sends nothing more.
  return own.length > 0 || text.at(start)?.origin.call !== text[index].origin.call;
}

/** How surely the call that sent a byte is handed this literal; negative if it is not. */
function rank({ span }: Literal, event: BusEvent, isScript: boolean): number {
  const sites = chainOf(event).map(({ site }) => site);
  if (sites.some((site) => site.argumentSpans.length > 0 && encloses(site.span, span))) return IN_CALL;
  const lead = leadOf(span);
  if (isScript || OTHER_OUTPUT.test(lead)) return -1;
  // An argument that is written out in full owes nothing to any other literal.
  const written = event.origin.call.site.argumentSpans.map((argument) => textOf(argument).replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\b(\d\w*|F|PSTR|byte|char|uint8_t)\b/g, ''));
  const names = new Set(written.join(' ').match(/[a-z_]\w*/gi));
  if (written.length > 0 && names.size === 0) return -1;
  return (lead.match(/[a-z_]\w*/gi) ?? []).some((name) => names.has(name)) ? BY_NAME : 0;
}

import { hexByte } from '../../controller/decode';
import { ROMS } from '../../models/roms';
import type { SourceFile, Span, TextEdit } from '../../source/files';
import { lineEndOf } from '../../source/lines';
import type { Call } from '../../timeline/run';
import type { Fix, RuleContext } from '../rule';
import { callsApart, chainOf, isText, perRun, runsFromEntry } from './call-chain';
import { escapeIn } from './escapes';
import { cursorStatement, insertBeside, ranOnce, receiverOf, senderIn } from './statements';
import { GLYPH_ROWS, writtenSlots } from './uploads';

/** Code that this run did not reach may define glyphs too. */
const DEFINES_GLYPHS = /createChar|cg_?ram|custom_?char/i;

/** Defines a glyph after the start-up, with another ROM's dots, and puts it at each of `places`. */
export function defineGlyph(character: string, places: readonly Span[], context: RuleContext): Fix[] {
  const rows = dotsOf(character);
  const { file } = places[0];
  const slot = freeSlot(context);
  if (!rows || slot === undefined || context.timeline.chip.registers.tallFont) return [];
  const name = `glyph_${(character.codePointAt(0) ?? 0).toString(16).padStart(4, '0')}`;
  if (file.text.includes(name)) return [];
  const isScript = context.run.language === 'script';
  const definition = isScript ? inScript(name, slot, rows, file, context) : (inSketch(name, slot, rows, context) ?? inC(slot, rows, context));
  if (!definition) return [];
  const uses = places.map((span) => ({ span, text: isScript && file.text[span.start - 1] !== "'" ? `{${name}}` : escapeIn(context.run.language, slot) }));
  return [{ title: `Define a glyph for "${character}" in slot ${slot}`, edits: [...definition, ...uses] }];
}

function dotsOf(character: string): readonly number[] | undefined {
  for (const rom of Object.values(ROMS)) {
    const codes = rom.codesOf(character);
    if (codes?.length === 1) return rom.bitmapOf(codes[0]).slice(0, GLYPH_ROWS);
  }
  return undefined;
}

const filesOf = ({ timeline }: RuleContext): SourceFile[] => [...new Set(timeline.events.map(({ origin }) => origin.call.site.span.file))];

/** A bit for each slot that is written, shown, or named in the text. */
export function takenSlots(context: RuleContext): number {
  let taken = writtenSlots(context);
  for (const event of context.timeline.events) if (isText(event) && event.value < 0x10) taken |= 1 << (event.value & 7);
  for (const { text } of filesOf(context)) {
    for (const [, slot] of text.matchAll(/(?:createChar\s*\(|\bslot)\s*([0-7])\b/gi)) taken |= 1 << Number(slot);
  }
  return taken;
}

/** From the top, since programs count up from 0. Slot 0 would end a string. */
const freeSlot = perRun((context): number | undefined => {
  const { run, timeline } = context;
  if (!timeline.events.slice(0, 1).some((event) => runsFromEntry(event, context))) return undefined;
  const taken = takenSlots(context);
  for (const { text } of filesOf(context)) {
    if (run.language === 'script' && (text.match(/^\s*glyph\b/gim)?.length ?? 0) >= 8) return undefined;
    if (run.language === 'arduino' && taken === 0 && DEFINES_GLYPHS.test(text)) return undefined;
  }
  return [7, 6, 5, 4, 3, 2, 1].find((slot) => !(taken & (1 << slot)));
});

function inScript(name: string, slot: number, rows: readonly number[], file: SourceFile, context: RuleContext): TextEdit[] | undefined {
  const init = context.timeline.events.find(({ origin: { call } }) => call.site.name === 'init' && !call.caller)?.origin.call;
  if (!init || file.text[init.site.span.start - 1]?.match(/[ \t]/)) return undefined;
  const dots = rows.map((row) => `  ${row.toString(2).padStart(5, '0').replaceAll('0', '.').replaceAll('1', '#')}`);
  return insertBeside(init, 'after', [[`glyph ${name} slot ${slot} {`, ...dots, '}'].join(lineEndOf(file)), `load ${name}`, 'goto 0, 0'], context);
}

/** The library's `begin` or `init`, after which a glyph can be defined. */
export function placeInSketch(context: RuleContext): { call: Call; receiver: string } | undefined {
  const start = context.timeline.events.findLast(({ instruction }) => instruction === 'function-set');
  const begin = start && chainOf(start).findLast((call) => /^(begin|init)$/.test(call.site.name) && receiverOf(call, context));
  const receiver = begin && receiverOf(begin, context);
  return begin && receiver ? { call: begin, receiver } : undefined;
}

function inSketch(name: string, slot: number, rows: readonly number[], context: RuleContext): TextEdit[] | undefined {
  const place = placeInSketch(context);
  if (!place) return undefined;
  const { call, receiver } = place;
  const lines = [`byte ${name}[8] = {${rows.map((row) => hexByte(row)).join(', ')}};`, `${receiver}createChar(${slot}, ${name});`, `${receiver}setCursor(0, 0);`];
  return insertBeside(call, 'after', lines, context);
}

/** Before the call that writes the first text: there the start-up is over and the controller is ready. */
const placeInC = perRun((context) => {
  const { events } = context.timeline;
  const first = events.find(isText);
  const start = events.findLast(({ index, instruction }) => index < (first?.index ?? 0) && instruction === 'function-set');
  const call = first && (start ? callsApart(first, start) : chainOf(first)).findLast(({ caller }) => caller);
  if (!call || !first.registers.increment || !ranOnce(call, context)) return undefined;
  const { file } = call.site.span;
  const [command, data] = [senderIn(file, 'command', context), senderIn(file, 'data', context)];
  const entered = events.find((event) => chainOf(event).includes(call));
  const restore = entered && !entered.registers.inCgram ? cursorStatement(entered.address, call, context) : undefined;
  return command && data && restore ? { call, command, data, restore } : undefined;
});

function inC(slot: number, rows: readonly number[], context: RuleContext): TextEdit[] | undefined {
  const place = placeInC(context);
  if (!place) return undefined;
  const lines = [`${place.command}(${hexByte(0x40 | (slot << 3))});`, ...rows.map((row) => `${place.data}(${hexByte(row)});`), place.restore];
  return insertBeside(place.call, 'before', lines, context);
}

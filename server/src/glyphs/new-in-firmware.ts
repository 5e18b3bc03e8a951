import { hexByte } from '../controller/decode';
import { lex } from '../firmware/preprocess/lexer';
import { endOfLine } from '../firmware/preprocess/preprocessor';
import { spanOf, type Token } from '../firmware/preprocess/token';
import { SKETCHES } from '../firmware/program/project';
import type { RuleContext } from '../rules/rule';
import { callWith, respelled, soleNumeral } from '../rules/support/byte-edits';
import { chainOf } from '../rules/support/call-chain';
import { placeInSketch } from '../rules/support/define-glyph';
import { insertBeside, ranOnce } from '../rules/support/statements';
import { GLYPH_ROWS, TALL_GLYPH_ROWS } from '../script/parse';
import { type SourceFile, type Span, type TextEdit, textOf } from '../source/files';
import { extensionOf } from '../source/paths';
import { placesIn, type Sender, sendersFor } from './c-driver';
import type { Glyph } from './glyph';
import { aboveComments, type Addition, CGRAM_FULL, freeSlots, indentOf, lineOutside, paragraphAt, type Site } from './placing';
import { respell } from './spelling';

/** The code that loads a glyph, and the array that this code takes. */
interface Loader {
  readonly edits: readonly TextEdit[];
  /** All before the `=`. */
  readonly head: string;
  readonly height: number;
}

/** Each costs a run of the program. */
const MAX_TRIALS = 8;
/** Line feed, form feed and the like are among them, which a routine for text may act on and not send. */
const TRIAL_ROWS = [0x0a, 0x0c, 0x0d, 0x00, 0x08, 0x09, 0x1f, 0x01, 0x02, 0x1b, 0x07];

export function addToFirmware(site: Site): Addition {
  const { file, name, context, isTall } = site;
  // From the top, since programs count up from 0, also in code that did not run.
  const slot = freeSlots(site.taken, isTall).at(-1);
  const ways = context && slot !== undefined ? [withLibrary(site, slot, context), likeAnother(site, slot, context), ...byteByByte(site, slot, context)] : [];
  const candidates = ways.filter((way): way is Loader => way?.edits.every(({ span }) => span.file === file) === true).slice(0, MAX_TRIALS);
  const loader = candidates.find((way) => site.works([arrayEdit(site, way, TRIAL_ROWS), ...way.edits]));
  if (loader) return { edits: [arrayEdit(site, loader), ...loader.edits] };

  const height = isTall ? TALL_GLYPH_ROWS : GLYPH_ROWS;
  const head = isSketch(file) ? `byte ${name}[${height}]` : `static const ${byteType(file)} ${name}[${height}]`;
  const edits = [arrayEdit(site, { edits: [], head, height })];
  if (slot === undefined) return { edits, warning: CGRAM_FULL };
  const why = context ? 'LCD Lens found no safe way to write CGRAM from this file' : 'This file starts no display';
  return { edits, warning: `${why}, so ${name} is not loaded yet. Load it after the start-up, then set the cursor.` };
}

function arrayEdit(site: Site, { edits, head, height }: Loader, rows: readonly number[] = []): TextEdit {
  const { file, offset } = site;
  const { tokens, comments } = lex(file);
  const items = [...topLevelItems(tokens), ...comments].sort((a, b) => a.start - b.start);
  // C needs the array above its use, and some compilers take no declaration among statements.
  const wanted = Math.min(Math.max(offset, afterLeadingIncludes(tokens)), edits.at(0)?.span.start ?? Infinity);
  const at = aboveComments(file, lineOutside(file, wanted, items), comments);
  return paragraphAt(file, at, arrayLines(head, Array.from({ length: height }, (_, row) => rows.at(row) ?? 0), site));
}

function withLibrary({ name, isTall }: Site, slot: number, context: RuleContext): Loader | undefined {
  const place = placeInSketch(context);
  // The libraries send eight rows, whatever the font.
  const lines = place && [`${place.receiver}createChar(${isTall ? slot * 2 : slot}, ${name});`, `${place.receiver}setCursor(0, 0);`];
  const edits = place && lines && insertBeside(place.call, 'after', lines, context);
  return edits && { edits, head: `byte ${name}[${GLYPH_ROWS}]`, height: GLYPH_ROWS };
}

/** A copy of a call that loads another glyph. It goes before that call, so what brings the cursor back serves both. */
function likeAnother({ file, name, found }: Site, slot: number, context: RuleContext): Loader | undefined {
  for (const { glyph, first, slot: used } of found.loads) {
    if (!glyph || first.origin.guarded) continue;
    for (const call of chainOf(first)) {
      const { span, argumentSpans } = call.site;
      const array = argumentSpans.find((argument) => textOf(argument) === glyph.declaration.name);
      const numbers = argumentSpans.flatMap((argument) => soleNumeral(argument) ?? []);
      if (span.file !== file || glyph.name !== glyph.declaration.name || !array || numbers.length !== 1 || numbers[0].value !== used || !ranOnce(call, context)) continue;
      const copy = callWith(span, [respelled(numbers[0], slot), { span: array, text: name }].sort((a, b) => a.span.start - b.span.start));
      const edits = insertBeside(call, 'before', [copy.endsWith(';') ? copy : `${copy};`], context);
      const head = headLike(glyph, name);
      if (edits && head) return { edits, head, height: glyph.rows.length };
    }
  }
  return undefined;
}

/** The routine may need `PROGMEM`, or an array that is not `const`. */
function headLike({ declaration: { span, nameSpan } }: Glyph, name: string): string | undefined {
  const [before, after] = [span.file.text.slice(span.start, nameSpan.start), span.file.text.slice(nameSpan.end, span.end)];
  return before === '' ? undefined : before + name + after.slice(0, after.search(/\s*[={]/));
}

function byteByByte({ file, sources, name, isTall }: Site, slot: number, context: RuleContext): Loader[] {
  const height = isTall ? TALL_GLYPH_ROWS : GLYPH_ROWS;
  const type = byteType(file);
  const indent = indentOf(file);
  // The compilers of small chips often know only C89.
  const declaresInFor = lex(file).tokens.some(({ text }, at, all) => text === 'for' && all[at + 2]?.kind === 'name' && all[at + 3]?.kind === 'name');
  const linesOf = (command: Sender, data: Sender, address: number): string[] => {
    const rest = `row < ${height}; row++) ${data(`${name}[row]`)}`;
    const loop = declaresInFor ? [`for (${type} row = 0; ${rest}`] : ['{', `${indent}${type} row;`, `${indent}for (row = 0; ${rest}`, '}'];
    return [command(hexByte(0x40 | (slot << (isTall ? 4 : 3)))), ...loop, command(hexByte(0x80 | address))];
  };
  const [commands, datas] = (['command', 'data'] as const).map((kind) => sendersFor(file, sources, kind, context).slice(0, 2));
  const places = placesIn(file, context);
  return commands.flatMap((command) =>
    datas.flatMap((data) =>
      places.flatMap(({ call, side, address }) => {
        const edits = insertBeside(call, side, linesOf(command, data, address), context);
        return edits ? [{ edits, head: `static const ${type} ${name}[${height}]`, height }] : [];
      }),
    ),
  );
}

const isSketch = ({ path }: SourceFile): boolean => SKETCHES.has(extensionOf(path));
const byteType = (file: SourceFile): string => (lex(file).tokens.some(({ text }) => text === 'uint8_t') ? 'uint8_t' : 'unsigned char');

/** Spelled and laid out as the nearest glyph is. With none, a sketch gets binary rows and C gets hex, which every compiler reads. */
function arrayLines(head: string, rows: readonly number[], { file, offset, found }: Site): string[] {
  const near = found.glyphs.findLast(({ span }) => span.start <= offset) ?? found.glyphs.at(0);
  const spans = near?.rows.flatMap((row) => (row.kind === 'number' ? [row.span] : [])) ?? [];
  const numerals = spans.map(textOf);
  const sample = numerals.find((text) => text !== '0') ?? (isSketch(file) ? '0b00000' : '0x00');
  const written = rows.map((value) => respell(sample, value, numerals));
  const isUpright = spans.length > 1 ? /[\r\n]/.test(file.text.slice(spans[0].end, spans[1].start)) : isSketch(file);
  if (!isUpright) return [`${head} = {${written.join(', ')}};`];
  return [`${head} = {`, ...written.map((text, row) => indentOf(file) + text + (row < rows.length - 1 ? ',' : '')), '};'];
}

/** The array's type may come from one of them. */
function afterLeadingIncludes(tokens: readonly Token[]): number {
  let offset = 0;
  for (let at = 0; tokens[at]?.text === '#' && tokens[at + 1]?.text === 'include'; at = endOfLine(tokens, at)) {
    const { file, end } = tokens[endOfLine(tokens, at) - 1];
    const lineEnd = /\r\n?|\n/.exec(file.text.slice(end));
    if (lineEnd) offset = end + lineEnd.index + lineEnd[0].length;
  }
  return offset;
}

/** Each directive, declaration and function outside all braces. */
function topLevelItems(tokens: readonly Token[]): Span[] {
  const items: Span[] = [];
  let first: Token | undefined;
  for (let at = 0, depth = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.text === '#' && token.startsLine) {
      at = endOfLine(tokens, at) - 1;
      items.push(spanOf(token, tokens[at]));
      continue;
    }
    first ??= token;
    depth = Math.max(0, depth + Number(token.text === '{') - Number(token.text === '}'));
    const next = tokens.at(at + 1);
    if (next && (depth > 0 || !(token.text === ';' || (token.text === '}' && next.startsLine && next.text !== ';')))) continue;
    items.push(spanOf(first, token));
    first = undefined;
  }
  return items;
}

import { hexByte } from '../controller/decode';
import { lex } from '../firmware/preprocess/lexer';
import { endOfLine } from '../firmware/preprocess/preprocessor';
import { spanOf, textOf, type Token } from '../firmware/preprocess/token';
import { SKETCHES } from '../firmware/program/project';
import type { RuleContext } from '../rules/rule';
import { callWith, respelled, soleNumeral } from '../rules/support/byte-edits';
import { chainOf } from '../rules/support/call-chain';
import { placeInC, placeInSketch } from '../rules/support/define-glyph';
import { insertBeside, ranOnce } from '../rules/support/statements';
import { GLYPH_ROWS, TALL_GLYPH_ROWS } from '../script/parse';
import type { SourceFile, Span, TextEdit } from '../source/files';
import { extensionOf } from '../source/paths';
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

export function addToFirmware(site: Site): Addition {
  const { file, offset, name, context, isTall } = site;
  // From the top, since programs count up from 0, also in code that did not run.
  const slot = freeSlots(site.taken, isTall).at(-1);
  const tried = context && slot !== undefined ? [withLibrary, likeAnother, byteByByte].map((way) => way(site, slot, context)) : [];
  const loader = tried.find((each) => each?.edits.every(({ span }) => span.file === file));
  const { tokens, comments } = lex(file);
  const items = [...topLevelItems(tokens), ...comments].sort((a, b) => a.start - b.start);
  // C needs the array above its use, and some compilers take no declaration among statements.
  const wanted = Math.min(Math.max(offset, afterLeadingIncludes(tokens)), loader?.edits[0].span.start ?? Infinity);
  const at = aboveComments(file, lineOutside(file, wanted, items), comments);
  const height = loader?.height ?? (isTall ? TALL_GLYPH_ROWS : GLYPH_ROWS);
  const head = loader?.head ?? (isSketch(file) ? `byte ${name}[${height}]` : `static const ${byteType(file)} ${name}[${height}]`);
  const edits = [paragraphAt(file, at, arrayLines(head, height, site)), ...(loader?.edits ?? [])];
  if (loader) return { edits };
  if (slot === undefined) return { edits, warning: CGRAM_FULL };
  const why = context ? 'LCD Lens found no place in this file that runs once after the display has started' : 'This file starts no display';
  return { edits, warning: `${why}, so ${name} is not loaded yet. Write it to CGRAM after the start-up, then set the cursor.` };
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

function byteByByte({ file, name, isTall }: Site, slot: number, context: RuleContext): Loader | undefined {
  const place = placeInC(context);
  if (!place) return undefined;
  const height = isTall ? TALL_GLYPH_ROWS : GLYPH_ROWS;
  const type = byteType(file);
  const rest = `row < ${height}; row++) ${place.data}(${name}[row]);`;
  // The compilers of small chips often know only C89.
  const declaresInFor = lex(file).tokens.some(({ text }, at, all) => text === 'for' && all[at + 2]?.kind === 'name' && all[at + 3]?.kind === 'name');
  const loop = declaresInFor ? [`for (${type} row = 0; ${rest}`] : ['{', `${indentOf(file)}${type} row;`, `${indentOf(file)}for (row = 0; ${rest}`, '}'];
  const edits = insertBeside(place.call, 'before', [`${place.command}(${hexByte(0x40 | (slot << (isTall ? 4 : 3)))});`, ...loop, place.restore], context);
  return edits && { edits, head: `static const ${type} ${name}[${height}]`, height };
}

const isSketch = ({ path }: SourceFile): boolean => SKETCHES.has(extensionOf(path));
const byteType = (file: SourceFile): string => (lex(file).tokens.some(({ text }) => text === 'uint8_t') ? 'uint8_t' : 'unsigned char');

/** Spelled and laid out as the nearest glyph is. With none, a sketch gets binary rows and C gets hex, which every compiler reads. */
function arrayLines(head: string, height: number, { file, offset, found }: Site): string[] {
  const near = found.glyphs.findLast(({ span }) => span.start <= offset) ?? found.glyphs.at(0);
  const spans = near?.rows.flatMap((row) => (row.kind === 'number' ? [row.span] : [])) ?? [];
  const numerals = spans.map(textOf);
  const zero = respell(numerals.find((text) => text !== '0') ?? (isSketch(file) ? '0b00000' : '0x00'), 0, numerals);
  const isUpright = spans.length > 1 ? /[\r\n]/.test(file.text.slice(spans[0].end, spans[1].start)) : isSketch(file);
  const zeros = Array.from({ length: height }, () => zero);
  if (!isUpright) return [`${head} = {${zeros.join(', ')}};`];
  return [`${head} = {`, ...zeros.map((text, row) => indentOf(file) + text + (row < height - 1 ? ',' : '')), '};'];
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

import { hexByte } from '../controller/decode';
import { lex } from '../firmware/preprocess/lexer';
import type { Rom } from '../models/roms';
import { escapeIn } from '../rules/support/escapes';
import { leadOf } from '../rules/support/sent-literals';
import { tokensOf } from '../script/tokens';
import type { Span, TextEdit } from '../source/files';

type Language = 'script' | 'c';

interface Token {
  readonly kind: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** What stands between a pair of quotes. */
interface Quoted extends Span {
  readonly kind: 'string' | 'character' | 'raw';
}

/** The pieces of quoted text that must not be split: escapes, and a script's braces. */
const PIECE: Readonly<Record<Language, RegExp>> = {
  script: /\\(?:x[\da-f]{1,2}|[0-7]{1,3}|u[\da-f]{4}|[^])|\{\{|\}\}|\{[\p{L}\p{N}_]+\}|[^]/giu,
  c: /\\(?:x[\da-f]+|[0-7]{1,3}|u[\da-f]{4}|[^])|[^]/giu,
};
/** A piece that would join with the character after it. */
const JOINS: Readonly<Record<Language, RegExp>> = {
  script: /^(\\x[\da-f]{2}|\\[0-7]{2,3})$/i,
  c: /^(\\x[\da-f]+|\\[0-7]{2,3})$/i,
};
/** A script's lexer takes these for quotes. */
const CURLY_QUOTES = '“”„‘’';

/** The edit that puts a character code at `selection`, spelled for that place. Undefined if the place cannot hold it. */
export function insertCode(selection: Span, code: number, rom: Rom, language: Language): TextEdit | undefined {
  const { file } = selection;
  const tokens: readonly Token[] = language === 'script' ? tokensOf({ file, start: 0, end: file.text.length }) : lex(file).tokens;
  const quoted = quotedAt(selection, tokens);
  if (!quoted) return asNumber(selection, code, tokens);
  const character = rom.characterOf(code);
  const isAscii = code >= 0x20 && code < 0x7f && character === String.fromCharCode(code);
  if (quoted.kind === 'raw') return isAscii ? { span: selection, text: character } : undefined;

  // Only a script is encoded through the ROM, and then a character leads to the first code that draws it.
  const isEncoded = language === 'script' && file.encoding === 'utf-8' && rom.codesOf(character)?.join() === String(code);
  const plain = isAscii || (isEncoded && !CURLY_QUOTES.includes(character)) ? character : undefined;
  if (quoted.kind === 'character') {
    // The closing quote ends a hex escape, and hex is how the chart is read.
    return { span: quoted, text: plain?.replace(/['\\]/, '\\$&') ?? `\\x${hexByte(code).slice(2)}` };
  }

  const { span, before } = betweenPieces(selection, quoted, language);
  // A NUL would end a C string. Codes 8 to 15 repeat 0 to 7.
  if (plain === undefined || JOINS[language].test(before + plain)) return { span, text: escapeIn(language, language === 'c' && code === 0 ? 8 : code) };
  if (language === 'c' && plain === '%' && /printf/i.test(leadOf(quoted)) && !leadOf(quoted).slice(0, -1).includes('"')) return { span, text: '%%' };
  return { span, text: plain.replace(language === 'script' ? /["\\{}]/ : /["\\]/, '\\$&') };
}

function quotedAt({ file, start, end }: Span, tokens: readonly Token[]): Quoted | undefined {
  const index = tokens.findLastIndex((token) => token.start < start);
  const token = tokens.at(index);
  if (index < 0 || !token) return undefined;
  const lineEnd = start + file.text.slice(start).search(/[\r\n]|$/);
  // C's lexer gives a quote that is never closed as a token of its own.
  const open = tokens.findLast((other) => other.start < start && other.kind === 'other' && /^["']$/.test(other.text));
  if (open && !/[\r\n]/.test(file.text.slice(open.end, start)) && end <= lineEnd) {
    return { file, start: open.end, end, kind: open.text === '"' ? 'string' : 'character' };
  }
  if (token.kind !== 'string' && token.kind !== 'character') return undefined;
  const isClosed = !('closed' in token) || token.closed === true;
  const inside = { file, start: token.start + token.text.search(/["'\u2018\u2019\u201C-\u201E]/) + 1, end: token.end - Number(isClosed) };
  if (start < inside.start || end > inside.end) return undefined;
  return { ...inside, kind: token.text.startsWith('R"') ? 'raw' : token.kind };
}

/** A cursor inside a piece moves to its end, and a selection grows to take in whole pieces. */
function betweenPieces(selection: Span, quoted: Quoted, language: Language): { span: Span; before: string } {
  const { file } = selection;
  const pieces = [...file.text.slice(quoted.start, quoted.end).matchAll(PIECE[language])];
  const edges = [...pieces.map(({ index }) => quoted.start + index), quoted.end];
  const end = edges.find((edge) => edge >= selection.end) ?? quoted.end;
  const start = selection.start === selection.end ? end : (edges.findLast((edge) => edge <= selection.start) ?? end);
  return { span: { file, start, end }, before: pieces[edges.indexOf(start) - 1]?.[0] ?? '' };
}

/** After a value it goes on with the list, and inside a number it takes that number's place. */
function asNumber(selection: Span, code: number, tokens: readonly Token[]): TextEdit {
  const { file, start, end } = selection;
  const number = hexByte(code);
  if (start < end) return { span: selection, text: number };
  const isValue = ({ kind }: Token): boolean => kind === 'number' || kind === 'character';
  const left = tokens.find((token) => token.start < start && start <= token.end);
  const right = tokens.find((token) => token.start === start);
  if (left?.kind === 'number' && start < left.end) return { span: { file, start: left.start, end: left.end }, text: number };
  if (left?.kind === 'name') return { span: { file, start: left.end, end: left.end }, text: ` ${number}` };
  if (left && isValue(left)) return { span: selection, text: `, ${number}` };
  return { span: selection, text: right && (isValue(right) || right.kind === 'name') ? `${number}, ` : number };
}

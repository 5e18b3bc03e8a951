import type { SourceFile, Span } from '../../source/files';
import { baseName } from '../../source/paths';
import { grouped, LimitError, LIMITS } from '../limits';
import type { Token, TokenKind } from './token';
import { wordAt } from './words';

export interface Lexed {
  readonly tokens: readonly Token[];
  /** With their `//` or slash-star marks. */
  readonly comments: readonly Span[];
}

const LF = 10;
const CR = 13;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;
const LITERAL_PREFIXES = new Set(['L', 'u', 'U', 'u8']);
const SINGLE = new Set([...'(){}[];,~?'].map((character) => character.charCodeAt(0)));
const LONG_PUNCTUATORS = new Set('<<= >>= ... -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= ## ::'.split(' '));

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
// No-break spaces come with code pasted from web pages, and Ctrl+Z ends old DOS files.
const isSpace = (code: number): boolean => code <= 32 || code === 0xa0 || code === 0xfeff;
const isLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36 || (code > 0xbf && code !== 0xfeff);
const isInName = (code: number): boolean => isLetter(code) || isDigit(code);

/** `from` is 0, or the first token of a line. The scan ends early at the first token of a line that `stopsAt` accepts. */
export function scan(file: SourceFile, from = 0, stopsAt?: (start: number) => boolean): Lexed {
  const { text } = file;
  if (file.refusal !== undefined) throw new LimitError(`${baseName(file.path)} is not read: ${file.refusal}.`, { file, start: 0, end: 0 });
  if (text.length > LIMITS.fileCharacters) {
    throw new LimitError(`${baseName(file.path)} is past the size limit of ${grouped(LIMITS.fileCharacters)} characters.`, { file, start: 0, end: 0 });
  }
  const tokens: Token[] = [];
  const comments: Span[] = [];
  let startsLine = true;
  let afterSpace = from > 0;
  for (let start = from, end: number; start < text.length; start = end) {
    const code = text.charCodeAt(start);
    end = start + 1;
    if (isSpace(code)) {
      startsLine ||= code === LF || code === CR;
      afterSpace = true;
      continue;
    }
    const next = end < text.length ? text.charCodeAt(end) : 0;
    if (code === SLASH && (next === SLASH || next === STAR)) {
      end = next === SLASH ? endOfLineComment(text, start) : text.indexOf('*/', start + 2) + 2;
      if (end < start + 2) end = text.length;
      if (comments.push({ file, start, end }) > LIMITS.tokens) throw tooManyTokens({ file, start, end });
      afterSpace = true;
      continue;
    }
    if (code === BACKSLASH && endOfSplice(text, start) > start) {
      end = endOfSplice(text, start);
      continue;
    }
    if (startsLine && afterSpace && stopsAt?.(start)) break;
    let kind: TokenKind = 'punctuator';
    if (isLetter(code)) {
      kind = 'name';
      while (end < text.length && isInName(text.charCodeAt(end))) end++;
      const closed = text.charCodeAt(end) === QUOTE ? endOfPrefixedString(text, start, end) : 0;
      if (closed > 0) [kind, end] = ['string', closed];
    } else if (isDigit(code) || (code === DOT && isDigit(next))) {
      kind = 'number';
      end = endOfNumber(text, end);
    } else if (code === QUOTE || code === APOSTROPHE) {
      const closed = endOfQuoted(text, start);
      kind = closed === 0 ? 'other' : code === QUOTE ? 'string' : 'character';
      end = closed || end;
    } else if (!SINGLE.has(code) && next > 32 && !isInName(next)) {
      if (LONG_PUNCTUATORS.has(text.slice(start, start + 3))) end = Math.min(start + 3, text.length);
      else if (LONG_PUNCTUATORS.has(text.slice(start, start + 2))) end = start + 2;
    }
    tokens.push({ kind, text: wordAt(text, start, end), file, start, end, startsLine, afterSpace, spelling: undefined, painted: false });
    if (tokens.length + comments.length > LIMITS.tokens) throw tooManyTokens({ file, start, end });
    startsLine = afterSpace = false;
  }
  return { tokens, comments };
}

function tooManyTokens(span: Span): LimitError {
  return new LimitError(`${baseName(span.file.path)} is past the limit of ${grouped(LIMITS.tokens)} tokens.`, span);
}

/** Just past a backslash that joins two lines, or `at` if it joins none. Compilers allow blanks after it. */
function endOfSplice(text: string, at: number): number {
  let end = at + 1;
  while (text[end] === ' ' || text[end] === '\t') end++;
  if (text.charCodeAt(end) === CR) return text.charCodeAt(end + 1) === LF ? end + 2 : end + 1;
  return text.charCodeAt(end) === LF ? end + 1 : at;
}

function endOfLineComment(text: string, start: number): number {
  let end = start;
  while (end < text.length) {
    const code = text.charCodeAt(end);
    if (code === LF || code === CR) break;
    end = code === BACKSLASH ? Math.max(endOfSplice(text, end), end + 1) : end + 1;
  }
  return end;
}

function endOfNumber(text: string, from: number): number {
  for (let end = from; ; end++) {
    const code = text.charCodeAt(end);
    if (isDigit(code) || isLetter(code) || code === DOT) continue;
    if (code === APOSTROPHE && isDigit(text.charCodeAt(end + 1))) continue;
    const exponent = text[from] === 'x' || text[from] === 'X' ? 'pP' : 'eE';
    if ((text[end] !== '+' && text[end] !== '-') || !exponent.includes(text[end - 1])) return end;
  }
}

/** Just past the closing quote, or 0 if the line ends first. */
function endOfQuoted(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === LF || code === CR) break;
    at = code === BACKSLASH ? Math.max(endOfSplice(text, at), at + 2) : at + 1;
  }
  return 0;
}

function endOfPrefixedString(text: string, start: number, quote: number): number {
  const prefix = text.slice(start, quote);
  if (prefix !== 'R') return LITERAL_PREFIXES.has(prefix) ? endOfQuoted(text, quote) : 0;
  const open = text.slice(quote, quote + 18).search(/[(\s]/);
  if (text[quote + open] !== '(') return 0;
  const closer = `)${text.slice(quote + 1, quote + open)}"`;
  const close = text.indexOf(closer, quote);
  return close < 0 ? text.length : close + closer.length;
}

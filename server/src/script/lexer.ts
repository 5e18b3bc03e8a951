import { quoted } from '../settings/suggest';
import type { SourceFile, Span } from '../source/files';
import { type Fault, syntaxFault } from './fault';

/** A `number` is everything that starts like one, such as `1.5ms`; the parser takes it apart. */
export type TokenKind = 'name' | 'number' | 'string' | 'character' | 'symbol' | 'newline' | 'end';

const SPACE = /(?:[^\S\r\n]|[\u200B-\u200D\u2060])+/y;
const REST_OF_LINE = /[^\r\n]*/y;
const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
const NUMBER = /0[xX]\w*|[\d.]+(?:[eE][+-]\d)?[\p{L}\d_.]*/uy;
const SYMBOL = /<<|>>|<=|>=|==|!=|&&|\|\||\/\*|[^]/uy;
const STATEMENT_END = /\s*?(?:[\r\n};]|\/\/|$)/y;
const WORD = /(?:(?!\/\/)[^\s{};\u200B-\u200D\u2060])*/y;

// Word processors and web pages turn quotes into curly ones.
const DOUBLE_QUOTES = '"“”„';
const SINGLE_QUOTES = "'‘’";

const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '–': 'an en dash (U+2013), not a minus sign',
  '—': 'an em dash (U+2014), not a minus sign',
  '−': 'a typeset minus (U+2212), not "-"',
  '×': 'a multiplication sign (U+00D7), not "x" or "*"',
};

/** Holds one token at a time, since model ids and glyph rows are read as plain words when the parser asks. */
export class Lexer {
  kind: TokenKind = 'newline';
  text = '';
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** For a string or character: its closing quote was found. */
  closed = true;
  readonly comments: Span[] = [];

  constructor(readonly file: SourceFile) {
    this.next();
  }

  next(): void {
    const source = this.file.text;
    this.previousEnd = this.end;
    let at = this.end;
    while (source.charCodeAt(at) === 32) at++;
    const code = source.charCodeAt(at);
    if ((code < 32 && code !== 10) || code > 126) at = this.matchEnd(SPACE, at);
    if (source.charCodeAt(at) === 47 && source.charCodeAt(at + 1) === 47) {
      this.comments.push({ file: this.file, start: at, end: (at = this.matchEnd(REST_OF_LINE, at)) });
    }
    this.start = at;
    if (at >= source.length) return this.set('end', at);
    const first = source[at];
    if (first === '\n' || first === '\r') return this.set('newline', at + 1);
    if (isDigit(first) || (first === '.' && isDigit(source[at + 1]))) return this.set('number', this.matchEnd(NUMBER, at));
    const nameEnd = first < 'A' ? at : this.nameEnd(at);
    if (nameEnd > at) return this.set('name', nameEnd);
    if (DOUBLE_QUOTES.includes(first)) return this.set('string', this.quoteEnd(DOUBLE_QUOTES));
    if (SINGLE_QUOTES.includes(first)) return this.set('character', this.quoteEnd(SINGLE_QUOTES));
    this.set('symbol', this.matchEnd(SYMBOL, at));
  }

  /** Stretches the current token to the next space, brace or comment. */
  widenToWord(): void {
    const end = this.matchEnd(WORD, this.start);
    if (end > this.start) this.set('name', end);
  }

  /** Steps back, as if a line ended at `offset`; what follows is read again. */
  endLineAt(offset: number): void {
    while ((this.comments.at(-1)?.start ?? -1) >= offset) this.comments.pop();
    this.start = this.previousEnd = offset;
    this.set('newline', offset);
  }

  span(): Span {
    return { file: this.file, start: this.start, end: this.end };
  }

  /** From `start` to the end of the last token that was taken. */
  spanFrom(start: number): Span {
    return { file: this.file, start, end: Math.max(start, this.previousEnd) };
  }

  take(): Span {
    const span = this.span();
    this.next();
    return span;
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  at(symbol: string): boolean {
    return this.kind === 'symbol' && this.text === symbol;
  }

  accept(symbol: string): boolean {
    const found = this.at(symbol);
    if (found) this.next();
    return found;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  atLineEnd(): boolean {
    return this.kind === 'newline' || this.kind === 'end';
  }

  atStatementEnd(): boolean {
    return this.atLineEnd() || this.at('}') || this.at(';');
  }

  isLastOfStatement(): boolean {
    return this.follows(STATEMENT_END);
  }

  /** Whether the text after the current token matches `pattern`, which must be sticky. */
  follows(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    return pattern.test(this.file.text);
  }

  skipNewlines(): void {
    while (this.kind === 'newline') this.next();
  }

  unexpected(wanted: string): Fault {
    if (this.atLineEnd()) {
      // The last character stands in for what is missing, so that there is something to underline.
      const span = { file: this.file, start: Math.max(0, this.previousEnd - 1), end: this.previousEnd };
      return syntaxFault(span, `Expected ${wanted} before the end of the line.`);
    }
    if (this.at('/*') || this.at('#')) return syntaxFault(this.span(), `Comments start with "//", not "${this.text}".`);
    return syntaxFault(this.span(), `Expected ${wanted}, but found ${this.describe()}.`);
  }

  private describe(): string {
    if (this.kind === 'string') return 'a string';
    if (this.kind !== 'symbol' || /^[!-~]+$/.test(this.text)) return quoted(this.text);
    const code = (this.text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return LOOK_ALIKES[this.text] ?? `the character U+${code}`;
  }

  private set(kind: TokenKind, end: number): void {
    this.kind = kind;
    this.end = end;
    this.text = this.file.text.slice(this.start, end);
  }

  private nameEnd(start: number): number {
    const { text } = this.file;
    let end = start;
    while (isAsciiLetter(text.charCodeAt(end))) end++;
    // Most names are plain words, which the pattern for all alphabets is slow on.
    return end > start && text.charCodeAt(end) <= 32 ? end : this.matchEnd(NAME, start);
  }

  private matchEnd(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.file.text) ? pattern.lastIndex : at;
  }

  /** Between two straight quotes a curly one is text; it closes the string only if no straight one does. */
  private quoteEnd(quotes: string): number {
    const source = this.file.text;
    const straight = source[this.start] === quotes[0];
    let curlyEnd: number | undefined;
    let at = this.start + 1;
    this.closed = true;
    for (let escaped = false; at < source.length && source[at] !== '\n' && source[at] !== '\r'; at++) {
      if (!escaped && quotes.includes(source[at])) {
        if (!straight || source[at] === quotes[0]) return at + 1;
        curlyEnd = at + 1;
      }
      escaped = !escaped && source[at] === '\\';
    }
    this.closed = curlyEnd !== undefined;
    return curlyEnd ?? at;
  }
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

import type { Span } from '../../source/files';
import { LimitError, LIMITS } from '../limits';
import { makeToken, spanOf, type Token } from '../preprocess/token';
import type { KeptBodies } from './kept-bodies';

export interface Dialect {
  readonly isCpp: boolean;
  /** Type names that come from headers which are not read. */
  isTypeName(name: string): boolean;
}

/** Abandons one statement or declaration. One shared object, as a stack trace would only cost time. */
export const UNREADABLE = new Error('unreadable');

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const END = makeToken('other', '', { file: { path: '', text: '', encoding: 'utf-8' }, start: 0, end: 0 });

export const KEYWORDS: ReadonlySet<string> = new Set(
  'if else for while do switch case default break continue return goto sizeof'.split(' '),
);

/** A place in a unit's tokens, and what is known there about which names are types. */
export class Cursor {
  private depth = 0;
  /** Names declared as variables or functions, which hide a type of the same name. */
  hidden = new Set<string>();
  /** If present, it takes every span that is made, each followed by the two that it joins. */
  joints: Span[] | undefined;
  /** A function's body has been passed over, to be parsed later. */
  hasDeferred = false;
  bodies: KeptBodies | undefined;

  constructor(
    readonly tokens: readonly Token[],
    readonly dialect: Dialect,
    readonly typeNames: Set<string>,
    public at = 0,
    readonly end = tokens.length,
  ) {}

  get done(): boolean {
    return this.at >= this.end;
  }

  peek(ahead = 0): Token {
    return this.at + ahead < this.end ? this.tokens[this.at + ahead] : END;
  }

  text(ahead = 0): string {
    return this.peek(ahead).text;
  }

  isName(ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === 'name' && !KEYWORDS.has(token.text);
  }

  next(): Token {
    if (this.done) throw UNREADABLE;
    return this.tokens[this.at++];
  }

  accept(text: string): boolean {
    if (this.text() !== text) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw UNREADABLE;
  }

  name(): string {
    if (!this.isName()) throw UNREADABLE;
    return this.next().text;
  }

  /** From `first` to the last token taken. */
  spanFrom(first: Span): Span {
    return this.join(first, this.tokens[this.at - 1] ?? first);
  }

  join(first: Span, last: Span): Span {
    const span = spanOf(first, last);
    this.joints?.push(span, first, last);
    return span;
  }

  isType(name: string): boolean {
    return !this.hidden.has(name) && (this.typeNames.has(name) || this.dialect.isTypeName(name));
  }

  /** How far ahead the bracket `ahead` closes, or -1. */
  closerOf(ahead = 0): number {
    const opener = this.text(ahead);
    const closer = CLOSERS[opener];
    let open = 0;
    for (let index = this.at + ahead; index < this.end; index++) {
      const { text } = this.tokens[index];
      if (text === opener) open++;
      else if (text === closer && --open === 0) return index - this.at;
      else if (text === ';' && opener !== '{' && index - this.at > 500) break;
    }
    return -1;
  }

  skipBrackets(): void {
    const closer = this.closerOf();
    if (closer < 0) throw UNREADABLE;
    this.at += closer + 1;
  }

  nested<T>(parse: (cursor: Cursor) => T): T {
    if (this.depth >= LIMITS.nesting) {
      throw new LimitError(`This code nests deeper than the limit of ${LIMITS.nesting}.`, this.tokens[Math.min(this.at, this.end - 1)]);
    }
    this.depth++;
    try {
      return parse(this);
    } finally {
      this.depth--;
    }
  }

  /** Names that `parse` declares hide nothing after it. */
  inBlock<T>(parse: (cursor: Cursor) => T): T {
    const outer = this.hidden;
    this.hidden = new Set(outer);
    try {
      return parse(this);
    } finally {
      this.hidden = outer;
    }
  }

  /** Undefined, with the cursor left in place, if `parse` gives up. */
  attempt<T>(parse: (cursor: Cursor) => T): T | undefined {
    const { at } = this;
    try {
      return this.nested(parse);
    } catch (error) {
      if (error !== UNREADABLE) throw error;
      this.at = at;
      return undefined;
    }
  }

  /** Steps over something unreadable: to its `;`, past its braces, or to the end of its line if it has neither. */
  recover(): Span {
    const first = this.next();
    let open = Number(first.text === '(');
    while (!this.done && first.text !== ';' && first.text !== '}' && this.text() !== '}') {
      const token = this.peek();
      if (token.text === '{' && this.closerOf() >= 0) {
        this.skipBrackets();
        break;
      }
      if (token.startsLine && token.kind === 'name' && (open <= 0 || this.text(-1) !== ',')) break;
      this.at++;
      open += Number(token.text === '(') - Number(token.text === ')');
      if (token.text === ';' && (open <= 0 || first.text !== 'for')) break;
    }
    return this.spanFrom(first);
  }
}

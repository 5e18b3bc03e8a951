import { lex } from '../firmware/preprocess/lexer';
import { endOfLine } from '../firmware/preprocess/preprocessor';
import { spanOf, type Token } from '../firmware/preprocess/token';
import type { SourceFile, Span } from '../source/files';
import { type Declaration, numberer } from './glyph';

/** An array with a list of initialisers, as it is written: no macro is expanded. */
export interface CArray extends Declaration {
  readonly id: string;
  /** The words before the name, such as `const uint8_t`. */
  readonly type: readonly Token[];
  /** What stands in each pair of square brackets. */
  readonly sizes: readonly (readonly Token[])[];
  readonly list: List;
}

export interface List {
  /** With the braces. */
  readonly span: Span;
  readonly elements: readonly Element[];
}

export interface Element {
  /** The 3 of `[3] = 0x1F`. */
  readonly designator: readonly Token[] | undefined;
  readonly value: List | readonly Token[];
  readonly end: number;
  /** A directive stands before it in the array, so its place depends on the build. */
  readonly afterDirective: boolean;
}

const MAX_DIMENSIONS = 3;
/** Room for a font of 256 tall glyphs. Anything longer is an image or a sound, and is not read to its end. */
const MAX_TOKENS = 12_000;
/** The most that attributes take between the size and the `=`. */
const MAX_ATTRIBUTE_TOKENS = 24;

/** One pass over tokens that the analysis has made already. */
export function arraysIn(file: SourceFile): CArray[] {
  const { tokens } = lex(file);
  const arrays: CArray[] = [];
  const idOf = numberer();
  let depth = 0;
  let scope = '';
  for (let at = 1; at < tokens.length; at++) {
    const { text } = tokens[at];
    if (text === '{') depth++;
    else if (text === '}') depth = Math.max(0, depth - 1);
    else if (tokens[at - 1].kind !== 'name') continue;
    else if (text === '(' && depth === 0) scope = tokens[at - 1].text;
    else if (text === '[') {
      const array = arrayAt(tokens, at - 1);
      if (!array) continue;
      const key = depth === 0 ? array.name : `${scope}/${array.name}`;
      arrays.push({ ...array, key, id: idOf(key) });
    }
  }
  return arrays;
}

function arrayAt(tokens: readonly Token[], nameAt: number): Omit<CArray, 'id' | 'key'> | undefined {
  const sizes: Token[][] = [];
  let at = nameAt + 1;
  while (tokens[at]?.text === '[') {
    const close = closingBracket(tokens, at);
    if (close === undefined || sizes.push(tokens.slice(at + 1, close)) > MAX_DIMENSIONS) return undefined;
    at = close + 1;
  }
  const last = at + MAX_ATTRIBUTE_TOKENS;
  if (tokens[at]?.kind === 'name') while (at < last && at < tokens.length && !/^[={};,]$/.test(tokens[at].text)) at++;
  if (tokens[at]?.text === '=') at++;
  if (tokens[at]?.text !== '{' || tokens[nameAt - 1]?.text === '*') return undefined;
  const list = new ListReader(tokens, at).list(1);
  if (!list) return undefined;
  let first = nameAt;
  while (first > 0 && !tokens[first].startsLine && tokens[first - 1].kind === 'name') first--;
  const name = tokens[nameAt];
  return { name: name.text, nameSpan: spanOf(name, name), span: spanOf(tokens[first], list.span), type: tokens.slice(first, nameAt), sizes, list };
}

function closingBracket(tokens: readonly Token[], open: number): number | undefined {
  for (let at = open + 1; at < tokens.length && at < open + MAX_ATTRIBUTE_TOKENS; at++) if (tokens[at].text === ']') return at;
  return undefined;
}

/** It gives up on what is no list of numbers, and on one that is never closed. */
class ListReader {
  private readonly limit: number;
  private afterDirective = false;

  constructor(
    private readonly tokens: readonly Token[],
    private at: number,
  ) {
    this.limit = Math.min(tokens.length, at + MAX_TOKENS);
  }

  list(depth: number): List | undefined {
    const open = this.tokens[this.at++];
    const elements: Element[] = [];
    for (let token = this.peek(); token && depth <= MAX_DIMENSIONS; token = this.peek()) {
      if (token.text === '}') return { span: spanOf(open, this.tokens[this.at++]), elements };
      const designator = this.designator();
      const value = this.peek()?.text === '{' ? this.list(depth + 1) : this.expression();
      const end = value && ('span' in value ? value.span.end : value.at(-1)?.end);
      if (!value || end === undefined) return undefined;
      elements.push({ designator, value, end, afterDirective: this.afterDirective });
      if (this.peek()?.text === ',') this.at++;
    }
    return undefined;
  }

  private designator(): Token[] | undefined {
    const close = this.tokens[this.at].text === '[' ? closingBracket(this.tokens, this.at) : undefined;
    if (close === undefined) return undefined;
    let end = close + 1;
    // All of `[1][2] =` is taken, and found to be no number.
    while (this.tokens[end]?.text === '[') end = (closingBracket(this.tokens, end) ?? end) + 1;
    const inside = this.tokens.slice(this.at + 1, end - 1);
    this.at = this.tokens[end]?.text === '=' ? end + 1 : end;
    return inside;
  }

  private expression(): Token[] | undefined {
    const taken: Token[] = [];
    for (let token = this.peek(), open = 0; token; token = this.peek()) {
      const { kind, text } = token;
      if (open <= 0 && (text === ',' || text === '}')) return taken;
      if (kind === 'string' || text === ';' || text === '{' || text === '=') break;
      open += Number(text === '(') - Number(text === ')');
      taken.push(token);
      this.at++;
    }
    return undefined;
  }

  /** Of a conditional's branches, only the first is read. */
  private peek(): Token | undefined {
    for (let skipping = 0; this.at < this.limit; ) {
      const token = this.tokens[this.at];
      if (token.text !== '#' || !token.startsLine) {
        if (skipping === 0) return token;
        this.at++;
        continue;
      }
      const directive = this.tokens.at(this.at + 1)?.text ?? '';
      if (skipping === 0) skipping = Number(directive.startsWith('el'));
      else skipping += Number(directive.startsWith('if')) - Number(directive === 'endif');
      this.afterDirective = true;
      this.at = endOfLine(this.tokens, this.at);
    }
    return undefined;
  }
}

import { type Span, textOf } from '../source/files';
import { Lexer, type TokenKind } from './lexer';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** False for a string or character whose closing quote is missing. */
  readonly closed: boolean;
}

/** The tokens of a stretch of text, whether or not it parses. Comments and line ends are left out. */
export function tokensOf(span: Span): Token[] {
  const tokens: Token[] = [];
  for (const lexer = new Lexer({ ...span.file, text: textOf(span) }); !lexer.is('end'); lexer.next()) {
    const { kind, text, start, end } = lexer;
    const closed = lexer.closed || (kind !== 'string' && kind !== 'character');
    if (kind !== 'newline') tokens.push({ kind, text, start: span.start + start, end: span.start + end, closed });
  }
  return tokens;
}

import type { Span } from '../../source/files';

export type TokenKind = 'name' | 'number' | 'string' | 'character' | 'punctuator' | 'other';

/** A token from a macro's body has the span of the invocation, which is where the user would look. */
export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  readonly startsLine: boolean;
  readonly afterSpace: boolean;
  /** Where a token from a macro's body is written. */
  readonly spelling: Span | undefined;
  /** The name was met inside its own expansion, so it never expands again. */
  readonly painted: boolean;
}

export function makeToken(kind: TokenKind, text: string, at: Span, afterSpace = true, spelling?: Span): Token {
  const { file, start, end } = at;
  return { kind, text, file, start, end, startsLine: false, afterSpace, spelling, painted: false };
}

export function spanOf(first: Span, last: Span): Span {
  if (first.file !== last.file) return { file: first.file, start: first.start, end: first.end };
  return { file: first.file, start: Math.min(first.start, last.start), end: Math.max(first.end, last.end) };
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.afterSpace ? ' ' : '') + token.text).join('');
}

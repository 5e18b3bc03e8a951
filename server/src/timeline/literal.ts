import type { Span } from '../source/files';

/** A string or character constant with more in it than letters and digits that every ROM draws alike. */
export interface Literal {
  readonly kind: 'string' | 'character';
  /** Where it is used: for one in a macro, the invocation. */
  readonly span: Span;
  /** Of all its adjacent tokens. */
  readonly pieces: readonly LiteralPiece[];
}

/** One character or escape. */
export interface LiteralPiece {
  /** Where it is written, if that can be told; a token made by `#` is written nowhere. */
  readonly span: Span | undefined;
  readonly text: string;
  readonly bytes: readonly number[];
  readonly kind: 'plain' | 'simple-escape' | 'octal' | 'hex';
}

import type { Span } from './files';

/** A fault in the text itself, found while reading or running it. */
export interface Problem {
  readonly rule: 'syntax' | 'unknown-model' | 'limit' | 'glyph-slot' | 'glyph-data';
  readonly span: Span;
  readonly message: string;
  /** What the span was probably meant to say ("did you mean"). */
  readonly replacement?: string;
}

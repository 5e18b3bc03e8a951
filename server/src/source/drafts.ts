import type { SourceFile, Span } from './files';
import { forget, Memo } from './memo';

const drafts = new Memo<SourceFile, object>();

/**
 * Says that an edit has turned `previous` into `next`. Tokens and trees of the text that it left alone may
 * then be moved over to `next`, so an analysis of `previous` must not be used again.
 */
export function supersede(previous: SourceFile, next: SourceFile): void {
  drafts.set(next, drafts.get(previous) ?? {});
  // Its caches hold tokens that move on, and through them it would keep later versions alive.
  forget(previous);
}

/** A key for a `Memo` whose entry is handed on from each version of an edited file to the next. */
export function draftOf(file: SourceFile): object {
  return drafts.get(file) ?? file;
}

export function moveSpan(span: Span, file: SourceFile, start: number, end: number): void {
  const moved: { file: SourceFile; start: number; end: number } = span;
  moved.file = file;
  moved.start = start;
  moved.end = end;
}

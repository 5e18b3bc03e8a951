import { type SourceFile, type Span, textOf } from './files';
import { Memo } from './memo';
import { countWhile } from './search';

/** Both count from 0; the column is in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

const lineStartCache = new Memo<SourceFile, readonly number[]>();

/** LF, CRLF and a lone CR each end a line, as in the editor. */
export function lineStarts(file: SourceFile): readonly number[] {
  const cached = lineStartCache.get(file);
  if (cached) return cached;
  const starts = [0];
  const { text } = file;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (code === 13 && text.charCodeAt(i + 1) !== 10)) starts.push(i + 1);
  }
  lineStartCache.set(file, starts);
  return starts;
}

export function positionAt(file: SourceFile, offset: number): Position {
  // A file that is too large is reported here, and should not be indexed for that.
  if (offset === 0) return { line: 0, character: 0 };
  const starts = lineStarts(file);
  const line = Math.max(0, countWhile(starts, (start) => start <= offset) - 1);
  return { line, character: offset - starts[line] };
}

export function offsetAt(file: SourceFile, { line, character }: Position): number {
  const starts = lineStarts(file);
  if (line >= starts.length) return file.text.length;
  return Math.min(starts[line] + character, starts[line + 1] ?? file.text.length);
}

export function lineEndOf({ text }: Pick<SourceFile, 'text'>): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

/** The line that holds `offset`, without its line end. */
export function lineAround(file: SourceFile, offset: number): Span {
  const starts = lineStarts(file);
  const { line } = positionAt(file, offset);
  const whole = file.text.slice(starts[line], starts[line + 1]);
  return { file, start: starts[line], end: starts[line] + whole.replace(/[\r\n]+$/, '').length };
}

export function indentationAt(file: SourceFile, offset: number): string {
  return /^[ \t]*/.exec(textOf(lineAround(file, offset)))?.[0] ?? '';
}

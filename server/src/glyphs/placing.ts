import type { RuleContext } from '../rules/rule';
import { insertion, type SourceFile, type Span, type TextEdit, textOf } from '../source/files';
import { lineAround, lineEndOf } from '../source/lines';
import type { FileGlyphs } from './find';

/** Where a new glyph is wanted, and what is there already. */
export interface Site {
  readonly file: SourceFile;
  /** The files of its program. */
  readonly sources: readonly SourceFile[];
  readonly offset: number;
  readonly name: string;
  /** Undefined if the file drives no display. */
  readonly context: RuleContext | undefined;
  readonly found: FileGlyphs;
  readonly isTall: boolean;
  /** A bit for each eight bytes of CGRAM that are in use. */
  readonly taken: number;
  /** Whether a run with these edits loads the glyph, shows the same screen and has no new fault. */
  works(edits: readonly TextEdit[]): boolean;
}

export interface Addition {
  readonly edits: readonly TextEdit[];
  readonly warning?: string;
}

export const CGRAM_FULL = 'Every CGRAM slot is in use, so the new glyph is not loaded. Load it over another when it is needed.';

/** From the lowest up. */
export function freeSlots(taken: number, isTall: boolean): number[] {
  const [count, mask] = isTall ? [4, 0b11] : [8, 0b1];
  return Array.from({ length: count }, (_, slot) => slot).filter((slot) => (taken & (mask << (isTall ? slot * 2 : slot))) === 0);
}

/** One step of the file's indentation. */
export function indentOf({ text }: SourceFile): string {
  return /^(\t| {2,4})(?=[\w#.{])/m.exec(text)?.[0] ?? '  ';
}

/** The start of the line at `offset`, or of the first line above it that no item runs into. `items` are in order. */
export function lineOutside(file: SourceFile, offset: number, items: readonly Span[]): number {
  let at = lineAround(file, offset).start;
  for (const { start, end } of items.toReversed()) if (start < at && at < end) at = lineAround(file, start).start;
  return at;
}

/** The start of the comment lines that lead up to the line at `at`, since they belong to it. */
export function aboveComments(file: SourceFile, at: number, comments: readonly Span[]): number {
  if (textOf(lineAround(file, at)).trim() === '') return at;
  let top = at;
  for (const { start, end } of comments.toReversed()) {
    const line = lineAround(file, start).start;
    if (end <= top && /^[ \t]*(\r\n?|\n)$/.test(file.text.slice(end, top)) && file.text.slice(line, start).trim() === '') top = line;
  }
  return top;
}

/** Puts lines at the start of a line, with a blank line on either side. */
export function paragraphAt(file: SourceFile, at: number, lines: readonly string[]): TextEdit {
  const isBlank = (offset: number): boolean => textOf(lineAround(file, offset)).trim() === '';
  const before = at > 0 && !isBlank(at - 1) ? [''] : [];
  return insertion(file, at, [...before, ...lines, ...(isBlank(at) ? [''] : ['', ''])].join(lineEndOf(file)));
}

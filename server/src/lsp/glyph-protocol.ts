// The requests behind the glyph editor. The extension imports this file, so it holds no logic.
import { type Position, type Range, RequestType, type TextEdit } from 'vscode-languageserver-protocol';
import type { Model } from '../models/types';

/** What a glyph's code lens runs, with the document's URI as a string and the glyph's id. */
export const EDIT_GLYPH_COMMAND = 'lcdLens.editGlyph';

export interface GlyphRowInfo {
  /** The five dots; bit 4 is the left one. Null if the value cannot be had. */
  readonly dots: number | null;
  /** Why it cannot be drawn on, as a sentence. */
  readonly readOnly?: string;
}

export interface GlyphInfo {
  /** Stays the same while the glyph is drawn on, and across edits elsewhere in the file. */
  readonly id: string;
  /** For people: `bell`, `digits[2]`. */
  readonly name: string;
  readonly range: Range;
  readonly height: 7 | 8 | 11;
  /** As many as the height. */
  readonly rows: readonly GlyphRowInfo[];
  /** The CGRAM slot that it is loaded to, if that is known. */
  readonly slot?: number;
}

export interface SlotInfo {
  /** The dots at the end of the run; null if the slot is never written. */
  readonly rows: readonly number[] | null;
  /** The glyph of this document that it holds. */
  readonly glyphId?: string;
}

export interface DocumentGlyphs {
  /** The version of the document that was read. */
  readonly version: number;
  /** In the order of the text. */
  readonly glyphs: readonly GlyphInfo[];
  /** Eight entries. A glyph of the tall font fills two: its slot's number times two, and the next. */
  readonly slots: readonly SlotInfo[];
  readonly model: Model;
}

/** Always answered from the text as it is now. Null if the document is not open, or is no script or firmware. */
export const GlyphsRequest = new RequestType<{ readonly uri: string }, DocumentGlyphs | null, void>('lcdLens/glyphs');

export interface GlyphChange {
  readonly id: string;
  /** Rows count from 0. One that already has these dots is left alone, even if it is read-only. */
  readonly rows: readonly { readonly row: number; readonly dots: number }[];
}

export interface SetGlyphRowsParams {
  readonly uri: string;
  /** The version of the `DocumentGlyphs` that was drawn on. */
  readonly version: number;
  readonly changes: readonly GlyphChange[];
}

export interface Refusal {
  readonly kind: 'refused';
  /** A sentence for people. */
  readonly reason: string;
}

/** They fit that version of the document and no other: ask again if it has moved on. */
export interface VersionedEdits {
  readonly kind: 'edits';
  readonly version: number;
  readonly edits: readonly TextEdit[];
}

/**
 * The edits that set some rows, all or none. If the document has changed since the stated version, they are worked out
 * on the new text where each id surely means the same glyph there, and refused if not. The server changes nothing itself.
 */
export const SetGlyphRowsRequest = new RequestType<SetGlyphRowsParams, VersionedEdits | Refusal, void>('lcdLens/setGlyphRows');

export interface NewGlyphParams {
  readonly uri: string;
  readonly position: Position;
}

export interface NewGlyph extends VersionedEdits {
  /** Its id once the edits are made. */
  readonly id: string;
  /** Set if the code that loads it could not be written: a sentence that says why. */
  readonly warning?: string;
}

/** The edits that add a blank glyph at the cursor, with the code that loads it. */
export const NewGlyphRequest = new RequestType<NewGlyphParams, NewGlyph | Refusal, void>('lcdLens/newGlyph');

export interface GlyphPicture {
  readonly line: number;
  readonly rows: readonly number[];
}

/** What the gutter needs: the first glyph of each line. Null, at next to no cost, if the text can hold none. */
export const GlyphPicturesRequest = new RequestType<
  { readonly uri: string },
  { readonly version: number; readonly pictures: readonly GlyphPicture[] } | null,
  void
>('lcdLens/glyphPictures');

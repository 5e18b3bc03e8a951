// All that passes between the extension and the glyph editor. The editor speaks first, with `ready`.
import type { DocumentGlyphs } from '../../server/src/lsp/glyph-protocol';
import type { Panel } from '../../server/src/models/types';

/** Dots to light and to put out. It is not the whole row, so it still fits if the row's other dots have changed. */
export interface RowChange {
  readonly id: string;
  readonly row: number;
  readonly on: number;
  readonly off: number;
}

/** One gesture, which becomes one edit. */
export interface Stroke {
  /** Counts from 1 after `ready`. */
  readonly serial: number;
  /** The text that was drawn on. */
  readonly uri: string;
  readonly version: number;
  readonly changes: readonly RowChange[];
}

export type Contents =
  | ({ readonly kind: 'glyphs' } & DocumentGlyphs)
  | { readonly kind: 'closed' }
  | { readonly kind: 'failed'; readonly reason: string };

export interface Shown {
  readonly uri: string;
  readonly fileName: string;
  readonly contents: Contents;
  /** The `lcdLens.panel` setting. */
  readonly panel: Panel;
  /** The last stroke that has been written or refused. The editor draws later ones over the contents. */
  readonly settled: number;
  /** Sent once, when a command asks for a glyph. */
  readonly select?: string;
}

export type ToGlyphs =
  | ({ readonly type: 'show' } & Shown)
  | { readonly type: 'refused'; readonly reason: string }
  /** The page is to take back the focus that an undo took to the source. */
  | { readonly type: 'focus' };

/** Each is handled in client/src/glyphs/panel.ts, in the order sent. */
export type FromGlyphs =
  | { readonly type: 'ready' }
  | { readonly type: 'draw'; readonly stroke: Stroke }
  | { readonly type: 'undo' | 'redo' }
  /** Shows the file, opening it if need be. */
  | { readonly type: 'reveal'; readonly id?: string }
  | { readonly type: 'newGlyph' }
  | { readonly type: 'copyText'; readonly text: string };

// All that passes between the extension and the preview. The preview speaks first, with `ready`: anything
// sent before its script runs would be lost.
import type { Preview, SettingsEditParams, Spot, WhatIfChange } from '../../server/src/lsp/protocol';
import type { Panel, RomId } from '../../server/src/models/types';

/** The file that is previewed. A pinned preview keeps to it when another is opened. */
export interface Target {
  readonly uri: string;
  readonly pinned: boolean;
}

export interface Shown {
  readonly target: Target | undefined;
  readonly fileName: string;
  readonly preview: Preview;
  /** The code is half typed, and this is the last preview from before. */
  readonly held: boolean;
}

/** Lines count from 0. */
export interface Cursor {
  readonly uri: string;
  readonly line: number;
  /** Where its function begins, roughly. */
  readonly firstLine: number;
  /** It is before the first character, where a file opens, and so says nothing. */
  readonly atStart: boolean;
  /** An edit put it there. */
  readonly typed: boolean;
  /** Tells a new move from the same cursor sent again. */
  readonly serial: number;
}

/** Each is also the file name's ending. */
export type PictureFormat = 'png' | 'svg' | 'txt';

export type ToPreview =
  | { readonly type: 'cursor'; readonly cursor: Cursor }
  | ({ readonly type: 'show'; readonly cursor: Cursor | undefined } & Shown);

/** Each has a handler in client/src/preview/panel.ts. */
export type FromPreview =
  | { readonly type: 'ready' }
  | { readonly type: 'reveal'; readonly spot: Spot }
  | { readonly type: 'pin'; readonly pinned: boolean }
  | { readonly type: 'dropHeld' }
  | { readonly type: 'chooseModel' }
  | { readonly type: 'whatIf'; readonly change: WhatIfChange }
  | { readonly type: 'saveSettings'; readonly part: SettingsEditParams['part'] }
  | { readonly type: 'insertCode'; readonly code: number; readonly rom: RomId }
  | { readonly type: 'copyText'; readonly text: string }
  | { readonly type: 'savePicture'; readonly format: PictureFormat; readonly bytes: Uint8Array }
  | { readonly type: 'setDefaultPanel'; readonly panel: Panel }
  | { readonly type: 'showProblems' };

export type Post = (message: FromPreview) => void;

// All that passes between the extension and the preview. The preview speaks first, with `ready`: anything
// sent before its script runs would be lost.
import type { Preview } from '../../server/src/lsp/protocol';

export type ToPreview =
  | { readonly type: 'show'; readonly fileName: string; readonly preview: Preview };

/** Each has a handler in client/src/preview/panel.ts. */
export type FromPreview =
  | { readonly type: 'ready' }
  | { readonly type: 'chooseModel' }
  | { readonly type: 'showProblems' };

export type Post = (message: FromPreview) => void;

import type { Analysis } from '../analysis/types';
import type { Span } from '../source/files';

export type CompletionKind = 'keyword' | 'snippet' | 'property' | 'value' | 'model' | 'constant' | 'variable' | 'function' | 'glyph' | 'character';

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  /** The text to replace: on one line, and around the cursor. By default, the editor's idea of the word there. */
  readonly span?: Span;
  /** What is inserted, if not the label. */
  readonly text?: string;
  /** `text` has tab stops, such as `${1:row}`. */
  readonly snippet?: boolean;
  /** What the typing is matched against, if not the label. */
  readonly filter?: string;
  /** A few words beside the label. */
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** Something must follow, so the editor is asked to offer that next. */
  readonly continues?: boolean;
  /** An editor that reads the schema of lcdlens.json offers this itself. */
  readonly inSchema?: boolean;
}

/**
 * Completions in the order to show them. Undefined leaves this place to the next provider.
 * `trigger` is the punctuation that made the editor ask, if the user did not.
 */
export type CompletionProvider = (analysis: Analysis, offset: number, trigger?: string) => Completion[] | undefined;

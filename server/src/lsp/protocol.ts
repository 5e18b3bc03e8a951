// What LCD Lens adds to the Language Server Protocol. The extension imports this file, so it holds no logic.
import { NotificationType, RequestType, type WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { ModelSource } from '../analysis/types';
import type { Basis, Model, Panel } from '../models/types';
import type { Target } from '../script/export/types';
import type { BacklightStep } from '../timeline/backlight';
import type { Connection } from '../timeline/run';
import type { Trace } from '../timeline/trace';
import type { WhatIfSummary } from './what-if-protocol';

export * from './glyph-protocol';
export * from './what-if-protocol';

export const SETTINGS_SECTION = 'lcdLens';

export interface InitializationOptions {
  /** The editor sends this server nothing but scripts, so their features may be offered for every file. */
  readonly scriptsOnly?: boolean;
  /** The editor completes lcdlens.json from its schema, so the server adds only what a schema cannot know. */
  readonly readsSchema?: boolean;
  /** The editor has the glyph editor's command and shows images in hovers, so glyphs get code lenses and pictures. */
  readonly editsGlyphs?: boolean;
}

export interface DocumentParams {
  readonly uri: string;
}

/** The model that a file is checked against, and where that choice came from. */
export interface ModelStatus {
  readonly id: string;
  readonly source: ModelSource['kind'];
  /** The source in a word: the name of the file that states it, "settings", "inferred" or "assumed". */
  readonly place: string;
  /** To follow the id: "set in lcdlens.json". */
  readonly description: string;
  /** The diagnostics are those of a what-if. */
  readonly isWhatIf?: boolean;
}

export interface AnalysedParams extends DocumentParams {
  /** Null if the file drives no display. */
  readonly model: ModelStatus | null;
}

/** From the server, after each analysis of an open document. It is small; a preview asks for the rest. */
export const AnalysedNotification = new NotificationType<AnalysedParams>('lcdLens/analysed');

/** One line about the display, for people. */
export interface Detail {
  readonly label: string;
  readonly text: string;
  /** Set unless the fact is from a datasheet, the code or the user. */
  readonly doubt?: { readonly basis: Exclude<Basis, 'datasheet' | 'user'>; readonly reason: string };
}

/** A place that the editor can go to. Line and character count from 0. */
export interface Spot {
  readonly uri: string;
  readonly name: string;
  readonly line: number;
  readonly character: number;
}

export interface Remark {
  readonly text: string;
  readonly at?: Spot;
}

export interface LineFault extends Remark {
  readonly at: Spot;
  readonly severity: 'error' | 'warning';
}

export interface DisplayPreview {
  readonly kind: 'display';
  readonly model: Model;
  readonly status: ModelStatus;
  /** All that was sent, from which any moment can be replayed. */
  readonly trace: Trace;
  readonly backlight: readonly BacklightStep[];
  /** The `lcdLens.panel` setting. */
  readonly defaultPanel: Panel;
  /** The last screen. */
  readonly rows: readonly string[];
  readonly details: readonly Detail[];
  readonly connection: Connection;
  readonly whatIf: WhatIfSummary;
  readonly errors: number;
  readonly warnings: number;
  /** Why the run ended, and what could not be followed. */
  readonly stopped: Remark;
  readonly notes: readonly Remark[];
  /** It ended before the program had shown all that it would. */
  readonly cutShort: boolean;
  /** The errors, then the warnings. */
  readonly faults: readonly LineFault[];
  /** A statement that could not be read, and was left out. */
  readonly halfTyped?: Spot;
}

export interface EmptyPreview {
  readonly kind: 'empty';
  readonly reason: 'no-display' | 'not-a-program' | 'unreadable' | 'failed';
  /** A what-if may be why nothing is shown. */
  readonly whatIf?: Pick<WhatIfSummary, 'inForce'>;
  readonly notes: readonly Remark[];
  readonly halfTyped?: Spot;
}

export type Preview = DisplayPreview | EmptyPreview;

/** Always answered from the text as it is now. */
export const PreviewRequest = new RequestType<DocumentParams, Preview, void>('lcdLens/preview');

export interface ModelSummary {
  readonly id: string;
  readonly kind: Model['kind'];
  readonly description: string;
}

/** The models that this file may choose, the user's own among them. */
export const ModelsRequest = new RequestType<DocumentParams, readonly ModelSummary[], void>('lcdLens/models');

export interface ChooseModelParams extends DocumentParams {
  readonly id: string;
}

/** The edit that makes a file use a model. The server changes nothing itself. Null if the file is no program. */
export const ChooseModelRequest = new RequestType<ChooseModelParams, WorkspaceEdit | null, void>('lcdLens/chooseModel');

export interface ExportParams extends DocumentParams {
  readonly target: Target;
}

export type ExportResult =
  | { readonly kind: 'source'; readonly text: string; readonly warning?: string }
  /** Each fault is a sentence for people, with its place. */
  | { readonly kind: 'refused'; readonly faults: readonly string[] };

/** A script as C or as a sketch. Null if the file is no script. */
export const ExportRequest = new RequestType<ExportParams, ExportResult | null, void>('lcdLens/export');

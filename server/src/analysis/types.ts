import type { Model } from '../models/types';
import type { Settings, SettingSource } from '../settings/layer';
import type { Severity } from '../settings/types';
import type { Files, SourceFile, Span, TextEdit } from '../source/files';
import type { Run } from '../timeline/run';
import type { Timeline } from '../timeline/simulate';

export interface AnalysisRequest {
  /** A script, a firmware file or a lcdlens.json. Absolute, with forward slashes. */
  readonly path: string;
  readonly files: Files;
  /** The workspace folder. The search for lcdlens.json and for a program's files ends here. */
  readonly root: string;
  readonly overrides?: Overrides;
  readonly whatIf?: WhatIf;
  /** The editor's `lcdLens.*` settings, keyed as in lcdlens.json. Empty, null and faulty values are skipped. */
  readonly editorSettings?: Readonly<Record<string, unknown>>;
}

/** From the command line; these win over everything. */
export interface Overrides {
  readonly model?: string;
  readonly defines?: Readonly<Record<string, string>>;
}

/** What the user is trying out in the preview. It wins over the files, and is written in none of them. */
export type WhatIf = Partial<Pick<Settings, 'model' | 'controller' | 'rom' | 'inputs'>>;

export type FileKind = 'script' | 'firmware' | 'settings' | 'other';

export interface Analysis {
  /** Undefined if the path cannot be read. */
  readonly file: SourceFile | undefined;
  readonly kind: FileKind;
  /** Sorted by file and position. They may stand in other files, such as a driver or lcdlens.json. */
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if nothing was run. Where no display was found, its `connection` is undefined. */
  readonly run: Run | undefined;
  /** Undefined if there is no display. */
  readonly timeline: Timeline | undefined;
  readonly model: Model;
  readonly modelSource: ModelSource;
  readonly settings: Settings;
  /** The request's; `settings` has taken it in. */
  readonly whatIf?: WhatIf;
  /** The files of the program, its entry first. Just the file itself for a script. */
  readonly sources: readonly SourceFile[];
  /** Every path that was read or looked for, present or not. A change to one outdates the analysis. */
  readonly dependencies: ReadonlySet<string>;
  /** Every folder that was listed. A file that appears in or leaves one may outdate the analysis. */
  readonly listedFolders: readonly string[];
  /** LCD Lens's own fault, if one cut the analysis short: for the log, not for the Problems list. */
  readonly internalError?: Error;
}

export interface ModelSource {
  readonly kind: SettingSource | 'inferred' | 'assumed';
  /** The model's id where a file or lcdlens.json states it; the telling call where it was inferred. */
  readonly span?: Span;
  /** For people, to follow the id: "set in lcdlens.json", "inferred from the code". */
  readonly description: string;
}

export interface Diagnostic {
  readonly span: Span;
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly { readonly span: Span; readonly message: string }[];
  readonly fixes: readonly { readonly title: string; readonly edits: readonly TextEdit[] }[];
}

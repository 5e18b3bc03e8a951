import type { Connection } from 'vscode-languageserver';
import type { Analysis } from '../analysis/types';
import type { Analyses } from './analyses';
import type { DiagnosticPublisher } from './diagnostics';
import type { EditorSettings } from './editor-settings';
import type { WhatIfs } from './what-ifs';
import type { Workspace } from './workspace';

/** What a feature of the server is given. */
export interface Services {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly settings: EditorSettings;
  readonly analyses: Analyses;
  readonly whatIfs: WhatIfs;
  readonly diagnostics: DiagnosticPublisher;
  /** Each is told of every finished analysis of an open document. */
  readonly resultListeners: ((path: string, analysis: Analysis) => void)[];
  /** Each is told of every document that is closed. */
  readonly closeListeners: ((path: string) => void)[];
}

/**
 * The analysis that a request is answered from; undefined if the URI is neither a file nor open.
 * Wait for this last: an edit that comes during a later wait moves its spans.
 */
export async function analysisOf({ workspace, analyses }: Services, uri: string): Promise<Analysis | undefined> {
  const path = workspace.pathOf(uri);
  return path === undefined ? undefined : analyses.current(path);
}

/** The editor's settings for the folder that a document is in. */
export async function settingsOf({ workspace, settings }: Services, uri: string): ReturnType<EditorSettings['forRoot']> {
  const path = workspace.pathOf(uri);
  return path === undefined ? {} : settings.forRoot(workspace.rootOf(path));
}

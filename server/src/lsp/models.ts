import type { WorkspaceEdit } from 'vscode-languageserver';
import type { Analysis } from '../analysis/types';
import { listModels } from '../models/catalogue';
import type { Model } from '../models/types';
import { SETTINGS_FILE_NAME } from '../settings/settings-file';
import type { SourceFile, Span, TextEdit } from '../source/files';
import { lineEndOf } from '../source/lines';
import { baseName } from '../source/paths';
import { ChooseModelRequest, type ModelSummary, ModelsRequest } from './protocol';
import { type Services, analysisOf } from './services';
import { rangeOf } from './workspace';

export function serveModels(services: Services): void {
  const { connection, workspace, analyses, whatIfs } = services;

  connection.onRequest(ModelsRequest, async ({ uri }) => listModels((await analysisOf(services, uri))?.settings.modules).map(summaryOf));

  connection.onRequest(ChooseModelRequest, async ({ uri, id }): Promise<WorkspaceEdit | null> => {
    let analysis = await analysisOf(services, uri);
    // A model that is being tried would hide both the place that states one and the effect of the choice.
    if (analysis?.file && analysis.whatIf?.model !== undefined) {
      whatIfs.set(analysis.file.path, { ...analysis.whatIf, model: undefined });
      analyses.fileChanged(whatIfs.programOf(analysis.file.path));
      analysis = await analysisOf(services, uri);
    }
    const edit = analysis && modelEdit(analysis, id);
    if (!edit) return null;
    const { path } = edit.span.file;
    // With the version, the editor refuses the edit if the text has moved on.
    const textDocument = { uri: workspace.uriOf(path), version: workspace.documentAt(path)?.version ?? null };
    return { documentChanges: [{ textDocument, edits: [{ range: rangeOf(edit.span), newText: edit.text }] }] };
  });
}

export function summaryOf({ id, kind, columns, rows, rowMap, look }: Model): ModelSummary {
  const glass = `${columns} × ${rows}${rowMap.value[0].length > 1 ? ', addressed in two halves' : ''}`;
  return { id, kind, description: kind === 'powertip' ? `${glass}, ${look.value.panel} glass` : glass };
}

/** Rewrites the id where it is stated, or else states it at the top of the program. */
function modelEdit(analysis: Analysis, id: string): TextEdit | undefined {
  const { kind, file, sources } = analysis;
  if (!file || (kind !== 'script' && kind !== 'firmware')) return undefined;
  const stated = statedId(analysis);
  if (stated) return { span: stated, text: spelledFor(stated, id) };
  return kind === 'script' ? firstLine(file, `model ${id}`) : firstLine(sources[0] ?? file, `// lcd: model ${id}`);
}

/** A misspelled id counts: the user is choosing in order to replace it. */
function statedId({ modelSource, diagnostics }: Analysis): Span | undefined {
  if (modelSource.kind !== 'inferred') return modelSource.span;
  // The span of an inferred model is the call that gave it away, not an id.
  return diagnostics.find(({ rule, span }) => rule === 'unknown-model' && span.end > span.start)?.span;
}

function spelledFor({ file, start }: Span, id: string): string {
  if (!isSettingsFile(file)) return id;
  const quoted = JSON.stringify(id);
  return file.text[start] === '"' ? quoted : quoted.slice(1, -1);
}

function isSettingsFile({ path }: SourceFile): boolean {
  return baseName(path) === SETTINGS_FILE_NAME;
}

function firstLine(file: SourceFile, line: string): TextEdit {
  return { span: { file, start: 0, end: 0 }, text: line + lineEndOf(file) };
}

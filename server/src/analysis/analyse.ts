import { isFirmwareFile } from '../firmware';
import { checkRules } from '../rules';
import { editorLayer } from '../settings/editor';
import type { Layer } from '../settings/layer';
import { mergeLayers } from '../settings/merge';
import { findSettingsFile, readSettingsFile, SETTINGS_FILE_NAME } from '../settings/settings-file';
import { Abandoned, checkpoint } from '../source/abandon';
import type { Files, SourceFile } from '../source/files';
import { baseName, extensionOf, folderOf } from '../source/paths';
import { simulate } from '../timeline/simulate';
import { statedModel, unknownModels } from './choose-model';
import { diagnosticOf, finishDiagnostics } from './diagnostics';
import { runFirmwareFile, runScriptFile } from './front-ends';
import { RecordingFiles } from './recording-files';
import type { Analysis, AnalysisRequest, FileKind } from './types';

export type { Analysis, AnalysisRequest, Diagnostic, FileKind, ModelSource, Overrides } from './types';

type Findings = Omit<Analysis, 'file' | 'kind' | 'sources' | 'dependencies' | 'listedFolders'> & Partial<Pick<Analysis, 'sources'>>;

/** The one entry: sources and settings in, diagnostics and timeline out. It never throws, except to unwind to an `unlessStale` around it. */
export function analyse(request: AnalysisRequest): Analysis {
  const files = new RecordingFiles(request.files);
  const kind = kindOf(request.path);
  let file: SourceFile | undefined;
  let findings: Findings;
  try {
    file = files.read(request.path);
    findings = file && kind !== 'other' ? analyseFile(file, kind, files, request) : withoutRun([]);
  } catch (error) {
    if (error instanceof Abandoned) throw error;
    findings = { ...withoutRun([]), internalError: error instanceof Error ? error : new Error(String(error)) };
  }
  return { file, kind, sources: file ? [file] : [], ...findings, whatIf: request.whatIf, dependencies: files.paths, listedFolders: files.folders };
}

export function kindOf(path: string): FileKind {
  if (extensionOf(path) === '.lcd') return 'script';
  if (baseName(path) === SETTINGS_FILE_NAME) return 'settings';
  return isFirmwareFile(path) ? 'firmware' : 'other';
}

function analyseFile(file: SourceFile, kind: FileKind, files: Files, { root, overrides, whatIf, editorSettings }: AnalysisRequest): Findings {
  const settingsSource = kind === 'settings' ? file : findSettingsFile(folderOf(file.path), files, root);
  const settingsFile = settingsSource && readSettingsFile(settingsSource);
  const settingsProblems = settingsFile?.problems ?? [];
  const above: Layer[] = [{ source: 'what-if', values: whatIf ?? {} }, { source: 'command-line', values: overrides ?? {} }];
  const below = [...(settingsFile ? [settingsFile.layer] : []), editorLayer(editorSettings ?? {}, root)];
  if (kind === 'settings') {
    const findings = withoutRun([...above, ...below]);
    return { ...findings, diagnostics: finishDiagnostics(settingsProblems.map(diagnosticOf), findings.settings.rules, []) };
  }

  const { run, choice, layers, settings, directives, sources } =
    kind === 'script' ? runScriptFile(file, { above, below }) : runFirmwareFile(file, { above, below }, { files, root });
  const { model, source } = choice;
  checkpoint();
  const timeline = run.connection && simulate(run, model);
  checkpoint();
  const glassKnown = source.kind !== 'assumed' && (source.kind !== 'inferred' || settings.model === undefined);
  // Without a display, only a setting that was plainly meant as one is reported: it may be why none was found.
  const problems = [
    ...settingsProblems,
    ...directives.problems.filter(({ severity }) => timeline ?? severity !== 'info'),
    ...unknownModels(timeline ? layers : directives.layers, settings, file),
    // The rules report these, but they need a display.
    ...(timeline ? [] : run.problems),
  ];
  const findings = timeline ? checkRules({ run, model, timeline, glassKnown, calls: settings.calls }) : [];
  const found = [...problems.map(diagnosticOf), ...findings.map(({ related = [], fixes = [], ...rest }) => ({ ...rest, related, fixes }))];
  const diagnostics = finishDiagnostics(found, settings.rules, directives.suppressions);
  return { diagnostics, run, timeline, model, modelSource: source, settings, sources };
}

function withoutRun(layers: readonly Layer[]): Findings {
  const settings = mergeLayers(layers);
  const { model, source } = statedModel(layers, settings);
  return { diagnostics: [], run: undefined, timeline: undefined, model, modelSource: source, settings };
}

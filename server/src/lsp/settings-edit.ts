import type { Analysis } from '../analysis/types';
import { hexByte } from '../controller/decode';
import { type Assignment, withValues } from '../settings/edit';
import { SETTINGS_FILE_NAME, findSettingsFile } from '../settings/settings-file';
import type { SourceFile, Span } from '../source/files';
import { folderOf, foldersUpTo, isInside, joinPath } from '../source/paths';
import { type SettingsEdit, type SettingsEditParams, SettingsEditRequest } from './protocol';
import { type Services, analysisOf } from './services';
import { diskPathOf, rangeOf } from './workspace';

export function serveSettingsEdit(services: Services): void {
  const { connection, workspace } = services;
  connection.onRequest(SettingsEditRequest, async ({ uri, part }): Promise<SettingsEdit> => {
    const analysis = await analysisOf(services, uri);
    const assignments = analysis ? assignmentsOf(analysis, part) : [];
    if (!analysis?.file || assignments.length === 0) return refused(part === 'inputs' ? 'No input has been changed.' : 'No wiring was inferred.');

    const folder = folderOf(analysis.file.path);
    const root = workspace.rootOf(analysis.file.path);
    const isUntitled = diskPathOf(uri) === undefined;
    if (isUntitled && root === folder) return refused(`Save this file or open a folder first, so that ${SETTINGS_FILE_NAME} has a place.`);
    const present = findSettingsFile(folder, workspace.files, root);
    const home = isUntitled ? root : sharedFolder(analysis.sources, folder, root);
    const file = present ?? { path: joinPath(home, SETTINGS_FILE_NAME), text: '', encoding: 'utf-8' };
    const text = withValues(file.text, assignments);
    if (text === undefined) return refused(`${SETTINGS_FILE_NAME} has a syntax fault. Correct it, then try again.`);

    const span = differingSpan(file, text);
    const edit = { range: rangeOf(span), newText: text.slice(span.start, text.length - (file.text.length - span.end)) };
    const inputs = Object.fromEntries(part === 'inputs' ? assignments.map(({ path }) => [path[1], null]) : []);
    return { kind: 'edit', uri: workspace.uriOf(file.path), isNew: !present, edit, afterwards: { inputs } };
  });
}

function refused(reason: string): SettingsEdit {
  return { kind: 'refused', reason };
}

function assignmentsOf({ whatIf, run }: Analysis, part: SettingsEditParams['part']): Assignment[] {
  if (part === 'inputs') return Object.entries(whatIf?.inputs ?? {}).map(([name, value]) => ({ path: ['inputs', name], value }));
  const wiring = run?.connection?.setting;
  return wiring ? [{ path: ['wiring'], value: { ...wiring, i2c: wiring.i2c === undefined ? undefined : hexByte(wiring.i2c) } }] : [];
}

/** The innermost folder from which a new file reaches the whole program, and so the fewest other programs. */
function sharedFolder(sources: readonly SourceFile[], folder: string, root: string): string {
  const paths = sources.map(({ path }) => path).filter((path) => isInside(path, root));
  return foldersUpTo(folder, root).find((each) => paths.every((path) => isInside(path, each))) ?? folder;
}

/** The least of `file` that has to be replaced, so that the editor's cursor and folds stay where they are. */
function differingSpan(file: SourceFile, text: string): Span {
  const most = Math.min(file.text.length, text.length);
  let start = 0;
  while (start < most && file.text[start] === text[start]) start++;
  let kept = 0;
  while (kept < most - start && file.text.at(-1 - kept) === text.at(-1 - kept)) kept++;
  return { file, start, end: file.text.length - kept };
}

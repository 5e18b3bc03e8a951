import { posix } from 'node:path';
import { ConfigurationTarget, Uri, window, workspace } from 'vscode';
import type { PictureFormat } from '../../../media/preview/messages';
import { SETTINGS_SECTION } from '../../../server/src/lsp/protocol';
import type { Panel } from '../../../server/src/models/types';

const KINDS: Readonly<Record<PictureFormat, string>> = { png: 'PNG image', svg: 'SVG image', txt: 'Text' };

/** Offers a place beside the program, under its name. */
export async function savePicture(program: Uri | undefined, format: PictureFormat, bytes: Uint8Array): Promise<void> {
  const folder = program && program.scheme !== 'untitled' ? Uri.joinPath(program, '..') : workspace.workspaceFolders?.at(0)?.uri;
  const name = `${program ? posix.parse(program.path).name : 'display'}.${format}`;
  const chosen = await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, name), filters: { [KINDS[format]]: [format] } });
  if (chosen) await workspace.fs.writeFile(chosen, bytes);
}

/** Changes the value that is in force for the program; a user setting would be hidden by the workspace's. */
export async function setDefaultPanel(program: Uri | undefined, panel: Panel): Promise<void> {
  const settings = workspace.getConfiguration(SETTINGS_SECTION, program);
  const { workspaceFolderValue, workspaceValue } = settings.inspect('panel') ?? {};
  const target = workspaceFolderValue ? ConfigurationTarget.WorkspaceFolder : workspaceValue ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await settings.update('panel', panel, target);
}

import { ConfigurationTarget, type Disposable, type QuickPickItem, QuickPickItemKind, Uri, commands, window, workspace } from 'vscode';
import { ChooseModelRequest, type ModelSummary, ModelsRequest, SETTINGS_SECTION } from '../../server/src/lsp/protocol';
import { CHOOSE_MODEL } from './commands';
import { isProgram } from './documents';
import type { Server } from './server';

const GROUPS: readonly (readonly [ModelSummary['kind'], string])[] = [
  ['user', 'Your modules'],
  ['generic', 'Generic'],
  ['powertip', 'Powertip'],
];

/** The command takes a document's URI and a model's id, and asks for what it is not given. */
export function registerChooseModel(server: Server): Disposable {
  return commands.registerCommand(CHOOSE_MODEL, async (target?: unknown, given?: unknown) => {
    const active = window.activeTextEditor?.document;
    const uri = target instanceof Uri ? target : active && isProgram(active) ? active.uri : undefined;
    if (!uri) return void window.showInformationMessage('Open a .lcd script, a C file or a sketch to choose its LCD model.');
    const id = typeof given === 'string' ? given : await ask(server, uri);
    if (id === undefined) return;
    await (server.modelOf(uri)?.source === 'editor' ? changeSetting(uri, id) : changeText(server, uri, id));
  });
}

async function ask(server: Server, uri: Uri): Promise<string | undefined> {
  const models = await server.client.sendRequest(ModelsRequest, server.paramsFor(uri));
  const current = server.modelOf(uri);
  const items = GROUPS.flatMap(([kind, label]): QuickPickItem[] => [
    { label, kind: QuickPickItemKind.Separator },
    ...models
      .filter((model) => model.kind === kind)
      .map(({ id, description }) => ({ label: id, description: id === current?.id ? `${description} $(check)` : description })),
  ]);
  const placeHolder = current && `Now ${current.id}, ${current.description}`;
  return (await window.showQuickPick(items, { title: 'LCD Model', placeHolder, matchOnDescription: true }))?.label;
}

async function changeText(server: Server, uri: Uri, id: string): Promise<void> {
  const edit = await server.client.sendRequest(ChooseModelRequest, { ...server.paramsFor(uri), id });
  const applied = edit !== null && (await workspace.applyEdit(await server.client.protocol2CodeConverter.asWorkspaceEdit(edit)));
  if (!applied) void window.showWarningMessage(`The model could not be changed to ${id}: the file that states it cannot be edited.`);
}

/** Writes at the level whose value is in force. */
async function changeSetting(uri: Uri, id: string): Promise<void> {
  const settings = workspace.getConfiguration(SETTINGS_SECTION, uri);
  const levels = settings.inspect<string>('model');
  let target = ConfigurationTarget.Global;
  if (levels?.workspaceValue !== undefined) target = ConfigurationTarget.Workspace;
  if (levels?.workspaceFolderValue !== undefined) target = ConfigurationTarget.WorkspaceFolder;
  await settings.update('model', id, target);
}

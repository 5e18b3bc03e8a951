import { type Disposable, type QuickPickItem, Uri, ViewColumn, commands, window, workspace } from 'vscode';
import { type ExportParams, ExportRequest } from '../../server/src/lsp/protocol';
import { EXPORT } from './commands';
import type { Server } from './server';

interface Choice extends QuickPickItem {
  readonly target: ExportParams['target'];
  readonly language: string;
}

const CHOICES: readonly Choice[] = [
  { target: 'c', language: 'c', label: 'C', description: 'Portable C99, over a few hooks that you supply' },
  { target: 'arduino', language: 'cpp', label: 'Arduino', description: 'A complete sketch that needs no library' },
];

const NO_SCRIPT = 'Open a .lcd script to export it.';

/** The command takes a script's URI and a target, and asks for what it is not given. */
export function registerExport(server: Server): Disposable {
  return commands.registerCommand(EXPORT, async (script?: unknown, target?: unknown) => {
    const active = window.activeTextEditor?.document;
    const uri = script instanceof Uri ? script : active?.languageId === 'lcd' ? active.uri : undefined;
    if (!uri) return void window.showInformationMessage(NO_SCRIPT);
    const choice = CHOICES.find((each) => each.target === target) ?? (await window.showQuickPick(CHOICES, { title: 'Export Script As' }));
    if (!choice) return;
    const result = await server.client.sendRequest(ExportRequest, { ...server.paramsFor(uri), target: choice.target });
    if (!result) return void window.showInformationMessage(NO_SCRIPT);
    if (result.kind === 'refused') return void showFaults(result.faults);
    await window.showTextDocument(await workspace.openTextDocument({ language: choice.language, content: result.text }), ViewColumn.Active);
    if (result.warning) void window.showWarningMessage(result.warning);
  });
}

async function showFaults([first, ...others]: readonly string[]): Promise<void> {
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  const chosen = await window.showErrorMessage(`Nothing was exported. ${first}${more}`, 'Show Problems');
  if (chosen) await commands.executeCommand('workbench.actions.view.problems');
}

import { Disposable, StatusBarAlignment, window } from 'vscode';
import type { ModelStatus } from '../../server/src/lsp/protocol';
import { CHOOSE_MODEL } from './commands';
import type { Server } from './server';

const SOURCE_LABELS: Readonly<Record<ModelStatus['source'], string>> = {
  'command-line': 'command line',
  file: 'source',
  'lcdlens.json': 'lcdlens.json',
  editor: 'settings',
  inferred: 'inferred',
  assumed: 'assumed',
};

/** Shows the model of the active file, if that drives a display. */
export function registerStatusBar(server: Server): Disposable {
  const item = window.createStatusBarItem('lcdLens.model', StatusBarAlignment.Right, 100);
  item.name = 'LCD Model';

  const update = (): void => {
    const uri = window.activeTextEditor?.document.uri;
    const model = uri && server.modelOf(uri);
    if (!model) return item.hide();
    item.text = `$(circuit-board) ${model.id} (${SOURCE_LABELS[model.source]})`;
    item.tooltip = `LCD model ${model.id}, ${model.description}. Click to change it.`;
    item.accessibilityInformation = { label: `LCD model ${model.id}, ${model.description}`, role: 'button' };
    item.command = { command: CHOOSE_MODEL, title: 'Choose Model', arguments: [uri] };
    item.show();
  };
  return Disposable.from(item, window.onDidChangeActiveTextEditor(update), server.onAnalysed(update));
}

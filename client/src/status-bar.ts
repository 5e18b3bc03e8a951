import { Disposable, StatusBarAlignment, ThemeColor, window } from 'vscode';
import { CHOOSE_MODEL } from './commands';
import type { Server } from './server';

/** Shows the model of the active file, if that drives a display. */
export function registerStatusBar(server: Server): Disposable {
  const item = window.createStatusBarItem('lcdLens.model', StatusBarAlignment.Right, 100);
  item.name = 'LCD Model';

  const update = (): void => {
    const uri = window.activeTextEditor?.document.uri;
    const model = uri && server.modelOf(uri);
    if (!model) return item.hide();
    const label = `LCD model ${model.id}, ${model.description}${model.isWhatIf ? '. A what-if is in force until it is ended in the preview' : ''}`;
    item.text = `$(circuit-board) ${model.id} (${model.place}${model.isWhatIf && model.source !== 'what-if' ? ', what-if' : ''})`;
    item.backgroundColor = model.isWhatIf ? new ThemeColor('statusBarItem.warningBackground') : undefined;
    item.tooltip = `${label}. Click to change the model.`;
    item.accessibilityInformation = { label, role: 'button' };
    item.command = { command: CHOOSE_MODEL, title: 'Choose Model', arguments: [uri] };
    item.show();
  };
  return Disposable.from(item, window.onDidChangeActiveTextEditor(update), server.onAnalysed(update));
}

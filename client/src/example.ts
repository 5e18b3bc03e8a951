import { DiagnosticSeverity, Disposable, type TextDocument, Uri, ViewColumn, commands, languages, window, workspace } from 'vscode';
import { OPEN_EXAMPLE, OPEN_PREVIEW } from './commands';

const WALKTHROUGH_LAYOUT = { orientation: 0, groups: [{ size: 0.38 }, { size: 0.62, groups: [{ size: 0.6 }, { size: 0.4 }] }] };

/** Opens an unsaved copy of the example, and ticks the walkthrough's step once a fault in it is fixed. */
export function registerOpenExample(extensionUri: Uri): Disposable {
  let copy: TextDocument | undefined;
  let faultsAtFirst: number | undefined;

  const open = async (): Promise<void> => {
    if (!copy || copy.isClosed) {
      const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(extensionUri, 'examples/fix-me.lcd')));
      faultsAtFirst = undefined;
      copy = await workspace.openTextDocument({ language: 'lcd', content });
    }
    // With no text editor active, the command came from the walkthrough, which should stay in sight.
    const isBeside = !window.activeTextEditor && window.tabGroups.activeTabGroup.activeTab !== undefined;
    const wasOneGroup = window.tabGroups.all.length === 1;
    await window.showTextDocument(copy, isBeside ? ViewColumn.Beside : ViewColumn.Active);
    await commands.executeCommand(OPEN_PREVIEW, copy.uri);
    // Three columns would leave each too narrow to read, so the preview goes under the script.
    if (isBeside && wasOneGroup) await commands.executeCommand('vscode.setEditorLayout', WALKTHROUGH_LAYOUT);
  };

  const watch = (): void => {
    if (!copy || copy.isClosed) return;
    const faults = languages.getDiagnostics(copy.uri).filter(({ severity }) => severity <= DiagnosticSeverity.Warning).length;
    if (faults > 0) faultsAtFirst ??= faults;
    if (faults < (faultsAtFirst ?? 0)) void commands.executeCommand('setContext', 'lcdLens.exampleFaultFixed', true);
  };

  return Disposable.from(commands.registerCommand(OPEN_EXAMPLE, open), languages.onDidChangeDiagnostics(watch));
}

import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';
import { raises, replace, writeFiles } from '../harness/host';

const PROGRAM = '// lcd: model 20x4\nint main(void) {\n  lcd_command(0x38);\n}\n';

async function show(name: string, text: string): Promise<vscode.TextDocument> {
  return (await vscode.window.showTextDocument((await writeFiles({ [name]: text }))(name))).document;
}

function askAt<T>(command: string, document: vscode.TextDocument, text: string): Thenable<T> {
  return vscode.commands.executeCommand<T>(command, document.uri, document.positionAt(document.getText().indexOf(text)));
}

async function hoverText(document: vscode.TextDocument, text: string): Promise<string> {
  const hovers = await askAt<vscode.Hover[]>('vscode.executeHoverProvider', document, text);
  return hovers.flatMap(({ contents }) => contents.map((part) => (typeof part === 'string' ? part : part.value))).join('\n');
}

async function offered(document: vscode.TextDocument, text: string): Promise<string[]> {
  const { items } = await askAt<vscode.CompletionList>('vscode.executeCompletionItemProvider', document, text);
  return items.map(({ label }) => (typeof label === 'string' ? label : label.label).replaceAll('"', ''));
}

describe('Hover', () => {
  it('decodes a byte in C, and gives a model’s card', async () => {
    const document = await show('main.c', PROGRAM);
    await eventually(async () => assert.match(await hoverText(document, '0x38'), /Function Set\*\*: 8-bit, 2 lines, 5x8[^]*37 µs/));
    assert.match(await hoverText(document, '20x4'), /20 × 4 characters/);
    assert.equal(await hoverText(document, 'main'), '');
  });
});

describe('Completion', () => {
  it('offers models in a comment', async () => {
    const document = await show('main.c', PROGRAM);
    await eventually(async () => assert.ok((await offered(document, '20x4')).includes('PC2402LRS-ANH-H')));
  });

  it('offers each model once in lcdlens.json, the user’s own too', async () => {
    const document = await show('lcdlens.json', '{ "model": "zz", "modules": { "front": { "extends": "20x4" } } }');
    await eventually(async () => assert.deepEqual((await offered(document, 'zz')).filter((id) => id === 'front' || id === '16x2').sort(), ['16x2', 'front']));
  });
});

describe('A fault in lcdlens.json', () => {
  it('is listed once, be it in a setting or in the JSON', async () => {
    const document = await show('lcdlens.json', '{ "modle": "16x2", "rom": "A00" "pace": "busy" }');
    const listed = () => vscode.languages.getDiagnostics(document.uri).map(({ source }) => source === 'LCD Lens').sort();
    await eventually(() => assert.deepEqual(listed(), [false, true]));
    await replace(document.uri, '"modle": "16x2", "rom": "A00" "pace": "busy" }', '"pace": "busy"\n');
    await eventually(() => assert.deepEqual(listed(), [false]));
  });
});

describe('Inlay hints', () => {
  it('name a byte, until they are turned off', async () => {
    const { uri } = await show('main.c', PROGRAM);
    const labels = async () =>
      (await vscode.commands.executeCommand<vscode.InlayHint[]>('vscode.executeInlayHintProvider', uri, new vscode.Range(0, 0, 4, 0))).map(({ label }) => label);
    await eventually(async () => assert.deepEqual(await labels(), ['= Function Set: 8-bit, 2 lines, 5x8']));
    const settings = vscode.workspace.getConfiguration('lcdLens');
    await settings.update('inlayHints', false, vscode.ConfigurationTarget.Global);
    try {
      await eventually(async () => assert.deepEqual(await labels(), []));
    } finally {
      await settings.update('inlayHints', undefined, vscode.ConfigurationTarget.Global);
    }
  });
});

describe('The example', () => {
  it('opens as an unsaved copy, whose first fault goes as the walkthrough says', async () => {
    await vscode.commands.executeCommand('lcdLens.openExample');
    const copy = vscode.workspace.textDocuments.find((document) => document.isUntitled && document.getText().includes('Pump 1'));
    assert.ok(copy);
    await raises(copy.uri, 'busy-wait', 'ddram-address', 'row-overflow');
    await replace(copy.uri, 'wait 1.4ms', 'wait 3ms');
    await raises(copy.uri, 'ddram-address', 'row-overflow');
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });
});

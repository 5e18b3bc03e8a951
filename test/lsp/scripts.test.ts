import { describe, expect, it, vi } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startEditor } from './editor';

const SCRIPT = ['const ROW = 1', 'def show(n) {', 'GOTO ROW,n', '}', 'init', 'show( ROW )', 'display ', ''].join('\r\n');
const FEATURES = ['signatureHelp', 'documentSymbol', 'foldingRange', 'definition', 'references', 'documentHighlight', 'rename', 'formatting', 'rangeFormatting'];
const options = { tabSize: 4, insertSpaces: true };

async function openScript(name = 'a.lcd', text = SCRIPT, language = 'lcd') {
  const editor = await startEditor();
  await editor.open(name, text, language);
  const textDocument = { uri: editor.uriOf(name) };
  const at = (line: number, character: number) => ({ textDocument, position: { line, character } });
  const edited = (edits: lsp.TextEdit[] | null | undefined) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits ?? []);
  return { connection: editor.connection, textDocument, at, edited };
}

describe('scripts over the protocol', () => {
  it('completes and explains a half-typed line', async () => {
    const { connection, at } = await openScript('untitled:Untitled-1');
    expect(await connection.sendRequest(lsp.CompletionRequest.type, at(6, 8))).toMatchObject([{ label: 'on' }, { label: 'off' }]);
    const context = { triggerKind: lsp.CompletionTriggerKind.TriggerCharacter, triggerCharacter: '{' };
    expect(await connection.sendRequest(lsp.CompletionRequest.type, { ...at(1, 13), context })).toEqual([]);
    expect(await connection.sendRequest(lsp.SignatureHelpRequest.type, at(2, 9))).toMatchObject({ signatures: [{ label: 'goto ROW, COLUMN' }], activeParameter: 1 });
  });

  it('finds its way about', async () => {
    const { connection, textDocument, at } = await openScript();
    const onLines = (...lines: number[]) => lines.map((line) => ({ range: { start: { line } } }));
    expect(await connection.sendRequest(lsp.DefinitionRequest.type, at(5, 2))).toEqual({ ...textDocument, range: lsp.Range.create(1, 4, 1, 8) });
    expect(await connection.sendRequest(lsp.ReferencesRequest.type, { ...at(0, 7), context: { includeDeclaration: false } })).toMatchObject(onLines(2, 5));
    expect(await connection.sendRequest(lsp.DocumentHighlightRequest.type, at(2, 6))).toMatchObject(onLines(0, 2, 5));
    expect(await connection.sendRequest(lsp.DocumentSymbolRequest.type, { textDocument })).toMatchObject([{ name: 'ROW' }, { name: 'show', detail: '(n)' }]);
    expect(await connection.sendRequest(lsp.FoldingRangeRequest.type, { textDocument })).toEqual([{ startLine: 1, endLine: 2 }]);
    expect(await connection.sendRequest(lsp.DefinitionRequest.type, at(999, 999))).toBeNull();
  });

  it('renames, or says why not', async () => {
    const { connection, textDocument, at, edited } = await openScript();
    expect(await connection.sendRequest(lsp.PrepareRenameRequest.type, at(2, 6))).toEqual(lsp.Range.create(2, 5, 2, 8));
    const edit = await connection.sendRequest(lsp.RenameRequest.type, { ...at(2, 6), newName: 'LOWER' });
    expect(edited(edit?.changes?.[textDocument.uri])).toBe(SCRIPT.replaceAll('ROW', 'LOWER'));
    await expect(connection.sendRequest(lsp.RenameRequest.type, { ...at(2, 6), newName: 'n' })).rejects.toThrow('clash with the parameter');
    await expect(connection.sendRequest(lsp.PrepareRenameRequest.type, at(4, 1))).rejects.toThrow('Only a constant');
  });

  it('formats a file or a selection', async () => {
    const { connection, textDocument, edited } = await openScript();
    const lineTwo = SCRIPT.replace('GOTO ROW,n', '    goto ROW, n');
    expect(edited(await connection.sendRequest(lsp.DocumentFormattingRequest.type, { textDocument, options }))).toBe(lineTwo.replace('( ROW )', '(ROW)'));
    const range = lsp.Range.create(2, 0, 5, 0);
    expect(edited(await connection.sendRequest(lsp.DocumentRangeFormattingRequest.type, { textDocument, options, range }))).toBe(lineTwo);
  });

  it('has no answer for C', async () => {
    const { connection, textDocument, at } = await openScript('a.c', SCRIPT, 'c');
    expect(await connection.sendRequest(lsp.DocumentFormattingRequest.type, { textDocument, options })).toBeNull();
    expect(await connection.sendRequest(lsp.PrepareRenameRequest.type, at(2, 6))).toBeNull();
  });

  it('registers each feature for the lcd language alone', async () => {
    const textDocument = Object.fromEntries(FEATURES.map((name) => [name, { dynamicRegistration: true }]));
    const editor = await startEditor({ initialize: { capabilities: { textDocument } } });
    await vi.waitFor(() => expect(editor.registered).toEqual(FEATURES.map((name) => `textDocument/${name}`)), { timeout: 20_000 });
    for (const registration of editor.registrations) expect(registration).toMatchObject({ registerOptions: { documentSelector: [{ language: 'lcd' }] } });
    expect(editor.capabilities).not.toHaveProperty('documentFormattingProvider');
  });

  it('offers them for every file only if the editor sends nothing but scripts', async () => {
    expect((await startEditor()).capabilities).not.toHaveProperty('renameProvider');
    const editor = await startEditor({ initialize: { initializationOptions: { scriptsOnly: true } } });
    expect(editor.capabilities.renameProvider).toEqual({ prepareProvider: true });
  });
});

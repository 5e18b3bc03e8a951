import { describe, expect, it } from 'vitest';
import { CodeLensRequest } from 'vscode-languageserver';
import { GlyphsRequest, SetGlyphRowsRequest } from '../../server/src/lsp/protocol';
import { BELL, BELL_HEX, setRow, sketch } from '../glyphs/read';
import { startEditor } from './editor';

describe('glyphs over the protocol', () => {
  it('takes a header’s slots from the open program that includes it', async () => {
    const files = { 'a/art.h': 'byte q[8] = {4, 14, 14, 14, 31, 0, 4, 0};\n', 'a/a.ino': sketch('#include "art.h"', 'lcd.createChar(2, q);') };
    const editor = await startEditor({ files, initialize: { initializationOptions: { editsGlyphs: true } } });
    const uri = editor.uriOf('a/art.h');
    await editor.open('a/art.h');
    await editor.open('a/a.ino');
    await expect.poll(async () => (await editor.connection.sendRequest(GlyphsRequest, { uri }))?.slots[2], { timeout: 20_000 }).toEqual({ rows: BELL, glyphId: 'q' });
    const lenses = await editor.connection.sendRequest(CodeLensRequest.type, { textDocument: { uri } });
    expect(lenses?.map(({ command }) => command)).toEqual([{ title: 'Edit glyph', command: 'lcdLens.editGlyph', arguments: [uri, 'q'] }]);
  });

  it('redoes a late stroke, keeps a glyph that was wiped, and refuses once the file is closed', async () => {
    const editor = await startEditor({ files: { 'a.h': `byte a[8] = {${BELL_HEX}};\n` } });
    const uri = editor.uriOf('a.h');
    const read = () => editor.connection.sendRequest(GlyphsRequest, { uri });
    const stroke = () => editor.connection.sendRequest(SetGlyphRowsRequest, { uri, version: 1, changes: setRow('a', 0, 31) });
    expect(editor.capabilities.codeLensProvider).toBeUndefined();
    await editor.open('a.h');
    expect((await read())?.version).toBe(1);
    await editor.replace('a.h', 'byte', '\nbyte');
    const range = { start: { line: 1, character: 13 }, end: { line: 1, character: 17 } };
    expect(await stroke()).toEqual({ kind: 'edits', version: 2, edits: [{ range, newText: '0x1F' }] });
    await editor.replace('a.h', BELL_HEX, BELL_HEX.replace(/x../g, 'x00'));
    expect((await read())?.glyphs.map(({ id }) => id)).toEqual(['a']);
    await editor.close('a.h');
    expect([(await stroke()).kind, await read()]).toEqual(['refused', null]);
  });
});

import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'mocha';
import * as vscode from 'vscode';
import { eventually } from '../harness/eventually';
import { writeFiles } from '../harness/host';

const HEADER = 'const unsigned char pins[8] = {2, 3, 4, 5, 6, 7, 8, 9};\nconst unsigned char bell[8] = {0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00};\n';
const SKETCH = '#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\n\nvoid setup() {\n  lcd.begin(16, 2);\n}\nvoid loop() {}\n';

const show = async (name: string, text: string) => vscode.window.showTextDocument((await writeFiles({ [name]: text }))(name));

async function lensesOf({ uri }: vscode.TextDocument): Promise<unknown[]> {
  const lenses = await vscode.commands.executeCommand<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri);
  return lenses.map(({ range, command }): unknown[] => [range.start.line, command?.title, command?.arguments?.[1]]);
}

const glyphTabs = () => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith('lcdLens.glyphs'));

describe('Glyphs in the source', () => {
  afterEach(() => vscode.window.tabGroups.close(glyphTabs()));

  it('get a lens and a picture on hover, and a pin list gets neither', async () => {
    const { document } = await show('icons.h', HEADER);
    await eventually(async () => assert.deepEqual(await lensesOf(document), [[1, 'Edit glyph', 'bell']]));
    const hoversOn = (line: number) => vscode.commands.executeCommand<vscode.Hover[]>('vscode.executeHoverProvider', document.uri, new vscode.Position(line, 21));
    assert.match(((await hoversOn(1))[0].contents[0] as vscode.MarkdownString).value, /data:image\/svg/);
    assert.deepEqual(await hoversOn(0), []);
  });

  for (const [name, text, line, loading] of [
    ['new.lcd', 'model 16x2\n\ninit\nprint "Hi"\n', 1, 'init\nload glyph1\ngoto 0, 0\n'],
    ['new.ino', SKETCH, 2, '  lcd.createChar(7, glyph1);\n  lcd.setCursor(0, 0);\n'],
  ] as const) {
    it(`are added to ${name} by New Glyph, which opens the editor and is one undo`, async () => {
      const editor = await show(name, text);
      const { document } = editor;
      editor.selection = new vscode.Selection(line, 0, line, 0);
      await vscode.commands.executeCommand('lcdLens.newGlyph');
      assert.ok(document.getText().includes(loading), document.getText());
      assert.deepEqual(await lensesOf(document), [[line + 1, 'Edit glyph', 'glyph1']]);
      await eventually(() => assert.equal(glyphTabs().length, 1));
      await vscode.window.tabGroups.close(glyphTabs());
      await vscode.window.showTextDocument(document);
      await vscode.commands.executeCommand('undo');
      await eventually(() => assert.equal(document.getText(), text));
    });
  }
});

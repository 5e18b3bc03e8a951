import { describe, expect, it } from 'vitest';
import { LastGood } from '../../client/src/preview/last-good';
import { PreviewRequest } from '../../server/src/lsp/protocol';
import { startEditor } from '../lsp/editor';

const SKETCH = '#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\nvoid setup() {\n  lcd.begin(8, 1);\n  lcd.print("Hi");\n}\nvoid loop() {}\n';

describe('half-typed code', () => {
  it.each([
    ['a.lcd', 'model 8x1\ninit\nprint "Hi"\n', 'print "Hi"', 'print "Hi', 2],
    ['a.ino', SKETCH, '"Hi");', '"Hi" +', 4],
  ])('leaves the last good preview of %s standing', async (name, text, whole, half, line) => {
    const editor = await startEditor();
    const uri = editor.uriOf(name);
    const ask = () => editor.connection.sendRequest(PreviewRequest, { uri });
    const lastGood = new LastGood();
    await editor.open(name, text);
    expect(lastGood.choose(uri, await ask()).held).toBe(false);

    await editor.replace(name, whole, half);
    const broken = await ask();
    expect(lastGood.choose(uri, broken)).toMatchObject({ held: true, preview: { rows: ['Hi      '], halfTyped: { name, line } } });
    expect(lastGood.choose('another file', broken)).toEqual({ held: false, preview: broken });
  });
});

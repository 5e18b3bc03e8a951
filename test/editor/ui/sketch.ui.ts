import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { dotsOf } from '../harness/dots';
import { eventually } from '../harness/eventually';
import { useWorkbench } from '../harness/workbench';

const SKETCH = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
void setup() {
  lcd.begin(20, 4);
  lcd.setCursor(19, 3);
  lcd.print('L');
}
void loop() {}
`;
const L = [...Array<string>(6).fill('#....'), '#####', '.....'];

describe('An Arduino sketch', () => {
  const workbench = useWorkbench({ files: { 'corner.ino': SKETCH } });

  it('gets the preview button, and its glass from begin()', async () => {
    const { page, modelStatus, webview } = workbench();
    await workbench().open('corner.ino');
    await modelStatus.getByText('20x4 (inferred)').waitFor();
    await page.locator('.editor-actions').getByRole('button', { name: 'Open Preview to the Side' }).click();
    await eventually(async () => assert.deepEqual(await dotsOf(webview, 3, 19), L));
  });

  it('gets a comment when the model is chosen in the preview', async () => {
    const { page, modelStatus, webview } = workbench();
    await webview.getByRole('button', { name: '20x4' }).click();
    await workbench().pick('PC2404LRS-AJA-B');
    await page.locator('.view-line', { hasText: '// lcd: model PC2404LRS-AJA-B' }).waitFor();
    await workbench().open('corner.ino');
    await modelStatus.getByText('PC2404LRS-AJA-B (corner.ino)').waitFor();
  });
});

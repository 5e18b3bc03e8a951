import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import type { Locator } from 'playwright-core';
import { eventually } from '../harness/eventually';
import { useWorkbench } from '../harness/workbench';

const SKETCH = `#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
void setup() {
  lcd.begin(16, 2);
  lcd.print(analogRead(A0));
  lcd.print("C");
}
void loop() {}
`;
const files = {
  'meter/meter.ino': SKETCH,
  'noted/noted.ino': SKETCH,
  'noted/lcdlens.json': '{\n  "rom": "A00" // as fitted\n}\n',
};

describe('What if, and the inside of the chip', () => {
  const workbench = useWorkbench({ files });
  const field = (): Locator => workbench().webview.getByRole('textbox', { name: 'analogRead(A0)' });
  const notice = (): Locator => workbench().webview.getByRole('button', { name: 'End the what-if' });
  const shows = (text: string): Promise<void> =>
    eventually(async () => {
      const label = await workbench().webview.locator('.module').getAttribute('aria-label');
      assert.ok(label?.includes(`Row 0: ${text}.`), label ?? 'no label');
    });
  const editorHas = (pattern: RegExp): Promise<void> =>
    eventually(async () => assert.match((await workbench().page.locator('.editor-instance .view-line').allInnerTexts()).join('\n'), pattern));
  const save = async (): Promise<void> => {
    await workbench().webview.getByRole('button', { name: 'Save to lcdlens.json' }).click();
    await workbench().webview.getByText('from lcdlens.json').waitFor();
    await notice().waitFor({ state: 'detached' });
  };

  it('redraws as an input is changed, says so, and goes back', async () => {
    const { webview, modelStatus } = workbench();
    await workbench().open('meter/meter.ino');
    await workbench().command('LCD Lens: Open Preview to the Side');
    await webview.locator('#what-if summary').click();
    await field().fill('77');
    await shows('77C');
    await field().press('ArrowUp');
    await shows('78C');
    await workbench().open('meter/meter.ino');
    await modelStatus.getByText('what-if').waitFor();
    await notice().click();
    await shows('512C');
    assert.equal(await field().inputValue(), '512');
  });

  it('tries another module without an edit', async () => {
    const { page, webview } = workbench();
    await webview.getByRole('combobox', { name: 'Module' }).selectOption('PC2402LRS-ANH-H');
    await webview.getByRole('img', { name: 'PC2402LRS-ANH-H display' }).waitFor();
    assert.equal(await page.locator('.tab.dirty').count(), 0);
    await webview.getByRole('combobox', { name: 'Module' }).selectOption('');
    await webview.getByRole('img', { name: '16x2 display' }).waitFor();
  });

  it('saves an input to a new lcdlens.json', async () => {
    await field().fill('21');
    await save();
    await shows('21C');
    await workbench().open('meter/lcdlens.json');
    await editorHas(/"analogRead\(A0\)":\s21/);
    assert.equal(await workbench().page.locator('.tab.dirty').count(), 0);
  });

  it('keeps the comments of one that exists', async () => {
    await workbench().open('noted/noted.ino');
    await shows('512C');
    await field().fill('9');
    await save();
    await workbench().open('noted/lcdlens.json');
    await editorHas(/"A00",\s\/\/\sas\sfitted[^]*"analogRead\(A0\)":\s9/);
  });

  it('goes to the line that reads an input', async () => {
    await workbench().webview.getByRole('button', { name: 'noted.ino:5', exact: true }).last().click();
    await workbench().page.getByText('Ln 5, Col 3').waitFor();
  });

  it('inserts characters from the ROM chart, by mouse and by keys', async () => {
    const { page, webview } = workbench();
    await workbench().typeAfter(6, '');
    for (let presses = 0; presses < 4; presses++) await page.keyboard.press('ArrowLeft');
    await webview.locator('#chip summary').click();
    await webview.getByRole('grid', { name: 'ROM chart' }).getByRole('gridcell', { name: '0xDF' }).click();
    await editorHas(/print\("\\337C"\)/);
    await shows('9°C');
    await webview.getByRole('gridcell', { name: '0x01 holds 0xDF' }).waitFor();

    for (const key of ['PageDown', 'Enter']) await page.keyboard.press(key);
    await editorHas(/print\("\\337\\377C"\)/);
  });
});

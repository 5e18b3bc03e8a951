import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { decode } from 'fast-png';
import { describe, it } from 'mocha';
import { eventually } from '../harness/eventually';
import { useWorkbench } from '../harness/workbench';

const files = {
  'hello.lcd': 'model 16x2\ninit\nprint "<script>"\n',
  'dark/dark.ino': '\nLiquidCrystal_I2C lcd(0x27, 16, 2);\nvoid setup() { lcd.init(); lcd.print("Hi"); }\nvoid loop() {}\n',
};

/** Red, green and blue of the glass above the first row of a 16x2. */
function glassOf(png: Uint8Array): number[] {
  const { width, height, data } = decode(png);
  const at = (Math.round(height * 0.32) * width + width / 2) * 4;
  return [...data.subarray(at, at + 3)];
}

describe('Pictures from the preview', () => {
  const workbench = useWorkbench({ files, settings: { 'lcdLens.panel': 'blue' } });
  const button = (name: string) => workbench().webview.getByRole('button', { name });
  const choose = async (menu: string, item: string) => {
    await button(menu).click();
    await workbench().webview.getByRole('menu').getByText(item).click();
  };
  const clipboardText = () => workbench().page.evaluate(() => navigator.clipboard.readText());
  const copiedGlass = async () => {
    await workbench().page.evaluate(() => navigator.clipboard.writeText(''));
    await choose('Copy or save a picture', 'Copy as PNG');
    let bytes: number[] = [];
    await eventually(async () => {
      bytes = await workbench().page.evaluate(async () => {
        const [item] = await navigator.clipboard.read();
        return [...new Uint8Array(await (await item.getType('image/png')).arrayBuffer())];
      });
    });
    return glassOf(Uint8Array.from(bytes));
  };

  it('copies the rows as text, from the keyboard', async () => {
    const { page } = workbench();
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await workbench().open('hello.lcd');
    await workbench().command('LCD Lens: Open Preview to the Side');
    await button('Copy or save a picture').press('Enter');
    await workbench().webview.getByRole('menu').waitFor();
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await eventually(async () => assert.match(await clipboardText(), /^│<script> {8}│$/m));
  });

  it('copies an SVG that parses, with the rows as its text', async () => {
    await choose('Copy or save a picture', 'Copy as SVG');
    await eventually(async () => assert.match(await clipboardText(), /^<svg /));
    const page = await workbench().page.context().browser()?.newPage();
    await page?.goto(`data:image/svg+xml,${encodeURIComponent(await clipboardText())}`);
    const found = await page?.evaluate(() => [document.querySelector('text')?.textContent?.trim(), document.querySelectorAll('script, parsererror').length]);
    await page?.close();
    assert.deepEqual(found, ['<script>', 0]);
  });

  it('copies a PNG in the colour of the setting, lit or not', async () => {
    const [, green, blue] = await copiedGlass();
    assert.ok(blue > 180 && green < 100, `lit: ${green}, ${blue}`);
    await button('Switch the backlight off').click();
    assert.ok((await copiedGlass())[2] < 100);
    await button('Switch the backlight on').click();
  });

  it('saves a PNG beside the program, in the colour chosen', async () => {
    const { page } = workbench();
    await choose('Glass colour', 'Green');
    await choose('Copy or save a picture', 'Save as PNG');
    const box = page.locator('.quick-input-box input');
    await eventually(async () => assert.equal(path.basename(await box.inputValue()), 'hello.png'));
    const file = await box.inputValue();
    await box.press('Enter');
    await eventually(() => {
      const [, green, blue] = glassOf(fs.readFileSync(file));
      assert.ok(green > 180 && blue < 100);
    });
  });

  it('keeps the colour for another file, whose program leaves the backlight off', async () => {
    const { webview } = workbench();
    await workbench().open('dark/dark.ino');
    await webview.getByText('The program has the backlight off.').waitFor();
    const [, green, blue] = await copiedGlass();
    assert.ok(green > blue && green < 180, `unlit: ${green}, ${blue}`);
  });

  it('keeps its menus inside a narrow panel', async () => {
    const { webview, page } = workbench();
    await page.setViewportSize({ width: 700, height: 800 });
    for (const name of ['Glass colour', 'Copy or save a picture']) {
      await button(name).click();
      const overhang = await webview.getByRole('menu').evaluate((menu) => Math.max(-menu.getBoundingClientRect().left, menu.getBoundingClientRect().right - innerWidth));
      assert.ok(overhang <= 0, `${name} overhangs by ${overhang}`);
      await page.keyboard.press('Escape');
    }
  });

  it('makes the colour the default', async () => {
    const { webview, page } = workbench();
    await choose('Glass colour', 'Use as Default');
    await button('Glass colour').click();
    await webview.getByText('Use as Default').waitFor({ state: 'detached' });
    assert.equal(await webview.getByRole('menuitemradio', { checked: true }).innerText(), 'Green');
    await page.keyboard.press('Escape');
    await webview.getByRole('menu').waitFor({ state: 'detached' });
  });
});

import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import type { FrameLocator } from 'playwright-core';
import { dotsOf } from '../harness/dots';
import { eventually } from '../harness/eventually';
import { panelOf } from '../harness/panels';
import { useWorkbench } from '../harness/workbench';

/** Eight rows, blank after those given. */
const art = (...rows: string[]) => [...rows, ...Array<string>(8 - rows.length).fill('.....')];
const block = (name: string, rows: string[]) => `glyph ${name} {\n${rows.join('\n')}\n}\n`;
const script = (left: string[], right = art()) => `${block('left', left)}${block('right', right)}init\nload left\nload right\ngoto 0, 0\nprint "{left}{right}"\n`;
const sketch = (rows: string) => `#include <LiquidCrystal.h>
#define BASE 0x1F
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
byte box[8] = {
  ${rows}, // top
  0, 0, 0, BASE, 0
};
void setup() {
  lcd.begin(16, 2);
  lcd.createChar(0, box);
  lcd.setCursor(0, 0);
  lcd.write(byte(0));
}
void loop() {}
`;
const SKETCH = sketch('0x00, B00000, 0');

describe('The glyph editor', () => {
  const workbench = useWorkbench({ files: { 'pair.lcd': script(art()), 'box.ino': SKETCH }, viewport: { width: 1700, height: 900 }, settings: { 'lcdLens.inlayHints': false } });
  let panel: FrameLocator;
  let preview: FrameLocator;

  const dot = (x: number, y: number) => panel.locator(`[data-dot="${x},${y}"]`);
  const press = async (...keys: string[]) => {
    for (const key of keys) await workbench().page.keyboard.press(key);
  };
  const drag = async (from: [number, number], to: [number, number]) => {
    await dot(...from).hover();
    await workbench().page.mouse.down();
    await dot(...to).hover();
    await workbench().page.mouse.up();
  };
  const sourceIs = (text: string) =>
    eventually(async () => {
      // The editor keeps its lines in no order, and spells spaces as no-break ones.
      const lines = await workbench().page.locator('.editor-group-container .view-line').evaluateAll((all) =>
        all.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top).map((line) => line.textContent.replaceAll('\u00a0', ' ')),
      );
      assert.equal(lines.join('\n'), text);
    });
  const gridIs = (rows: string[]) =>
    eventually(async () => {
      const drawn = await panel.locator('.glass [role=row]').evaluateAll((all) =>
        all.map((row) => [...row.querySelectorAll('[role=gridcell]')].map((cell) => (cell.ariaSelected === 'true' ? '#' : '.')).join('')),
      );
      assert.deepEqual(drawn, rows);
    });
  const previewIs = (rows: string[], column = 0) => eventually(async () => assert.deepEqual(await dotsOf(preview, 0, column), rows));
  /** An undo takes the focus to the source and back. */
  const gridHasFocus = () => eventually(async () => assert.ok(await panel.locator('.glass').evaluate((grid) => document.hasFocus() && grid.matches(':focus-within'))));
  const step = async (keys: string, text: string) => {
    await press(keys);
    await sourceIs(text);
    await gridHasFocus();
  };

  it('draws in a script, and the source and the preview follow', async () => {
    await workbench().open('pair.lcd');
    await workbench().command('LCD Lens: Open Preview to the Side');
    preview = await panelOf(workbench().page, 'preview');
    await workbench().command('LCD Lens: Edit Glyph');
    panel = await panelOf(workbench().page, 'glyphs');
    await gridHasFocus();
    await drag([0, 0], [2, 2]);
    await sourceIs(script(art('#....', '.#...', '..#..')));
    await previewIs(art('#....', '.#...', '..#..'));
  });

  it('undoes and redoes a whole stroke from the panel', async () => {
    await step('Control+z', script(art()));
    await gridIs(art());
    await previewIs(art());
    await step('Control+Shift+z', script(art('#....', '.#...', '..#..')));
    await step('Control+z', script(art()));
  });

  it('has the keyboard again after each of many undos', async () => {
    // VS Code looks at a panel's focus four times a second, so few undos meet it while the focus is away.
    for (let round = 0; round < 25; round++) {
      await step('Control+Shift+z', script(art('#....', '.#...', '..#..')));
      await step('Control+z', script(art()));
    }
  });

  it('keeps quick strokes from the keyboard, in order and one undo each', async () => {
    await press('PageUp', 'Home', 'Space', 'ArrowRight', 'Space', 'Alt+ArrowDown', 'Space', 'h');
    await sourceIs(script(art('...#.', '...##')));
    await step('Control+z', script(art('.#...', '##...')));
    await press('Shift+ArrowRight');
    await sourceIs(script(art('.##..', '##...')));
    await press('Delete');
    await sourceIs(script(art()));
  });

  it('draws across two glyphs as one edit', async () => {
    await panel.getByLabel('Glyphs across').selectOption('2');
    await drag([3, 0], [6, 0]);
    await sourceIs(script(art('...##'), art('##...')));
    await previewIs(art('##...'), 1);
    await step('Control+z', script(art()));
    await panel.getByLabel('Glyphs across').selectOption('1');
  });

  it('starts from the library, a ROM and pasted bytes', async () => {
    await panel.getByText('Start from').click();
    await panel.getByRole('gridcell', { name: 'Bar 2 of 5' }).click();
    await sourceIs(script(Array<string>(8).fill('##...')));
    await panel.getByRole('button', { name: 'A02' }).click();
    await panel.getByRole('gridcell', { name: '0x2D' }).click();
    await sourceIs(script(art('.....', '.....', '.....', '.....', '#####')));
    await panel.getByText('Start from').click();

    await panel.getByText('Paste bytes').click();
    await panel.getByLabel('Bytes to paste').fill('1, 2, <b>');
    await panel.getByRole('button', { name: 'Put in left' }).click();
    await panel.getByText('“<b>” is not a number').waitFor();
    await panel.getByLabel('Bytes to paste').fill('{B10001, 0x0E, 0, 0, 0, 0, 0, 0}');
    await panel.getByRole('button', { name: 'Put in left' }).click();
    await sourceIs(script(art('#...#', '.###.')));
  });

  it('copies one glyph to another', async () => {
    await dot(0, 0).focus();
    await press('Control+c');
    await panel.getByRole('button', { name: 'right', exact: true }).click();
    await press('Control+v');
    await sourceIs(script(art('#...#', '.###.'), art('#...#', '.###.')));
  });

  it('copies a script block from its menu', async () => {
    await workbench().page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await panel.getByRole('button', { name: 'Copy' }).click();
    await panel.getByRole('menuitem', { name: 'Copy as a script block' }).click();
    await panel.getByText('Copied as a script block.').waitFor();
    await eventually(async () => assert.match(await workbench().page.evaluate(() => navigator.clipboard.readText()), /^glyph right \{\n {2}#\.{3}#\n/));
  });

  it('redraws as the source is typed, and says when the glyph is gone', async () => {
    await workbench().typeAfter(14, '');
    await press('Backspace', '#');
    await gridIs(art('#...#', '.###.', '....#'));
    await workbench().typeAfter(10, '');
    await press(...Array<string>(10).fill('Shift+ArrowDown'), 'Delete');
    await panel.getByText('That glyph is no longer in pair.lcd').waitFor();
    await press('Control+z');
    await gridIs(art('#...#', '.###.', '....#'));
    await press('Control+s');
  });

  it('draws in a C array from its code lens, keeps its spelling, and undoes', async () => {
    await workbench().open('box.ino');
    await workbench().page.locator('.monaco-editor[data-uri$="box.ino"] .codelens-decoration').getByText('Edit glyph').click();
    await panel.getByText('Row 6 of box is read-only').waitFor();
    await drag([0, 0], [0, 2]);
    await sourceIs(sketch('0x10, B10000, 16'));
    await previewIs(art('#....', '#....', '#....', '.....', '.....', '.....', '#####'));
    await step('Control+z', SKETCH);
    await previewIs(art('.....', '.....', '.....', '.....', '.....', '.....', '#####'));
  });

  it('leaves a read-only row alone, and says why', async () => {
    await dot(0, 6).click();
    await panel.locator('.status', { hasText: 'Row 6 of box is read-only' }).waitFor();
    await sourceIs(SKETCH);
  });

  it('says that the file is closed, and opens it again', async () => {
    await workbench().command('View: Focus First Editor Group');
    await workbench().command('View: Close Editor');
    await panel.getByText('box.ino is closed').waitFor();
    await panel.getByRole('button', { name: 'Open it again' }).click();
    await dot(0, 0).waitFor();
  });

  it('is still there after the window is reloaded', async () => {
    const { page } = workbench();
    await Promise.all([page.waitForEvent('load'), workbench().command('Developer: Reload Window')]);
    panel = await panelOf(page, 'glyphs');
    await dot(4, 0).click();
    await sourceIs(sketch('0x01, B00000, 0'));
  });
});

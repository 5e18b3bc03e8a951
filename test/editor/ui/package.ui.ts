import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { eventually } from '../harness/eventually';
import { useWorkbench } from '../harness/workbench';

describe('The package', () => {
  const workbench = useWorkbench({ files: { 'a.lcd': 'init\n' } });

  it('shows the README on its page, with the pictures and no dead link', async () => {
    const { page, webview } = workbench();
    await workbench().command('View: Show Extensions');
    await page.locator('.extension-list-item', { hasText: 'LCD Lens' }).first().click();
    await webview.locator('h1', { hasText: 'LCD Lens' }).waitFor();
    await eventually(async () => {
      const widths = await webview.locator('img').evaluateAll((images: HTMLImageElement[]) => images.map(({ naturalWidth }) => naturalWidth));
      assert.ok(widths.length > 0 && !widths.includes(0), `The pictures' widths are ${widths.join(', ')}.`);
    });
    assert.equal(await webview.locator('a[href*=".md"]').count(), 0);
  });
});

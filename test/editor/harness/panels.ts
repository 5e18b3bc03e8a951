import type { FrameLocator, Page } from 'playwright-core';
import { eventually } from './eventually';

/** The inside of the webview that loads this bundle, for when more than one is in view. */
export function panelOf(page: Page, bundle: 'preview' | 'glyphs'): Promise<FrameLocator> {
  return eventually(async () => {
    for (const frame of await page.locator('iframe.webview.ready').all()) {
      const name = await frame.getAttribute('name', { timeout: 1000 });
      const inside = page.frameLocator(`iframe.webview[name="${name}"]`).frameLocator('#active-frame');
      if ((await inside.locator(`body[data-panel="${bundle}"]`).count()) > 0) return inside;
    }
    throw new Error(`No webview has loaded ${bundle}.js.`);
  });
}

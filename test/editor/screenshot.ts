// npm run screenshot -- [--file FILE] [--glyphs] [--out PNG] [--theme NAME] [--width PIXELS] [--height PIXELS] [--scale FACTOR]
//
// Photographs a file and its preview in the real editor. With --glyphs it shows the glyph editor instead.
// With neither that nor --file it takes the README's picture and the glyph editor's.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Workbench } from './harness/workbench';

const README_FILE = 'examples/thermometer/thermometer.ino';
const GLYPHS_FILE = 'examples/glyphs.lcd';
const SETTLE_MS = 1500;

const { values } = parseArgs({
  options: {
    file: { type: 'string' },
    glyphs: { type: 'boolean' },
    out: { type: 'string' },
    theme: { type: 'string', default: 'Default Dark Modern' },
    width: { type: 'string', default: '1280' },
    height: { type: 'string', default: '740' },
    scale: { type: 'string', default: '2' },
  },
});

/** Adds a word that does not fit, so that the picture has a fault in it. */
async function typeFault(workbench: Workbench) {
  const line = fs.readFileSync(README_FILE, 'utf8').split('\n').findIndex((text) => text.includes('"Outside"')) + 1;
  await workbench.typeAfter(line, '\nlcd.print(" frost");');
  await workbench.command('View: Focus Problems (Errors, Warnings, Infos)');
  await workbench.problems.getByText('row-overflow').waitFor();
  await workbench.command('View: Focus First Editor Group');
}

async function showPreview(workbench: Workbench) {
  await workbench.command('LCD Lens: Open Preview to the Side');
  await workbench.webview.locator('.module, .empty').waitFor();
  if (!values.file) await typeFault(workbench);
}

async function showGlyphs(workbench: Workbench) {
  await workbench.page.locator('.codelens-decoration').getByText('Edit glyph').first().click();
  await workbench.webview.locator('.glass, .empty').waitFor();
  if (!values.file) await workbench.webview.getByText('Start from').click();
}

async function photograph(file: string, out: string, arrange: (workbench: Workbench) => Promise<void>) {
  const workbench = await Workbench.start({
    folder: path.dirname(path.resolve(file)),
    viewport: { width: Number(values.width), height: Number(values.height) },
    scale: Number(values.scale),
    settings: {
      'workbench.colorTheme': values.theme,
      'workbench.activityBar.location': 'hidden',
      'editor.minimap.enabled': false,
      'editor.stickyScroll.enabled': false,
      'breadcrumbs.enabled': false,
    },
  });
  try {
    await workbench.open(path.basename(file));
    await workbench.command('View: Toggle Primary Side Bar Visibility');
    await arrange(workbench);
    // Colouring and layout finish with no event to wait for.
    await workbench.page.waitForTimeout(SETTLE_MS);
    await workbench.screenshot(out);
    console.log(`Wrote ${out}`);
  } finally {
    await workbench.close();
  }
}

async function main() {
  const { file, glyphs, out } = values;
  if (file) return photograph(file, out ?? 'out/screenshot.png', glyphs ? showGlyphs : showPreview);
  if (!glyphs) await photograph(README_FILE, out ?? 'docs/images/preview.png', showPreview);
  if (glyphs || !out) await photograph(GLYPHS_FILE, out ?? 'docs/images/glyph-editor.png', showGlyphs);
}

main().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});

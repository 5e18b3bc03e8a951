import { describe, it } from 'mocha';
import { useWorkbench } from '../harness/workbench';

const PROGRAM = 'int main(void) {\n  lcd_command(0x38);\n  lcd_command(0xD4);\n}\n';

describe('Help while writing', () => {
  const workbench = useWorkbench({ files: { 'main.c': PROGRAM, 'lcdlens.json': '{ "model": "20x4"\n}' } });

  it('refreshes the inlay hints when another file changes', async () => {
    const { page } = workbench();
    await workbench().open('main.c');
    await page.locator('.view-line', { hasText: /row\s3,\scolumn\s0/ }).waitFor();
    await workbench().modelStatus.click();
    await workbench().pick('16x2');
    await page.locator('.view-line', { hasText: /outside\sthe\sglass/ }).waitFor();
  });

  it('leads through the walkthrough to a fixed fault', async () => {
    const { page } = workbench();
    await workbench().command('Welcome: Open Walkthrough...');
    await workbench().pick('LCD Lens');
    await page.getByRole('button', { name: 'Open the Example', exact: true }).click();
    await page.frameLocator('iframe.webview.ready[src*="extensionId=lcd-lens"]').frameLocator('#active-frame').locator('.module').waitFor();
    await page.locator('.view-line', { hasText: /^wait\s1\.4ms/ }).click();
    await page.keyboard.press('End');
    await page.keyboard.type('\nwait 1ms');
    await page.locator('[data-done-step-id$="#fix"].complete').waitFor();
  });
});

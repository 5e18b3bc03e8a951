import { describe, it } from 'mocha';
import { useWorkbench } from '../harness/workbench';

describe('A diagnostic’s code', () => {
  const workbench = useWorkbench({ files: { 'dark.lcd': 'model 16x2\nwait 50ms\ncmd 0x38\nprint "Hello"\n' } });

  it('opens the shipped manual at the rule’s entry', async () => {
    const { page, problems } = workbench();
    await workbench().open('dark.lcd');
    await workbench().command('Problems: Focus on Problems View');
    await problems.locator('a', { hasText: 'display-off' }).click();
    await page.locator('.monaco-editor[data-uri*="/docs/rules.md"] .view-line', { hasText: /###\sdisplay-off/ }).waitFor();
  });
});

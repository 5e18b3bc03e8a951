import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { dotsOf } from '../harness/dots';
import { eventually } from '../harness/eventually';
import { panelOf } from '../harness/panels';
import { killServer } from '../harness/server-process';
import { useWorkbench } from '../harness/workbench';

const BLANK = Array<string>(8).fill('.....');
const L = [...Array<string>(6).fill('#....'), '#####', '.....'];
const FILES = {
  'both.code-workspace': JSON.stringify({ folders: [{ path: 'front' }, { path: 'rear é' }] }),
  'front/lcdlens.json': '{ "model": "20x4" }',
  'front/a.lcd': `init\nglyph box {\n${BLANK.join('\n')}\n}\n`,
  'rear é/.vscode/settings.json': '{ "lcdLens.model": "24x2" }',
  'rear é/b.lcd': 'init\n',
};

// code-server is a remote: its files have vscode-remote URIs, and the extension runs on the far side.
describe('In a remote, untrusted workspace of two folders', () => {
  const workbench = useWorkbench({
    files: FILES,
    workspaceFile: 'both.code-workspace',
    isUntrusted: true,
    viewport: { width: 1700, height: 900 },
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
  });
  const errorsAre = (count: number) => workbench().page.locator('[id="status.problems"]', { hasText: new RegExp(`^\\s*${count}\\s`) }).waitFor();
  const showsL = (column: number) =>
    eventually(async () => assert.deepEqual(await dotsOf(await panelOf(workbench().page, 'preview'), 0, column), L));

  it('each folder has its own settings', async () => {
    const { page, modelStatus } = workbench();
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await workbench().open('rear é/b.lcd');
    await modelStatus.getByText('24x2').waitFor();
    await workbench().open('front/a.lcd');
    await modelStatus.getByText('20x4').waitFor();
  });

  it('the preview and the diagnostics outlive the server', async () => {
    await workbench().command('LCD Lens: Open Preview to the Side');
    await workbench().typeAfter(1, '\nprint "L"');
    await showsL(0);
    await killServer();
    await workbench().typeAfter(1, '\nprint "LL"\nddram 0x30');
    await showsL(1);
    await errorsAre(1);
  });

  it('the glyph editor outlives the server', async () => {
    await workbench().typeAfter(5, '');
    await workbench().command('LCD Lens: Edit Glyph');
    const dot = (await panelOf(workbench().page, 'glyphs')).locator('[data-dot="0,0"]');
    await dot.waitFor();
    await killServer();
    await workbench().typeAfter(1, '\nddram 0x31');
    await errorsAre(2);
    await dot.click();
    await workbench().page.locator('.view-line', { hasText: '#....' }).waitFor();
  });

  it('a server that keeps dying is given up, and the command brings it back', async () => {
    await workbench().command('LCD Lens: Restart Server');
    await workbench().typeAfter(1, '\nddram 0x32');
    await errorsAre(3);
    for (let count = 0; count < 5; count++) await killServer();
    await workbench().command('Notifications: Show Notifications');
    await workbench().page.locator('.notifications-center .notification-list-item', { hasText: 'LCD Lens has stopped' }).waitFor();
    await workbench().command('LCD Lens: Restart Server');
    await workbench().typeAfter(1, '\nddram 0x33');
    await errorsAre(4);
  });
});

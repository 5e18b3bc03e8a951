import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { dotsOf } from '../harness/dots';
import { eventually } from '../harness/eventually';
import { useWorkbench } from '../harness/workbench';

const H = ['#...#', '#...#', '#...#', '#####', '#...#', '#...#', '#...#', '.....'];
const T = ['#####', '..#..', '..#..', '..#..', '..#..', '..#..', '..#..', '.....'];
const ARROW = ['..#..', '.###.', '#.#.#', '..#..', '..#..', '..#..', '..#..', '..#..'];
const BLANK = Array<string>(8).fill('.....');
const MARKUP = '<img src=x>';

const files = {
  'hello.lcd': 'model 16x2\ninit\nprint "H"\n',
  'glyph.lcd': `init\nglyph up {\n${ARROW.join('\n')}\n}\nload up\ngoto 1, 2\nprint "{up}"\ndisplay on cursor blink\n`,
  'markup/a.lcd': `init\nprint "${MARKUP}"\n`,
  'markup/lcdlens.json': JSON.stringify({ model: MARKUP, modules: { [MARKUP]: { columns: 16, rows: 2 } } }),
  'plain/sum.c': 'int main(void) { return 1 + 2; }\n',
};

describe('The installed extension', () => {
  const workbench = useWorkbench({ files });
  const shows = (row: number, column: number, dots: string[]) =>
    eventually(async () => assert.deepEqual(await dotsOf(workbench().webview, row, column), dots));
  const previewButton = () => workbench().page.locator('.editor-actions').getByRole('button', { name: 'Open Preview to the Side' });

  it('opens the preview from the title bar, and draws the dots', async () => {
    await workbench().open('hello.lcd');
    await previewButton().click();
    await shows(0, 0, H);
    await shows(0, 1, BLANK);
  });

  it('redraws as a line is typed', async () => {
    await workbench().typeAfter(3, '\nprint "T"');
    await shows(0, 1, T);
  });

  it('lists a typed fault in Problems, and shows the bytes that it loses', async () => {
    const { problems, webview } = workbench();
    await workbench().typeAfter(2, '\nclear');
    await webview.getByRole('button', { name: '1 error' }).click();
    await problems.getByText('busy-wait').waitFor();
    await shows(0, 0, BLANK);

    await workbench().typeAfter(3, '\nwait 3ms');
    await problems.getByText('busy-wait').waitFor({ state: 'detached' });
    await shows(0, 0, H);
  });

  it('changes the model from the status bar, and marks what is inferred', async () => {
    const { page, modelStatus, webview } = workbench();
    await modelStatus.getByText('16x2 (hello.lcd)').click();
    await workbench().pick('PC2402LRS-ANH-H');
    await modelStatus.getByText('PC2402LRS-ANH-H').waitFor();
    assert.match(await page.locator('.view-line', { hasText: 'model' }).innerText(), /^model\sPC2402LRS-ANH-H$/);
    await webview.getByText('About the module').click();
    await eventually(async () => assert.match(await webview.locator('#about dl').innerText(), /NT3881D\s+inferred/));
  });

  it('follows the active file, with its glyph, cursor and blink', async () => {
    const { webview } = workbench();
    await workbench().open('glyph.lcd');
    await shows(1, 2, ARROW);
    await shows(1, 3, [...BLANK.slice(1), '#####']);
    assert.deepEqual(await dotsOf(webview, 1, 3, 'blink'), [...Array<string>(7).fill('#####'), '.....']);
    assert.equal(await webview.locator('path.blink').evaluate((path) => path.getAnimations().length), 1);
  });

  it('keeps markup in a file as text', async () => {
    const { webview } = workbench();
    await workbench().open('markup/a.lcd');
    await webview.getByRole('button', { name: MARKUP }).waitFor();
    assert.ok((await webview.locator('.module').getAttribute('aria-label'))?.includes(`Row 0: ${MARKUP}`));
    assert.equal(await webview.locator('img').count(), 0);
  });

  it('says that a plain C file has no display, and otherwise keeps out of it', async () => {
    await workbench().open('plain/sum.c');
    await workbench().webview.getByText('No display found in sum.c').waitFor();
    await workbench().modelStatus.waitFor({ state: 'hidden' });
    assert.equal(await previewButton().count(), 0);
  });
});

import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { eventually } from '../harness/eventually';
import { useWorkbench } from '../harness/workbench';

const files = {
  'loop.lcd': '// A loop\ninit\nprint "Go"\nrepeat 3 {\n  print "."\n  wait 100ms\n}\ngoto 1, 0\nprint "<script>"\n',
  'lost.lcd': '// No wait\ninit\nclear\nprint "Hi"\n',
  'long.lcd': '// Long\ninit\nrepeat 10000 {\n  goto 0, 0\n  print "123456789"\n}\n',
  'driver/main.c': '#include "say.h"\nint main(void) {\n  lcd_init();\n  say("ab");\n  mark();\n}\n',
  'driver/say.h': "static void say(const char *s) {\n  while (*s) lcd_data(*s++);\n}\nstatic void mark(void) {\n  lcd_data('!');\n}\n",
};

describe('The preview as a debugger', () => {
  const workbench = useWorkbench({ files });
  const button = (name: string) => workbench().webview.getByRole('button', { name, exact: true });
  const shows = (top: string, bottom = 'blank') =>
    eventually(async () => assert.equal((await workbench().webview.locator('.module').getAttribute('aria-label'))?.replace(/^.*?Row 0/, 'Row 0'), `Row 0: ${top}. Row 1: ${bottom}.`));
  const goToLine = (line: number) => workbench().typeAfter(line, '');
  const cursorIsOn = async (file: string, line: number) => {
    await workbench().page.locator(`.monaco-editor.focused[data-uri$="/${file}"]`).waitFor();
    await workbench().page.locator('.statusbar-item', { hasText: `Ln ${line},` }).waitFor();
  };

  it('follows the cursor, marks its cells and steps through the passes', async () => {
    const { webview } = workbench();
    await workbench().open('loop.lcd');
    await workbench().command('LCD Lens: Open Preview to the Side');
    await shows('Go...', '<script>');
    await goToLine(3);
    await shows('Go');
    const [mark, first, second] = await Promise.all(['.cell-mark', '#cell-0-0', '#cell-0-1'].map((part) => webview.locator(part).boundingBox()));
    assert.ok(mark && first && second && Math.abs(mark.x - first.x) < 1 && Math.abs(mark.width - first.width - second.width) < 1);

    await goToLine(5);
    await shows('Go.');
    await button('Next pass').click();
    await webview.getByText('pass 2 of 3').waitFor();
    await shows('Go..');
  });

  it('scrubs, steps and plays', async () => {
    const { webview } = workbench();
    const slider = webview.getByRole('slider', { name: 'Moment in the run' });
    await slider.press('End');
    await slider.press('ArrowLeft');
    await shows('Go...', '<script');
    await button('Previous instruction').click();
    await shows('Go...', '<scrip');
    await slider.click({ position: { x: 1, y: 10 } });
    await webview.getByText('No text has been sent yet.').waitFor();
    await button('Play').click();
    await webview.getByText('End of the run').waitFor();
    await shows('Go...', '<script>');
  });

  it('goes from a cell to its line by mouse and by keyboard, and keeps markup as text', async () => {
    const { webview } = workbench();
    await webview.locator('#cell-1-0').hover();
    assert.match(await webview.getByRole('tooltip').innerText(), /“<”, code 0x3C\s+Row 1, column 0, address 0x40\s+Written at .* loop\.lcd:9/);
    await webview.locator('#cell-0-1').click();
    await cursorIsOn('loop.lcd', 3);
    await shows('Go...', '<script>');
    await webview.locator('.glass-cells').press('ArrowRight');
    await webview.locator('.glass-cells').press('Enter');
    await cursorIsOn('loop.lcd', 5);
    assert.equal(await webview.locator('main script').count(), 0);
  });

  it('keeps the last good screen while a line is half typed', async () => {
    const notice = workbench().webview.getByText('This is the last good screen.');
    await workbench().typeAfter(9, ' +');
    await notice.waitFor();
    await shows('Go...', '<script>');
    for (const key of ['Backspace', 'Backspace']) await workbench().page.keyboard.press(key);
    await notice.waitFor({ state: 'detached' });
    await workbench().command('File: Revert File');
  });

  it('says why the screen is blank, and shows what was meant', async () => {
    await workbench().open('lost.lcd');
    await workbench().webview.getByText('The chip was busy and lost 2 bytes.').waitFor();
    await button('As meant').click();
    await shows('Hi');
    await button('As it is').click();
    await shows('blank');
  });

  it('goes into a driver, and follows the cursor there', async () => {
    await workbench().open('driver/main.c');
    await shows('ab!');
    await workbench().webview.locator('#cell-0-2').click();
    await cursorIsOn('say.h', 5);
    await goToLine(2);
    await shows('ab');
    await workbench().webview.getByText('pass 2 of 2').waitFor();
  });

  it('lists 100,000 instructions with a few elements', async () => {
    const { webview } = workbench();
    await workbench().open('long.lcd');
    await shows('123456789');
    await webview.locator('#instructions summary').click();
    const list = webview.getByRole('listbox', { name: /^100,0\d\d instructions/ });
    await list.getByRole('option', { selected: true }).getByText('“9” to 0x08').waitFor();
    await list.press('Home');
    await list.getByRole('option', { selected: true }).getByText('Function Set').waitFor();
    await list.evaluate((element) => element.scrollTo(0, element.scrollHeight / 2));
    await list.locator('#instruction-50005').click();
    await webview.getByText('Instruction 50,006 of').waitFor();
    assert.ok((await list.getByRole('option').count()) < 40);
  });

  it('stays pinned to its file, also over a reload of the window', async () => {
    const { page, webview } = workbench();
    await button('Pin to long.lcd').click();
    await page.getByRole('tab', { name: 'LCD: long.lcd (pinned)' }).waitFor();
    await workbench().open('loop.lcd');
    await Promise.all([page.waitForEvent('load'), workbench().command('Developer: Reload Window')]);
    await shows('123456789');
    await webview.getByRole('listbox', { name: /instructions/ }).waitFor();
    await button('Pin to long.lcd').click();
    await page.getByRole('tab', { name: 'LCD: loop.lcd' }).waitFor();
  });
});

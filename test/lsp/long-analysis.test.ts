import { HoverRequest } from 'vscode-languageserver/node';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../server/src/analysis/analyse';
import { DiskFiles } from '../../server/src/disk/disk-files';
import { unlessStale } from '../../server/src/source/abandon';
import { startEditor } from './editor';

const SLOW_SCRIPT = 'model 16x2\ninit\nrepeat 100000 {\n  repeat 100 {\n    wait 1us\n  }\n}\n';
/** Runs until the limit of steps stops it. On a 32-bit board, 64-bit products are the steps that take the longest. */
const SLOW_SKETCH = `#include <esp_system.h>
#include <LiquidCrystal.h>
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
unsigned long long sum = 1;
void setup() {
  lcd.begin(16, 2);
  for (unsigned long i = 0; i < 600000000; i++) sum = (sum * sum + i) * sum + 6364136223846793005ULL;
  lcd.print("Done");
}
void loop() {}
`;

describe('a long analysis', () => {
  it('does not hold up a hover', async () => {
    const editor = await startEditor({ files: { 'a.ino': SLOW_SKETCH } });
    await editor.open('a.ino');
    const hover = await editor.connection.sendRequest(HoverRequest.type, { textDocument: { uri: editor.uriOf('a.ino') }, position: { line: 7, character: 8 } });
    expect(hover).toBeNull();
    expect(editor.publishedFor('a.ino')).toEqual([]);
    await editor.until('a.ino', (rules) => expect(rules).toEqual(['limit']));
  });

  it('never shows its results on newer text', async () => {
    const editor = await startEditor({ files: { 'a.ino': SLOW_SKETCH } });
    await editor.open('a.ino');
    // The empty answer shows that the analysis is under way.
    await editor.connection.sendRequest(HoverRequest.type, { textDocument: { uri: editor.uriOf('a.ino') }, position: { line: 7, character: 8 } });
    await editor.replace('a.ino', '600000000', '6');
    await editor.until('a.ino', (_, { version }) => expect(version).toBe(2));
    expect(editor.publishedFor('a.ino')).toMatchObject([{ version: 2, diagnostics: [] }]);
  });

  it.each([
    ['a.lcd', SLOW_SCRIPT],
    ['a.ino', SLOW_SKETCH],
  ])('of %s is given up in the middle of its run, and leaves nothing behind', (name, text) => {
    const files = new DiskFiles();
    const request = { path: `/no-such-workspace/${name}`, files, root: '/no-such-workspace' };
    files.setOverlay(request.path, text);
    let checks = 0;
    // Only a running loop passes this many checkpoints.
    expect(unlessStale(() => ++checks === 100, () => analyse(request))).toBeUndefined();
    expect(checks).toBe(100);

    files.setOverlay(request.path, text.replace(/0{5,}/, ''));
    const whole = analyse(request);
    for (let stop = 1; stop <= 6; stop++) {
      files.setOverlay(request.path, `${text.replace(/0{5,}/, '')}// ${stop}\n`);
      checks = 0;
      unlessStale(() => ++checks === stop, () => analyse(request));
      expect(analyse(request).timeline?.rows).toEqual(whole.timeline?.rows);
    }
  });
});

import fs from 'node:fs';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { runCli } from '../../server/src/cli/program';
import { temporaryFolder } from '../support/temporary-folder';

const FILES = {
  'hi.lcd': 'model 8x2\ninit\nprint "Hi"',
  'dark/dark.ino': 'LiquidCrystal_I2C lcd(0x27, 16, 2);\nvoid setup() { lcd.init(); lcd.print("Hi"); }\nvoid loop() {}',
  'plain/sum.c': 'int main(void) { return 3; }',
};

async function render(line: string, isTerminal = false) {
  const result = { folder: temporaryFolder(FILES), out: '', err: '', bytes: [] as Uint8Array[] };
  const status = await runCli(['render', ...line.split(' ')], {
    folder: result.folder,
    out: (text) => (result.out += text),
    outBytes: isTerminal ? undefined : (bytes) => result.bytes.push(bytes),
    err: (text) => (result.err += text),
  });
  return { status, ...result };
}

describe('render, as a picture', () => {
  it('writes SVG or PNG to standard output', async () => {
    expect((await render('hi.lcd --format svg --width 300', true)).out).toMatch(/^<svg [^>]* width="300".*<desc>Hi\n<\/desc>.*<\/svg>\n$/s);
    const { bytes, out, err } = await render('hi.lcd --format png --width 300');
    expect([decode(bytes[0]).width, out, err]).toEqual([300, '', '']);
  });

  it.each([['a.PNG', '\x89PNG'], ['a.svg', '<svg'], ['a.json', '{"mo'], ['a.txt', '8x2 '], ['a.png --format svg', '<svg']])('writes to %s', async (output, start) => {
    const { folder, out } = await render(`hi.lcd -o ${output}`, true);
    expect([fs.readFileSync(`${folder}/${output.split(' ')[0]}`, 'latin1').slice(0, 4), out]).toEqual([start, '']);
  });

  it('has the backlight as the program leaves it, and says so', async () => {
    const [left, off, on] = await Promise.all(['', ' --backlight off', ' --backlight on'].map((flag) => render(`dark/dark.ino --format svg${flag}`)));
    expect([left.out === off.out, left.out === on.out]).toEqual([true, false]);
    expect(left.err).toContain('leaves the backlight off');
  });

  it('colours generic glass only', async () => {
    const [usual, green, blue] = await Promise.all(['', ' --panel green', ' --panel Blue'].map((flag) => render(`hi.lcd --format svg${flag}`)));
    expect([green.out === usual.out, blue.out === usual.out]).toEqual([true, false]);
    expect((await render('hi.lcd --format svg --panel blue --model PC2402LRS-AWA-B')).err).toContain('has grey glass');
  });

  it.each([
    ['hi.lcd --format png', 'terminal'],
    ['hi.lcd --format svg --width 5000', '64 to 4096'],
    ['hi.lcd --format svg --width 1e2', 'whole number'],
    ['hi.lcd --format svg --panel pink', 'green, blue or grey'],
    ['hi.lcd --format svg --frames', 'last screen only'],
    ['hi.lcd --panel blue', 'is for pictures'],
    ['hi.lcd -o ./hi.lcd', 'would overwrite'],
    ['hi.lcd -o missing/a.svg', 'cannot write'],
    ['plain/sum.c --format svg', 'No display was found'],
  ])('refuses %s', async (line, reason) => {
    const { status, out, err } = await render(line, true);
    expect([status, out]).toEqual([2, '']);
    expect(err).toContain(reason);
  });
});

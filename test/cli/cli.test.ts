import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Invocation } from '../../server/src/cli/invocation';
import { MAX_FILE_BYTES } from '../../server/src/disk/disk-files';
import { lcdlens as runIn } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';

const FILES = {
  'good.lcd': 'model 8x2\ninit\nprint "Hi"',
  'sub/late.lcd': 'model 8x2\ninit\nclear\nprint "a"',
  '.hidden/bad.lcd': 'what',
  'notes.txt': '',
};

const lcdlens = (line: string, folder = temporaryFolder(FILES)): ReturnType<typeof runIn> => runIn(line, folder);

async function json(line: string, folder?: string): Promise<Record<string, unknown[]>> {
  return JSON.parse((await lcdlens(`${line} --format json`, folder)).out) as Record<string, unknown[]>;
}

describe('check', () => {
  it('prints compiler-style lines, and fails for an error', async () => {
    const { status, out } = await lcdlens('check .');
    expect(status).toBe(1);
    expect(out).toMatch(/^sub\/late\.lcd:3:1: error: .* \[busy-wait\]$/m);
    expect(out).toContain('1 error in 2 files.');
    expect(await lcdlens('check good.lcd')).toEqual({ status: 0, out: 'No faults in 1 file.\n', err: '' });
  });

  it('analyses a program once, however many files it has', async () => {
    const folder = temporaryFolder({
      'driver.c': '#include "driver.h"\nvoid start(void) { delay_ms(50); lcd_command(0x38); lcd_command(0xB0); }',
      'driver.h': 'void start(void);',
      'main.c': '#include "driver.h"\nint main(void) { start(); }',
    });
    const analyse = vi.spyOn(Invocation.prototype, 'analyse');
    onTestFinished(() => analyse.mockRestore());
    const expected = { diagnostics: [{ file: 'driver.c', line: 2, severity: 'error', rule: 'ddram-address' }] };
    expect(await json('check .', folder)).toMatchObject(expected);
    expect(analyse).toHaveBeenCalledTimes(1);
    expect(await json('check main.c', folder)).toMatchObject(expected);
  });

  it('reports a file past the size limit', async () => {
    const folder = temporaryFolder({ 'big.lcd': '' });
    fs.truncateSync(`${folder}/big.lcd`, MAX_FILE_BYTES + 1);
    expect(await json('check big.lcd', folder)).toMatchObject({ diagnostics: [{ file: 'big.lcd', line: 1, rule: 'limit' }] });
  });
});

describe('render', () => {
  it('draws a box', async () => {
    expect((await lcdlens('render good.lcd')).out).toContain('┌────────┐\n│Hi      │\n│        │\n└────────┘');
  });

  it('gives JSON, for the model on the command line', async () => {
    const result = await json('render good.lcd --model 8X1');
    expect(result).toMatchObject({ model: '8x1', rows: ['Hi      '], glyphs: Array(8).fill(null), stopped: { reason: 'finished' } });
    expect(result.frames.at(-1)).toMatchObject({ rows: ['Hi      '] });
  });

  it('takes macros', async () => {
    const folder = temporaryFolder({ 'a.c': "int main(void) { delay_ms(50); lcd_command(0x0C); lcd_data(A); lcd_data('0' + B); }" });
    expect((await json('render a.c -DA=65 -D B', folder)).rows[0]).toBe('A1'.padEnd(16));
  });

  it('says when there is no display', async () => {
    expect((await lcdlens('render a.c', temporaryFolder({ 'a.c': 'int main(void) { return 0; }' }))).out).toContain('No display was found');
  });

  it('shows inferred facts as inferred', async () => {
    expect((await lcdlens('render good.lcd --model PC2402LRS-ANH-H')).out).toContain('ROM (inferred)');
  });
});

it('trace decodes bytes and marks lost ones', async () => {
  expect((await json('trace sub/late.lcd')).events.at(-1)).toMatchObject({ kind: 'data', value: 0x61, lost: true, file: 'sub/late.lcd', line: 4 });
  expect((await lcdlens('trace sub/late.lcd')).out).toMatch(/0x01 +sub\/late.lcd:3 +Clear Display\n.*LOST +'a' to DDRAM 0x00/);
});

it('models lists the user’s own too', async () => {
  const folder = temporaryFolder({ 'lcdlens.json': '{"modules": {"mine": {"columns": 12, "rows": 2}}}' });
  expect((await json('models', folder)).models.at(-1)).toMatchObject({ id: 'mine', columns: 12, rows: 2 });
  expect((await lcdlens('models')).out).toMatch(/PC2404LRS-AJA-B .* 0x60 \(assumed\)/);
});

it.each([
  ['', 'Usage'],
  ['chek good.lcd', 'Did you mean check?'],
  ['check', 'missing required argument'],
  ['check none.lcd', 'cannot read none.lcd: no such file'],
  ['check notes.txt', 'is not a .lcd script'],
  ['render sub', 'a folder, not a file'],
  ['render good.lcd --format xml', 'Allowed choices'],
  ['render good.lcd --model 20x5', 'There is no model "20x5"'],
  ['render good.lcd -D =1', 'macro’s name'],
])('"lcdlens %s" is a wrong call', async (line, message) => {
  const { status, out, err } = await lcdlens(line);
  expect([status, out]).toEqual([2, '']);
  expect(err).toContain(message);
});

it('--help is no wrong call', async () => {
  const { status, out } = await lcdlens('--help');
  expect(status).toBe(0);
  expect(out).toContain('Exit status');
});

it('the built binary writes large JSON whole into a pipe', () => {
  const cwd = temporaryFolder({ 'long.lcd': 'pace 50us\nrepeat 30000 { cmd 6 }' });
  const cli = path.join(import.meta.dirname, '../../dist/cli.js');
  const { stdout } = spawnSync(process.execPath, [cli, 'trace', 'long.lcd', '--format', 'json'], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  expect((JSON.parse(stdout) as { events: unknown[] }).events).toHaveLength(30_000);
});

import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readBundle, runBundle } from '../../server/src/lsp/threads/code-cache';
import { temporaryFolder } from '../support/temporary-folder';

/** A bundle that leaves a word in a file beside itself. */
const writing = (word: string) => `require('node:fs').writeFileSync(__dirname + '/said', '${word}');`;

const start = (file: string) => runBundle(readBundle(file));

function savedBundle() {
  const folder = temporaryFolder({ 'bundle.js': writing('one') });
  const file = `${folder}/bundle.js`;
  const first = start(file);
  first.save();
  const cache = `${folder}/${fs.readdirSync(folder).find((name) => name.endsWith('.cache'))}`;
  return { file, first, cache, said: () => fs.readFileSync(`${folder}/said`, 'utf8') };
}

describe('the bytecode cache', () => {
  it('serves the second start', () => {
    const { file, first, said } = savedBundle();
    expect([first.wasCached, start(file).wasCached, said()]).toEqual([false, true, 'one']);
  });

  it('is not used for another bundle of the same length', () => {
    const { file, said } = savedBundle();
    fs.writeFileSync(file, writing('two'));
    expect([start(file).wasCached, said()]).toEqual([false, 'two']);
  });

  it('is replaced if it is damaged', () => {
    const { file, cache } = savedBundle();
    fs.writeFileSync(cache, fs.readFileSync(cache).fill(0xff, 100, 120));
    const bundle = start(file);
    bundle.save();
    expect([bundle.wasCached, start(file).wasCached]).toEqual([false, true]);
  });

  it('is done without where it cannot be written', () => {
    const { file, cache } = savedBundle();
    fs.rmSync(cache);
    fs.mkdirSync(cache);
    start(file).save();
    expect(start(file).wasCached).toBe(false);
  });
});

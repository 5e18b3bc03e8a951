import { describe, expect, it, vi } from 'vitest';
import { analyse } from '../../server/src/analysis/analyse';
import { DiskFiles } from '../../server/src/disk/disk-files';
import { Analyses } from '../../server/src/lsp/analyses';

const ROOT = '/no-such-workspace';

/** Records the texts that were analysed and those whose results were delivered. */
function setUp(whileAnalysing: (text: string | undefined) => void = () => undefined) {
  const files = new DiskFiles();
  const analysed: (string | undefined)[] = [];
  const delivered: (string | undefined)[] = [];
  const errors: unknown[] = [];
  const analyses = new Analyses({
    prepare: (path) =>
      Promise.resolve(() => {
        const analysis = analyse({ path, files, root: ROOT });
        analysed.push(analysis.file?.text);
        whileAnalysing(analysis.file?.text);
        return analysis;
      }),
    onResult: (_, { file }) => void delivered.push(file?.text),
    onError: (_, error) => void errors.push(error),
  });
  const type = (name: string, text: string) => analyses.edited(files.setOverlay(`${ROOT}/${name}`, text).path);
  const deliveredAre = (...texts: string[]) => vi.waitFor(() => expect(delivered).toEqual(texts), { timeout: 20_000 });
  return { analyses, analysed, errors, type, deliveredAre };
}

describe('Analyses', () => {
  it('analyses once for edits that arrive on successive turns', async () => {
    const { type, analysed, deliveredAre } = setUp();
    for (const text of ['i', 'in', 'ini', 'init']) {
      type('a.lcd', text);
      await new Promise(setImmediate);
    }
    await deliveredAre('init');
    expect(analysed).toEqual(['init']);
  });

  it('drops a result that an edit has overtaken', async () => {
    const { type, analysed, deliveredAre } = setUp((text) => text === 'old' && setImmediate(() => type('a.lcd', 'new')));
    type('a.lcd', 'old');
    await deliveredAre('new');
    expect(analysed).toEqual(['old', 'new']);
  });

  it('serves the last edited document first, and leaves unrelated ones alone', async () => {
    const { type, deliveredAre } = setUp();
    type('a.lcd', 'a');
    type('b.lcd', 'b');
    await deliveredAre('b', 'a');
    type('a.lcd', 'a2');
    await deliveredAre('b', 'a', 'a2');
  });

  it('shares one analysis between a request and the diagnostics', async () => {
    const { analyses, type, analysed, deliveredAre } = setUp();
    type('a.lcd', 'init');
    expect((await analyses.current(`${ROOT}/a.lcd`)).file?.text).toBe('init');
    await deliveredAre('init');
    expect(analysed).toEqual(['init']);
  });

  it('goes on after an analysis throws', async () => {
    const { type, errors, deliveredAre } = setUp((text) => {
      if (text === 'bad') throw new Error('broken');
    });
    type('a.lcd', 'good');
    type('b.lcd', 'bad');
    await deliveredAre('good');
    expect(errors).toEqual([new Error('broken')]);
  });
});

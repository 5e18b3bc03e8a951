import fs from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { analyse } from '../../server/src/analysis/analyse';
import { DiskFiles } from '../../server/src/disk/disk-files';
import { temporaryFolder } from '../support/temporary-folder';

function setUp() {
  const root = temporaryFolder({ 'in/main.c': '#include "lcd.h"\nint main(void) { lcd_text("Hi"); }\n', 'in/far/other.c': '', 'out/a.c': '' });
  const [files, watched] = [new DiskFiles(), [`${root}/in`]];
  const names = (folder: string) => {
    files.trustWatcher(watched);
    return files.list(`${root}/${folder}`).map(({ name }) => name);
  };
  const sources = () => {
    files.trustWatcher(watched);
    return analyse({ path: `${root}/in/main.c`, files, root: watched[0] }).sources.map(({ path }) => path.slice(root.length + 1));
  };
  return { root, files, names, sources };
}

describe('a watched folder', () => {
  it('is not looked at again until the watcher reports; any other is', () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { root, files, names } = setUp();
    for (const folder of ['in/far', 'out']) {
      names(folder);
      fs.renameSync(`${root}/${folder}`, `${root}/${folder}-gone`);
    }
    expect([names('in/far'), names('out')]).toEqual([['other.c'], []]);
    files.invalidate(`${root}/in/far-gone`);
    expect(names('in/far')).toEqual([]);
  });

  it('is looked at again after a while, in case the watcher is blind there', () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { root, names } = setUp();
    names('in/far');
    fs.rmSync(`${root}/in/far`, { recursive: true });
    vi.advanceTimersByTime(60_000);
    expect(names('in/far')).toEqual([]);
  });

  it('yields a header that an earlier search did not find', () => {
    const { root, files, sources } = setUp();
    expect(sources()).toEqual(['in/main.c']);
    fs.writeFileSync(`${root}/in/far/LCD.h`, '');
    files.invalidate(`${root}/in/far/LCD.h`);
    expect(sources()).toEqual(['in/main.c', 'in/far/LCD.h']);
  });
});

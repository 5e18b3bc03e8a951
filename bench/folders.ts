import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export type Contents = Readonly<Record<string, string>>;

/** A small AVR program with its own driver, which polls the busy flag. */
export const SAMPLE = path.resolve('test/cases/pins/avr-busy-flag');

/** Gives `use` a temporary folder with these files. */
export async function withFolder<T>(contents: Contents, use: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'lcd-lens-bench-')));
  try {
    for (const [name, text] of Object.entries(contents)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

import fs from 'node:fs';
import path from 'node:path';
import type { Language } from './interpret';

export interface Sample {
  readonly name: string;
  readonly language: Language;
  readonly source: string;
  /** Holds what gcc's build prints. `npm run test:compilers` checks it, and rewrites it if given `-- -u`. */
  readonly outputPath: string;
}

const FOLDER = path.join(import.meta.dirname, 'programs');

export const PROGRAMS: readonly Sample[] = fs
  .readdirSync(FOLDER)
  .filter((name) => /\.(c|cpp)$/.test(name))
  .map((name) => ({
    name,
    language: name.endsWith('.c') ? 'c' : 'cpp',
    source: fs.readFileSync(path.join(FOLDER, name), 'utf8'),
    outputPath: path.join(FOLDER, `${path.parse(name).name}.out`),
  }));

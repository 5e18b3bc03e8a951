import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';

export interface Program {
  readonly id: string;
  readonly root: string;
  readonly entry: string;
  /** As the editor's `lcdLens.*`. */
  readonly settings: object;
  /** Text that it puts on the display. */
  readonly shows: readonly string[];
}

const strings = z.array(z.string()).default([]);
const LIST = z.array(z.object({ id: z.string(), repo: z.string(), entry: z.string(), model: z.string().optional(), defines: strings, shows: strings }));
const ENTRY_POINT = /\b(main|app_main|setup)\s*\([^)]*\)\s*\{/;

/** The programs in a JSON list, whose sources are in folders named `owner+name` under `sources`. */
export function listedPrograms(list: string, sources: string): Program[] {
  return LIST.parse(JSON.parse(fs.readFileSync(list, 'utf8'))).map(({ id, repo, entry, model, defines, shows }) => {
    const macros = defines.map((define) => define.split('=')).map(([name, value = '1']) => [name, value] as const);
    return { id, root: path.resolve(sources, repo.replace('/', '+')), entry, settings: { model, defines: Object.fromEntries(macros) }, shows };
  });
}

/** One program for each folder in `sources`: the file nearest its top that has an entry point. */
export function programsIn(sources: string): Program[] {
  return fs.readdirSync(sources, { withFileTypes: true }).filter((each) => each.isDirectory()).flatMap(({ name: id }) => {
    const root = path.resolve(sources, id);
    const names = fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => /\.(c|cc|cpp|ino|pde)$/i.test(name));
    const isEntry = (file: string): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isFile() === true && ENTRY_POINT.test(fs.readFileSync(file, 'latin1'));
    const entry = names.sort().sort((a, b) => a.split(path.sep).length - b.split(path.sep).length).find((name) => isEntry(path.join(root, name)));
    return entry === undefined ? [] : [{ id, root, entry, settings: {}, shows: [] }];
  });
}

/** Where a letter can be typed without breaking the program: in text that it shows, else in another string. */
export function placeToType(text: string, shows: readonly string[]): number | undefined {
  const pieces = [...text.matchAll(/\/\/.*|\/\*[^]*?\*\/|#\s*include.*|extern\s*"C"|'(?:\\.|[^'\\])'|"(?:\\.|[^"\\\n])*"/g)];
  const literals = pieces.filter(([piece]) => /^"[\w ]/.test(piece));
  const literal = literals.find(([piece]) => shows.some((shown) => piece.includes(shown))) ?? literals.at(-1);
  return literal && literal.index + 1;
}

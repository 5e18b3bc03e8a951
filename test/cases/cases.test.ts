// A case is a source file, or a folder whose entry is main.*. Comments hold its expectations:
//   //~ rule    this line gets that diagnostic      //~* rule   some line of the case gets it
//   //~? rule   that diagnostic is allowed          //= text    the next row of the last screen
// Any other error or warning fails the case.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';

const MARK = /\s*\/\/(~[*?]?|=) ?(.*)$/;

interface Mark {
  readonly kind: string;
  readonly text: string;
  readonly place: string;
}

function loadCase(source: string): { texts: Record<string, string>; marks: Mark[] } {
  const isFolder = fs.statSync(source).isDirectory();
  const folder = isFolder ? source : path.dirname(source);
  const inside = () => fs.readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((name) => fs.statSync(path.join(source, name)).isFile());
  const names = isFolder ? inside() : [path.basename(source)];
  const texts: Record<string, string> = {};
  const marks: Mark[] = [];
  for (const name of names.sort((a, b) => Number(b.startsWith('main.')) - Number(a.startsWith('main.')))) {
    const lines = fs.readFileSync(path.join(folder, name), 'utf8').split(/\r?\n/);
    lines.forEach((line, index) => {
      const found = MARK.exec(line);
      if (found) marks.push({ kind: found[1], text: found[2].trimEnd(), place: `${path.basename(name)}:${index + 1}` });
    });
    texts[name] = lines.map((line) => line.replace(MARK, '')).join('\n');
  }
  return { texts, marks };
}

function covers({ kind, text, place }: Mark, found: string): boolean {
  return kind === '~' ? found === `${place} ${text}` : kind !== '=' && found.endsWith(` ${text}`);
}

const groups = fs.readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());

describe.each(groups.map(({ name }) => name))('%s', (group) => {
  const folder = path.join(import.meta.dirname, group);
  it.each(fs.readdirSync(folder))('%s', (name) => {
    const { texts, marks } = loadCase(path.join(folder, name));
    const analysis = analyseFiles(texts);
    const found = placesOf(analysis);
    const grave = found.filter((_, i) => ['error', 'warning'].includes(analysis.diagnostics[i].severity));
    const required = marks.filter(({ kind }) => kind === '~' || kind === '~*');
    expect(grave.filter((each) => !marks.some((mark) => covers(mark, each)))).toEqual([]);
    expect(required.filter((mark) => !found.some((each) => covers(mark, each)))).toEqual([]);
    const screen = marks.filter(({ kind }) => kind === '=').map(({ text }) => text);
    if (screen.length > 0) expect(rowsOf(analysis)).toEqual(screen);
  });
});

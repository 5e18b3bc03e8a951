import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { FENCED, PAGES, PROJECT, readPage } from './pages';

const prose = (page: string): string => readPage(page).replace(FENCED, '');
const captures = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map((found) => found[1]);
const exists = (file: string): boolean => fs.existsSync(path.join(PROJECT, file));
const linksOf = (page: string): string[] => captures(prose(page).replace(/`[^`\n]*`/g, ''), /\]\((?!\w+:)([^)]+)\)/g);

/** As GitHub and VS Code make them. */
function anchorsOf(page: string): string[] {
  return captures(prose(page), /^#+ (.*)$/gm).map((title) => title.toLowerCase().replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));
}

it.each(PAGES)('the links of %s lead to a file and a heading', (page) => {
  const dead = linksOf(page).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? path.join(path.dirname(page), file) : page;
    return !exists(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(dead).toEqual([]);
});

it('the README lists every page', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

it('the architecture names every folder of the server, and only files that exist', () => {
  const names = captures(prose('docs/architecture.md'), /`([^`]+)`/g);
  expect(names).toEqual(expect.arrayContaining(fs.readdirSync(path.join(PROJECT, 'server/src'))));
  expect(names.filter((name) => name.endsWith('.ts') && !exists(name) && !exists(`server/src/${name}`))).toEqual([]);
});

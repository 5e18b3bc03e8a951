import fs from 'node:fs';
import path from 'node:path';

export const PROJECT = path.join(import.meta.dirname, '../..');
export const PAGES = ['README.md', ...fs.readdirSync(path.join(PROJECT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
export const FENCED = /^```(\w*)\n([^]*?)^```$/gm;

export function readPage(page: string): string {
  return fs.readFileSync(path.join(PROJECT, page), 'utf8').replaceAll('\r\n', '\n');
}

import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { analyseFiles, placesOf } from '../support/analyse';
import { lcdlens } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';
import { FENCED, PAGES, PROJECT, readPage } from './pages';

interface Block {
  readonly language: string;
  readonly text: string;
}

const UNNAMED: Readonly<Record<string, string>> = { lcd: 'example.lcd', c: 'example.c', cpp: 'example.ino', json: 'lcdlens.json', jsonc: 'lcdlens.json' };
const IGNORE = /\/\/ lcd: ignore.*/g;

function blocksOf(page: string): Block[] {
  // Each rule's own example is faulty on purpose, and is run by test/rules/docs.test.ts.
  const [text] = readPage(page).split('\n## The rules\n');
  return [...text.matchAll(FENCED)].map(([, language, text]) => ({ language, text })).filter(({ language }) => language in UNNAMED || ['console', 'sh'].includes(language));
}

function expectSound(name: string, text: string): void {
  const analysis = analyseFiles({ [name]: text });
  expect(placesOf(analysis), text).toEqual([]);
  if (!name.endsWith('.json')) expect(analysis.timeline?.rows.join('').trim(), text).toBeTruthy();
  const unsilenced = text.replace(IGNORE, '');
  if (unsilenced !== text) expect(placesOf(analyseFiles({ [name]: unsilenced })), text).not.toEqual([]);
}

async function expectTasksToRun(text: string, folder: string): Promise<void> {
  const { tasks } = JSON.parse(text.replace(/^\/\/.*/, '')) as { tasks: { command: string; problemMatcher: string }[] };
  for (const { command, problemMatcher } of tasks) {
    const matcher = manifest.contributes.problemMatchers.find(({ name }) => `$${name}` === problemMatcher);
    expect(matcher).toBeDefined();
    expect((await lcdlens(command.replace('lcdlens', ''), folder)).out).toMatch(new RegExp(matcher?.pattern.regexp ?? '', 'm'));
  }
}

async function expectTranscript(text: string, folder: string): Promise<void> {
  let actual = '';
  for (const [line, args] of text.matchAll(/^\$ lcdlens (.*)$/gm)) {
    const { out, err } = await lcdlens(args, folder);
    actual += `${line}\n${out}${err}`;
  }
  expect(text).toBe(actual);
}

async function expectCommandsToWork(text: string, folder: string): Promise<void> {
  for (const [, script] of text.matchAll(/\bnpm run ([\w:-]+)/g)) expect(Object.keys(manifest.scripts)).toContain(script);
  for (const [line, args] of text.matchAll(/^lcdlens ([^>#\n]*)/gm)) expect(await lcdlens(args, folder), line).toMatchObject({ status: 0, err: '' });
}

it.each(PAGES.filter((page) => blocksOf(page).length > 0))('the examples in %s do what it says', async (page) => {
  const folder = temporaryFolder();
  fs.cpSync(path.join(PROJECT, 'examples'), path.join(folder, 'examples'), { recursive: true });
  const blocks = blocksOf(page);
  for (const [index, { language, text }] of blocks.entries()) {
    const name = /^\/\/ (\S+\.\w+)\n/.exec(text)?.[1];
    if (language === 'console') await expectTranscript(text, folder);
    else if (language === 'sh') await expectCommandsToWork(text, folder);
    else if (name === '.vscode/tasks.json') await expectTasksToRun(text, folder);
    else {
      if (name) fs.writeFileSync(path.join(folder, name), text);
      if (!name || !blocks.at(index + 1)?.text.includes(`$ lcdlens check ${name}`)) expectSound(name ?? UNNAMED[language], text);
    }
  }
});

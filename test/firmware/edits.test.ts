import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../server/src/analysis/analyse';
import { DiskFiles } from '../../server/src/disk/disk-files';
import { loadProgram } from '../../server/src/firmware';
import { lex } from '../../server/src/firmware/preprocess/lexer';
import type { Declaration } from '../../server/src/firmware/syntax/tree';
import { mergeLayers } from '../../server/src/settings/merge';
import { supersede } from '../../server/src/source/drafts';
import type { Files, SourceFile } from '../../server/src/source/files';
import { Memo } from '../../server/src/source/memo';
import { mutated, readFixtures } from '../fuzz/inputs';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';
import { memoryFiles, ROOT, sourceFile } from '../support/memory-files';
import { CLOCK, driver, HEADER, program } from './avr-driver';

/** A span into an earlier version of a file shows as "stale". */
const spelled = (value: unknown, files: Files) =>
  JSON.stringify(value, (key, inner: unknown) => {
    if (key !== 'file' || !(inner as SourceFile).path.startsWith(ROOT)) return key === 'file' ? '' : typeof inner === 'function' && key === 'body' ? (inner as () => unknown)() : inner;
    return files.read((inner as SourceFile).path) === inner ? (inner as SourceFile).path : 'stale';
  });

function declarationsIn(files: Files, name: string): readonly Declaration[] {
  const file = files.read(`${ROOT}/${name}`) as SourceFile;
  return loadProgram(file, { files, root: ROOT }, mergeLayers([])).compile().units[0].declarations;
}

/** An editor with these files open. The first is the program. */
function editor(texts: Record<string, string>) {
  const files = new DiskFiles();
  const [entry] = Object.keys(texts);
  const edit = (name: string, change: (text: string) => string) => {
    files.setOverlay(`${ROOT}/${name}`, (texts[name] = change(texts[name])));
  };
  const analysis = () => analyse({ path: `${ROOT}/${entry}`, files, root: ROOT });
  const bodies = () => new Map(declarationsIn(files, entry).flatMap((each) => (each.kind === 'function' ? [[each.name, each.body?.()]] : [])));
  // Nothing is kept for a file until it has been edited once.
  for (const name of Object.keys(texts)) edit(name, (text) => text);
  for (const name of Object.keys(texts)) edit(name, (text) => `${text}\n`);
  const treesAsIfOpened = () => {
    const fresh = memoryFiles(texts);
    expect(spelled(declarationsIn(files, entry), files)).toBe(spelled(declarationsIn(fresh, entry), fresh));
  };
  return { files, texts, edit, analysis, bodies, treesAsIfOpened };
}

describe('tokens after an edit', () => {
  const piece = fc.constantFrom(...'a b1 R L 1 0x1e . + = < / * // /* */ " \' \\ ( ) # é'.split(' '), ' ', '\n', '\n', '\r\n', '\r', '\\\n', 'R"x(', ')x"');
  const text = (maxLength: number) => fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
  const lexed = (file: SourceFile) => JSON.stringify(lex(file), (key, inner: unknown) => (key === 'file' ? inner === file : inner));

  it('are those of the same text just opened', () => {
    fc.assert(
      fc.property(text(60), fc.array(fc.tuple(fc.nat(150), fc.nat(4), text(2)), { minLength: 3, maxLength: 8 }), (first, edits) => {
        let file = sourceFile(first, 'a.c');
        for (const [place, length, typed] of edits) {
          const at = place % (file.text.length + 1);
          const next = sourceFile(file.text.slice(0, at) + typed + file.text.slice(at + length), 'a.c');
          supersede(file, next);
          file = next;
          expect(lexed(file)).toBe(lexed({ ...file }));
        }
      }),
      { seed: 7, numRuns: 2000 },
    );
  });

  it('leave the saved file its own', () => {
    const [saved, first, second] = ['int a;\nint b;\n', 'int aa;\nint b;\n', 'int aaa;\nint b;\n'].map((each) => sourceFile(each, 'a.c'));
    const before = lexed(saved);
    supersede(saved, first);
    lex(first);
    supersede(first, second);
    expect(lex(second).tokens.map(({ start }) => start)).toEqual([0, 4, 7, 9, 13, 14]);
    expect([lexed(saved), lexed(first)]).toEqual([before, lexed({ ...first })]);
  });
});

describe('an earlier version', () => {
  it('is not kept alive by the tokens of an edited line', () => {
    const { files, edit } = editor({ 'a.h': 'int a;\nint b;\nint c;\nint d;\n' });
    const tokens = () => lex(files.read(`${ROOT}/a.h`) as SourceFile).tokens;
    // As the unit of a program that has been closed does.
    const held = [...tokens()];
    for (const name of 'abc') {
      edit('a.h', (text) => text.replace(`${name};`, `${name}2;`));
      tokens();
    }
    expect(new Set(held.map(({ file }) => file.text))).toEqual(new Set(['', 'int a2;\nint b2;\nint c2;\nint d;\n\n']));
  });

  it('lets go of what was worked out for it', () => {
    const [previous, memo] = [sourceFile('int a;', 'a.c'), new Memo<SourceFile, object>()];
    memo.set(previous, lex(previous));
    supersede(previous, sourceFile('int b;', 'a.c'));
    expect(memo.has(previous)).toBe(false);
  });
});

describe('function bodies after an edit', () => {
  const SOURCE = '#define STEP 2\nint spare;\nint one(int a)\n{\n  a++;\n  // first\n  return a + STEP;\n}\nint two(int b)\n{\n  return (size) - b;\n}\nint main(void)\n{\n  return one(1) + two(2);\n}\n';
  const parsedAgain = (from: string, to: string) => {
    const { edit, bodies, treesAsIfOpened } = editor({ 'main.c': SOURCE });
    const before = bodies();
    edit('main.c', (text) => text.replace(from, to));
    const after = bodies();
    treesAsIfOpened();
    return [...after].flatMap(([name, body]) => (body === before.get(name) ? [] : name));
  };

  it.each([
    ['a statement', 'one(1)', 'one(100)', ['main']],
    ['a comment', '// first', '// the very first\n', []],
    ['a macro', 'STEP 2', 'STEP 20', ['one']],
    ['what is a type', 'int one', 'typedef long size;\nint one', ['two']],
    ['a parameter', 'int b)', 'int size)', ['two']],
  ])('are parsed again only where they change: %s', (_, from, to, names) => {
    expect(parsedAgain(from, to)).toEqual(names);
  });

  it('are those of the same text just opened, whatever is typed', () => {
    const fixtures = readFixtures().filter(({ name, text }) => !name.endsWith('.lcd') && text.length < 6000);
    for (let seed = 0; seed < 60; seed++) {
      const { name, text } = fixtures[(seed * 7) % fixtures.length];
      const { edit, treesAsIfOpened } = editor({ [name]: text });
      treesAsIfOpened();
      for (const next of [mutated([{ name, text }], seed).text, `\n${text}`]) {
        edit(name, () => next);
        if (analyseFiles({ [name]: next }).run?.stopped.reason !== 'limit') treesAsIfOpened();
      }
    }
  });
});

describe('a program after an edit', () => {
  it('has its faults where they now stand', () => {
    const { edit, analysis } = editor({ 'main.c': program('  put(0, 0xA8);\n  say("5°");') });
    const lineOf = (place: string) => Number(/:(\d+)/.exec(place)?.[1]);
    const before = placesOf(analysis());
    edit('main.c', (text) => `// Two more\n// lines.\n${text}`);
    expect(before.map((place) => place.split(' ')[1])).toEqual(['ddram-address', 'charset']);
    expect(placesOf(analysis()).map(lineOf)).toEqual(before.map((place) => lineOf(place) + 2));
  });

  it('follows a driver that another program shares', () => {
    const user = (text: string) => `#include "lcd.h"\nint main(void) { start(); say("${text}"); }\n`;
    const { files, texts, edit } = editor({ 'one.c': user('One'), 'two.c': `#define OTHER\n${user('Two')}`, 'lcd.h': HEADER, 'lcd.c': CLOCK + driver({ afterClear: '' }) });
    // The folder is not on the disk, so the editor's files have no listing of their own.
    const of = (name: string, from: Files) => analyse({ path: `${ROOT}/${name}`, files: { ...memoryFiles(texts), read: (path) => from.read(path) }, root: ROOT });
    const changes = [(text: string) => `// A\n${text}`, (text: string) => text.replace('0x28', '0x20'), (text: string) => `\n\n${text}`];
    for (const [turn, change] of changes.entries()) {
      edit('lcd.c', change);
      // Either program may be the first to see the new text.
      for (const name of turn % 2 ? ['two.c', 'one.c'] : ['one.c', 'two.c']) {
        const [fresh, { diagnostics }] = [memoryFiles(texts), of(name, files)];
        expect(diagnostics.map(({ rule }) => rule)).toContain('busy-wait');
        expect(spelled(diagnostics, files)).toBe(spelled(of(name, fresh).diagnostics, fresh));
      }
    }
  });

  it('follows a header that is edited', () => {
    const { files, texts, edit, analysis } = editor({ 'main.c': `#include "text.h"\n${program('  say(UNIT);')}`, 'text.h': '\n\n#define UNIT "5°"\n' });
    analysis();
    for (const change of [(text: string) => `// Units\n${text}`, (text: string) => `// of heat\n${text}`, (text: string) => text.replace('5', '70')]) {
      edit('text.h', change);
      const [edited, opened] = [analysis(), analyseFiles(texts)];
      expect(spelled(edited.diagnostics, files)).toBe(spelled(opened.diagnostics, { read: (path) => opened.sources.find((file) => file.path === path), list: () => [] }));
      expect(edited.diagnostics).not.toEqual([]);
    }
    expect(rowsOf(analysis())?.[0]).toMatch(/^70/);
  });
});

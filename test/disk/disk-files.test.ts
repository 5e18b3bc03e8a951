import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { decode } from '../../server/src/disk/decode';
import { DiskFiles, MAX_FILE_BYTES } from '../../server/src/disk/disk-files';
import { relativePath, toCorePath } from '../../server/src/disk/native-paths';
import { temporaryFolder } from '../support/temporary-folder';

const TEXT = 'print "21°C €"\r\n';

it.each([
  ['UTF-8', Buffer.from(TEXT), 'utf-8'],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`), 'utf-8'],
  ['UTF-16 LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le'), 'utf-8'],
  ['UTF-16 BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16(), 'utf-8'],
  ['UTF-16 with no mark', Buffer.from(TEXT, 'utf16le'), 'utf-8'],
  ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1'), 'windows-1252'],
])('decodes %s', (_, bytes, encoding) => {
  expect(decode(bytes)).toEqual({ text: TEXT, encoding });
});

it('gives Windows paths one spelling', () => {
  expect(toCorePath('C:\\Work\\src\\..\\main.c', path.win32)).toBe('c:/Work/main.c');
  expect(toCorePath('\\\\server\\share\\main.c', path.win32)).toBe('//server/share/main.c');
  expect(relativePath('c:/Work', 'c:/Work/src/main.c', path.win32)).toBe('src/main.c');
});

describe('DiskFiles', () => {
  it('keeps a file’s object until its text changes', () => {
    const file = `${temporaryFolder({ 'a.c': 'one' })}/a.c`;
    const files = new DiskFiles();
    const first = files.read(file);
    files.invalidate(file);
    expect(files.read(file)).toBe(first);
    fs.writeFileSync(file, 'three');
    expect(files.read(file)?.text).toBe('three');
    fs.rmSync(file);
    expect(files.read(file)).toBeUndefined();
  });

  it('lays unsaved text over the disk, in the encoding of the saved file', () => {
    const folder = temporaryFolder({ 'a.c': Buffer.from([0xb0]), 'sub/b.c': '' });
    const files = new DiskFiles();
    const names = (): string[] => files.list(folder).map(({ name }) => name);
    expect(files.list(folder)).toBe(files.list(folder));
    files.setOverlay(`${folder}/a.c`, 'typed');
    files.setOverlay(`${folder}/new.c`, '');
    expect(files.read(`${folder}/a.c`)).toMatchObject({ text: 'typed', encoding: 'windows-1252' });
    expect(names()).toEqual(['a.c', 'new.c', 'sub']);
    files.clearOverlay(`${folder}/a.c`);
    files.clearOverlay(`${folder}/new.c`);
    expect(files.read(`${folder}/a.c`)?.text).toBe('°');
    expect(names()).toEqual(['a.c', 'sub']);
  });

  it('says why a file cannot be read', () => {
    const folder = temporaryFolder({ 'big.c': '' });
    fs.truncateSync(`${folder}/big.c`, MAX_FILE_BYTES + 1);
    const files = new DiskFiles();
    expect(files.open(`${folder}/big.c`)).toEqual({ reason: 'too-large', message: 'the file has 17 MB, and the limit is 16 MB' });
    expect(files.open(`${folder}/none.c`)).toMatchObject({ reason: 'missing' });
    expect(files.open(folder)).toMatchObject({ reason: 'not-a-file' });
  });

  // Windows allows symbolic links only with extra rights.
  it.skipIf(process.platform === 'win32')('follows links, but not in circles', () => {
    const folder = temporaryFolder({ 'a/x.c': '', 'b/y.c': '' });
    for (const [link, target] of [['a/up', '..'], ['a/to-b', '../b'], ['b/to-a', '../a'], ['a/self.c', 'self.c']]) {
      fs.symlinkSync(target, `${folder}/${link}`);
    }
    const files = new DiskFiles();
    expect(files.list(`${folder}/a`).map(({ name }) => name)).toEqual(['to-b', 'x.c']);
    expect(files.list(`${folder}/a/to-b`).map(({ name }) => name)).toEqual(['y.c']);
    expect(files.open(`${folder}/a/self.c`)).toEqual({ reason: 'unreadable', message: 'its symbolic links form a loop' });
  });
});

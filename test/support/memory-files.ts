import type { Files, FolderEntry, SourceFile } from '../../server/src/source/files';
import { joinPath } from '../../server/src/source/paths';

export const ROOT = '/project';

export function sourceFile(text: string, name = 'test.lcd'): SourceFile {
  return { path: joinPath(ROOT, name), text, encoding: 'utf-8' };
}

/** A workspace at ROOT, from relative paths and their texts. */
export function memoryFiles(texts: Readonly<Record<string, string>>): Files {
  const files = new Map(Object.entries(texts).map(([name, text]) => [joinPath(ROOT, name), sourceFile(text, name)]));
  const folders = new Map<string, FolderEntry[]>();
  const entriesOf = (folder: string): FolderEntry[] => {
    const below = [...files.keys()].filter((path) => path.startsWith(`${folder}/`)).map((path) => path.slice(folder.length + 1).split('/'));
    const entries = new Map(below.map(([name, ...rest]) => [name, { name, isFolder: rest.length > 0 }]));
    return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  };
  return {
    read: (path) => files.get(path),
    list: (folder) => folders.get(folder) ?? folders.set(folder, entriesOf(folder)).get(folder) ?? [],
  };
}

import fs from 'node:fs';
import { supersede } from '../source/drafts';
import type { Files, FolderEntry, SourceFile } from '../source/files';
import { baseName, folderOf, isInside, joinPath } from '../source/paths';
import { decode, isMisread, withoutBom } from './decode';

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

export interface ReadFailure {
  readonly reason: 'missing' | 'not-a-file' | 'special' | 'too-large' | 'unreadable';
  /** To follow the path and a colon: "no such file". */
  readonly message: string;
}

interface Cached<T> {
  /** Undefined once a watcher has reported a change. */
  stamp: string | undefined;
  readonly value: T;
}

const NO_ENTRIES: readonly FolderEntry[] = [];
/** A watcher is blind to excluded and linked folders, so it is not believed for ever. */
const TRUST_MS = 10_000;

/** The disk, with the editor's unsaved text laid over it. Paths are core paths: see `toCorePath`. */
export class DiskFiles implements Files {
  private readonly overlays = new Map<string, SourceFile>();
  private readonly files = new Map<string, Cached<SourceFile>>();
  private readonly folders = new Map<string, Cached<readonly FolderEntry[]>>();
  private watched: readonly string[] = [];
  /** Watched folders that were listed since `trustedSince`, and so need no look at the disk. */
  private readonly trusted = new Map<string, readonly FolderEntry[]>();
  private trustedSince = 0;

  read(path: string): SourceFile | undefined {
    const found = this.open(path);
    if ('text' in found) return found;
    return found.reason === 'too-large' || found.reason === 'special' ? { path, text: '', encoding: 'utf-8', refusal: found.message } : undefined;
  }

  /** Like `read`, but says why a file cannot be had. */
  open(path: string): SourceFile | ReadFailure {
    return this.overlays.get(path) ?? this.load(path);
  }

  list(folder: string): readonly FolderEntry[] {
    let entries = this.trusted.get(folder);
    if (entries) return entries;
    entries = this.listFromDisk(folder);
    if (this.watched.some((root) => isInside(folder, root))) this.trusted.set(folder, entries);
    return entries;
  }

  /** Call before each piece of work, with the folders in which a watcher reports to `invalidate` every file that comes or goes. */
  trustWatcher(roots: readonly string[]): void {
    const now = performance.now();
    if (roots === this.watched && now - this.trustedSince < TRUST_MS) return;
    [this.watched, this.trustedSince] = [roots, now];
    this.trusted.clear();
  }

  private listFromDisk(folder: string): readonly FolderEntry[] {
    const stats = statOrUndefined(folder);
    if (!stats?.isDirectory()) return NO_ENTRIES;
    const stamp = stampOf(stats);
    const cached = this.folders.get(folder);
    if (cached?.stamp === stamp) return cached.value;
    const entries = this.entriesOf(folder);
    const value = cached && sameEntries(cached.value, entries) ? cached.value : entries;
    this.folders.set(folder, { stamp, value });
    return value;
  }

  /** Makes `text` the content of `path`, which need not exist, until `clearOverlay`. The new text supersedes the old. */
  setOverlay(path: string, text: string): SourceFile {
    // The disk is asked each time, since the file may have been saved in another encoding.
    const loaded = this.load(path);
    const saved = 'text' in loaded ? loaded : undefined;
    const previous = this.overlays.get(path) ?? saved;
    const clean = saved && isMisread(text, saved) ? saved.text : withoutBom(text);
    const encoding = saved?.encoding ?? 'utf-8';
    const file = previous?.text === clean && previous.encoding === encoding ? previous : { path, text: clean, encoding };
    if (previous && file !== previous) supersede(previous, file);
    // The file may be one that the watcher has missed.
    if (!this.overlays.has(path)) this.trusted.clear();
    this.overlays.set(path, file);
    if (!previous) this.invalidate(path);
    return file;
  }

  clearOverlay(path: string): void {
    this.overlays.delete(path);
    this.invalidate(path);
  }

  /** For a watcher: an edit within the file system's clock tick may leave the size and times as they were. */
  invalidate(path: string): void {
    // One report may stand for a whole tree, above the path or below it.
    this.trusted.clear();
    for (const cached of [this.files.get(path), this.folders.get(path), this.folders.get(folderOf(path))]) {
      if (cached) cached.stamp = undefined;
    }
  }

  private load(path: string): SourceFile | ReadFailure {
    const cached = this.files.get(path);
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (stats && cached?.stamp === stampOf(stats)) return cached.value;
      this.files.delete(path);
      if (!stats) return { reason: 'missing', message: 'no such file' };
      // Opening a pipe or a device could block for ever.
      if (!stats.isFile()) {
        return stats.isDirectory() ? { reason: 'not-a-file', message: 'a folder, not a file' } : { reason: 'special', message: 'not a regular file' };
      }
      if (stats.size > MAX_FILE_BYTES) return tooLarge(stats.size);
      const { text, encoding } = decode(fs.readFileSync(path));
      const same = cached?.value.text === text && cached.value.encoding === encoding;
      const value = same ? cached.value : { path, text, encoding };
      this.files.set(path, { stamp: stampOf(stats), value });
      return value;
    } catch (error) {
      return failureOf(error as NodeJS.ErrnoException);
    }
  }

  private entriesOf(folder: string): FolderEntry[] {
    const isFolderByName = new Map<string, boolean>();
    try {
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        const target = entry.isSymbolicLink() ? linkTarget(folder, entry.name) : entry;
        if (target?.isFile() || target?.isDirectory()) isFolderByName.set(entry.name, target.isDirectory());
      }
    } catch {
      // A folder that may not be read counts as empty.
    }
    for (const path of this.overlays.keys()) {
      if (folderOf(path) === folder) isFolderByName.set(baseName(path), false);
    }
    return [...isFolderByName].map(([name, isFolder]) => ({ name, isFolder })).sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

/** Undefined for a broken link, and for one that leads back to a folder on the way here, so that a walk ends. */
function linkTarget(folder: string, name: string): fs.Stats | undefined {
  const link = joinPath(folder, name);
  const stats = statOrUndefined(link);
  if (!stats?.isDirectory()) return stats;
  const target = realPath(link);
  for (let at = folder; at !== ''; at = folderOf(at)) {
    if (isInside(realPath(at), target)) return undefined;
    if (folderOf(at) === at) break;
  }
  return stats;
}

function realPath(path: string): string {
  try {
    return fs.realpathSync(path).replaceAll('\\', '/');
  } catch {
    return path;
  }
}

function statOrUndefined(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stampOf(stats: fs.Stats): string {
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function sameEntries(a: readonly FolderEntry[], b: readonly FolderEntry[]): boolean {
  return a.length === b.length && a.every((entry, i) => entry.name === b[i].name && entry.isFolder === b[i].isFolder);
}

function tooLarge(bytes: number): ReadFailure {
  const megabytes = (count: number): string => `${Math.ceil(count / 2 ** 20)} MB`;
  return { reason: 'too-large', message: `the file has ${megabytes(bytes)}, and the limit is ${megabytes(MAX_FILE_BYTES)}` };
}

function failureOf(error: NodeJS.ErrnoException): ReadFailure {
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return { reason: 'missing', message: 'no such file' };
  if (error.code === 'ELOOP') return { reason: 'unreadable', message: 'its symbolic links form a loop' };
  const denied = error.code === 'EACCES' || error.code === 'EPERM';
  return { reason: 'unreadable', message: denied ? 'permission denied' : error.message };
}

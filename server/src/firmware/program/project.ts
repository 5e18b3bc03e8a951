import type { Files, SourceFile } from '../../source/files';
import { baseName, extensionOf, folderOf, foldersUpTo, joinPath } from '../../source/paths';
import { isVendorFile } from '../platforms';

export interface Workspace {
  readonly files: Files;
  readonly root: string;
}

export const SKETCHES: ReadonlySet<string> = new Set(['.ino', '.pde']);
export const SOURCES: ReadonlySet<string> = new Set(['.c', '.cc', '.cpp', '.cxx']);
export const HEADERS: ReadonlySet<string> = new Set(['.h', '.hh', '.hpp']);

const STANDARD_HEADER =
  /^(sys\/\w+|c?(std\w+|string|math|ctype|inttypes|limits|float|assert|errno|time)|strings|unistd|iostream|vector|array|algorithm|memory|functional|utility)(\.h)?$/;
const SKIPPED_FOLDER = /^(\..*|node_modules|build|debug|release|cmsis.*|\w+_hal_driver|\w+_stdperiph_driver|middlewares|managed_components|rt[-_]?thread|pico-sdk|esp-idf|driverlib|freertos(-kernel)?)$/i;
const MOST_FOLDERS = 3000;

export const isVendorFolder = (path: string): boolean => path.split('/').some((name) => SKIPPED_FOLDER.test(name));

/** Finds a program's files with no build: nearest first, whatever the letter case or the slashes. */
export class Project {
  private readonly included = new Map<string, SourceFile | undefined>();
  private readonly order: string[] = [];
  private readonly walk: Iterator<string>;
  private readonly byName = new Map<string, string[]>();
  private indexed = 0;

  constructor(
    private readonly workspace: Workspace,
    /** Where the search starts. */
    readonly home: string,
    private readonly includeFolders: readonly string[],
    /** Headers to treat as missing, by their path in lower case. */
    private readonly hidden?: RegExp,
  ) {
    this.walk = this.outwards();
  }

  read(path: string): SourceFile | undefined {
    return this.workspace.files.read(path);
  }

  include(written: string, from: SourceFile): SourceFile | undefined {
    const key = `${folderOf(from.path)}\n${written}`;
    if (!this.included.has(key)) this.included.set(key, this.locate(written.trim().replace(/[\\/]+/g, '/'), folderOf(from.path)));
    return this.included.get(key);
  }

  /** The files directly in a folder that have one of the extensions. */
  filesIn(folder: string, extensions: ReadonlySet<string>): string[] {
    const entries = this.workspace.files.list(folder).filter(({ name, isFolder }) => !isFolder && extensions.has(extensionOf(name)) && !isVendorFile(name));
    return entries.map(({ name }) => joinPath(folder, name));
  }

  /** The project's folders, nearest to home first. */
  *folders(): Generator<string> {
    for (let index = 0; ; index++) {
      const next = index < this.order.length ? undefined : this.walk.next();
      if (next?.done) return;
      if (next) this.order.push(next.value);
      yield this.order[index];
    }
  }

  /** The nearest file that has one of these names, in lower case, and that `accepts`. */
  nearest(names: readonly string[], accepts: (path: string) => boolean = () => true): string | undefined {
    const find = (): string | undefined => names.flatMap((name) => this.byName.get(name) ?? []).find(accepts);
    let found = find();
    let index = 0;
    for (const folder of found === undefined ? this.folders() : []) {
      if (index++ < this.indexed) continue;
      this.indexed++;
      let isNews = false;
      for (const { name, isFolder } of this.workspace.files.list(folder)) {
        const key = name.toLowerCase();
        if (!isFolder) this.byName.set(key, [...(this.byName.get(key) ?? []), `${folder}/${name}`]);
        isNews ||= names.includes(key);
      }
      if (isNews && (found = find()) !== undefined) break;
    }
    return found;
  }

  private locate(name: string, folder: string): SourceFile | undefined {
    const lower = name.toLowerCase();
    if (STANDARD_HEADER.test(lower) || isVendorFile(lower) || this.hidden?.test(lower)) return undefined;
    for (const start of [folder, ...this.includeFolders, this.home]) {
      const path = this.ignoringCase(joinPath(start, name));
      if (path !== undefined) return this.read(path);
    }
    const tail = `/${lower.replace(/^(\.\.?\/)+/, '')}`;
    const path = this.nearest([baseName(lower)], (candidate) => candidate.toLowerCase().endsWith(tail)) ?? (tail.lastIndexOf('/') > 0 ? this.nearest([baseName(lower)]) : undefined);
    // A pipe or a device is in no listing, and reading it says why it is refused.
    return this.read(path ?? joinPath(folder, name));
  }

  private ignoringCase(path: string, isFolder = false): string | undefined {
    const { files } = this.workspace;
    const [parent, name] = [folderOf(path), baseName(path)];
    const folder = files.list(parent).length > 0 || parent === path || name === '' ? parent : this.ignoringCase(parent, true);
    // macOS may store an accent apart from its letter.
    const isAccented = /[^ -~]/.test(name);
    const entries = folder === undefined ? [] : files.list(folder).filter((entry) => entry.isFolder === isFolder && (isAccented || entry.name.length === name.length));
    const entry = entries.find((other) => other.name === name) ?? entries.find((other) => other.name.normalize().toLowerCase() === name.normalize().toLowerCase());
    return entry && joinPath(folder ?? '', entry.name);
  }

  private *outwards(): Generator<string> {
    const seen = new Set<string>();
    for (const top of [...foldersUpTo(this.home, this.workspace.root), ...this.includeFolders]) {
      for (const queue = [top]; queue.length > 0 && seen.size < MOST_FOLDERS; ) {
        const folder = queue.shift() ?? top;
        if (seen.has(folder)) continue;
        seen.add(folder);
        yield folder;
        for (const { name, isFolder } of this.workspace.files.list(folder)) if (isFolder && !SKIPPED_FOLDER.test(name)) queue.push(joinPath(folder, name));
      }
    }
  }
}

import type { Files, SourceFile } from '../../source/files';
import { baseName, extensionOf, folderOf, foldersUpTo, joinPath } from '../../source/paths';
import { isVendorFile } from '../platforms';
import type { Include } from '../preprocess/preprocessor';
import { listingOf } from './listing';
import { type Walk, walkFrom } from './walk';

export interface Workspace {
  readonly files: Files;
  readonly root: string;
}

export const SKETCHES: ReadonlySet<string> = new Set(['.ino', '.pde']);
export const SOURCES: ReadonlySet<string> = new Set(['.c', '.cc', '.cpp', '.cxx']);
export const HEADERS: ReadonlySet<string> = new Set(['.h', '.hh', '.hpp']);

/** Each is named in full: std_types.h, stdutils.h and utility.h are the program's own. */
const C_HEADERS = 'std(io|lib|int|bool|def|arg|align|atomic|noreturn)|strings?|math|ctype|inttypes|limits|float|assert|errno|time|unistd';
const STANDARD_HEADER = new RegExp(`^((sys/\\w+|${C_HEADERS})\\.h|c?(${C_HEADERS})|iostream|vector|array|algorithm|memory|functional|utility)$`);
/** In quotes, these may be the program's own as well. */
const BORROWED_NAME = /^(time|math|strings?)\.h$/i;

/** Finds a program's files with no build: nearest first, whatever the letter case or the slashes. */
export class Project {
  private readonly included = new Map<string, SourceFile | undefined>();
  private outwards?: Walk;

  constructor(
    private readonly workspace: Workspace,
    /** Where the search starts. */
    readonly home: string,
    private readonly includeFolders: readonly string[],
    /** Headers to treat as missing, by their path in lower case. */
    private readonly hidden?: RegExp,
  ) {}

  read(path: string): SourceFile | undefined {
    return this.workspace.files.read(path);
  }

  include({ name, isAngled }: Include, from: SourceFile): SourceFile | undefined {
    const key = `${folderOf(from.path)}\n${isAngled ? '<' : '"'}${name}`;
    if (!this.included.has(key)) this.included.set(key, this.locate(name.trim().replace(/[\\/]+/g, '/'), from, isAngled));
    return this.included.get(key);
  }

  /** The files directly in a folder that have one of the extensions. */
  filesIn(folder: string, extensions: ReadonlySet<string>): readonly string[] {
    return listingOf(folder, this.workspace.files).filesWith(extensions);
  }

  /** The project's folders, nearest to home first. */
  *folders(): Generator<string> {
    for (let index = 0, listing; (listing = this.walk().at(index, this.workspace.files)); index++) yield listing.folder;
  }

  /** The nearest file that has one of these names, in lower case, and that `accepts`. */
  nearest(names: readonly string[], accepts: (path: string) => boolean = () => true): string | undefined {
    return this.walk().find(names, accepts, this.workspace.files);
  }

  private walk(): Walk {
    const { files, root } = this.workspace;
    return (this.outwards ??= walkFrom([...foldersUpTo(this.home, root), ...this.includeFolders], files));
  }

  private locate(name: string, from: SourceFile, isAngled: boolean): SourceFile | undefined {
    const folder = folderOf(from.path);
    const lower = name.toLowerCase();
    if ((STANDARD_HEADER.test(lower) && (isAngled || !BORROWED_NAME.test(name))) || isVendorFile(lower) || this.hidden?.test(lower)) return undefined;
    for (const start of [folder, ...this.includeFolders, this.home]) {
      const path = this.ignoringCase(joinPath(start, name));
      if (path !== undefined) return this.read(path);
    }
    // A source in angle brackets, as in CCS's <lcd.c>, comes with the compiler. One far away belongs to another project.
    if (SOURCES.has(extensionOf(lower)) && isAngled) return undefined;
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
}

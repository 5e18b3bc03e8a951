import type { Files, FolderEntry } from '../../source/files';
import { Memo } from '../../source/memo';
import { extensionOf, joinPath } from '../../source/paths';
import { isVendorFile } from '../platforms';

const SKIPPED_FOLDER = /^(\..*|node_modules|build|debug|release|cmsis.*|\w+_hal_driver|\w+_stdperiph_driver|middlewares|managed_components|rt[-_]?thread|pico-sdk|esp-idf|driverlib|freertos(-kernel)?)$/i;

export const isVendorFolder = (path: string): boolean => path.split('/').some((name) => SKIPPED_FOLDER.test(name));

/** What searches want of a folder. A header that is missing sends each edit through every folder, so this is worked out only once. */
export class Listing {
  /** The paths of the folders in it that are worth a search. */
  readonly folders: string[] = [];
  /** The names of its files, by their lower case. */
  readonly names = new Map<string, string[]>();
  private withExtensions?: Map<ReadonlySet<string>, readonly string[]>;

  constructor(
    readonly folder: string,
    readonly entries: readonly FolderEntry[],
  ) {
    for (const { name, isFolder } of entries) {
      if (!isFolder) this.names.set(name.toLowerCase(), [...(this.names.get(name.toLowerCase()) ?? []), name]);
      else if (!SKIPPED_FOLDER.test(name)) this.folders.push(joinPath(folder, name));
    }
  }

  /** The paths of the files that have one of the extensions and are not a vendor's. */
  filesWith(extensions: ReadonlySet<string>): readonly string[] {
    const paths =
      this.withExtensions?.get(extensions) ??
      this.entries.filter(({ name, isFolder }) => !isFolder && extensions.has(extensionOf(name)) && !isVendorFile(name)).map(({ name }) => joinPath(this.folder, name));
    (this.withExtensions ??= new Map()).set(extensions, paths);
    return paths;
  }
}

const cache = new Memo<readonly FolderEntry[], Listing>();

export function listingOf(folder: string, files: Files): Listing {
  const entries = files.list(folder);
  let listing = cache.get(entries);
  // Missing folders may all share one empty array.
  if (listing?.folder !== folder) cache.set(entries, (listing = new Listing(folder, entries)));
  return listing;
}

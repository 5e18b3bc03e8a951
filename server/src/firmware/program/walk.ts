import type { Files } from '../../source/files';
import { Memo } from '../../source/memo';
import { joinPath } from '../../source/paths';
import { type Listing, listingOf } from './listing';

const MOST_FOLDERS = 3000;

/** A breadth-first walk from each of some folders in turn. It goes only as far as it is asked to, and is kept from one edit to the next. */
export class Walk {
  private readonly order: Listing[] = [];
  private readonly seen = new Set<string>();
  private queue: string[] = [];
  private queued = 0;
  private started = 0;
  /** For each name that was searched for, how many folders from the start are known not to have it. */
  private readonly misses = new Map<string, number>();

  constructor(readonly tops: readonly string[]) {}

  /** Whether every folder walked so far is as it was. */
  isCurrent(files: Files): boolean {
    return this.order.every(({ folder, entries }) => files.list(folder) === entries);
  }

  at(index: number, files: Files): Listing | undefined {
    while (index >= this.order.length && this.order.length < MOST_FOLDERS) {
      if (this.queued === this.queue.length) {
        if (this.started === this.tops.length) break;
        [this.queue, this.queued] = [[this.tops[this.started++]], 0];
      }
      const folder = this.queue[this.queued];
      // Listing comes before the other changes, since the analysis may be given up in it.
      const listing = this.seen.has(folder) ? undefined : listingOf(folder, files);
      this.queued++;
      if (!listing) continue;
      this.seen.add(folder);
      this.order.push(listing);
      for (const inner of listing.folders) this.queue.push(inner);
    }
    return this.order.at(index);
  }

  /** The first file that has one of these names, in lower case, and that `accepts`. */
  find(names: readonly string[], accepts: (path: string) => boolean, files: Files): string | undefined {
    const key = names.join('/');
    let misses = this.misses.get(key) ?? 0;
    let found: string | undefined;
    for (let index = misses; found === undefined; index++) {
      const listing = this.at(index, files);
      if (!listing) break;
      if (names.some((name) => listing.names.has(name))) {
        found = names.flatMap((name) => listing.names.get(name) ?? []).map((name) => joinPath(listing.folder, name)).find(accepts);
      } else if (index === misses) misses++;
    }
    this.misses.set(key, misses);
    return found;
  }
}

const cache = new Memo<Listing, Walk>();

/** The walk from `tops`: the last one, if nothing that it has seen has changed. */
export function walkFrom(tops: readonly string[], files: Files): Walk {
  const home = listingOf(tops[0], files);
  let walk = cache.get(home);
  if (walk?.tops.join('\n') !== tops.join('\n') || !walk.isCurrent(files)) cache.set(home, (walk = new Walk(tops)));
  return walk;
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Analysis } from '../analysis/types';
import { unlessStale } from '../source/abandon';
import { folderOf, isInside } from '../source/paths';

export interface AnalysesHost {
  /** Gathers what has to be waited for. The function that it returns analyses the text of that moment. */
  prepare(path: string): Promise<() => Analysis>;
  /** An analysis is finished, and no edit has overtaken it. */
  onResult(path: string, analysis: Analysis): void;
  onError(path: string, error: unknown): void;
  /** Whether edits are on their way that `edited` has not been told of yet. */
  editsAreWaiting?(): boolean;
}

interface Entry {
  /** Let go as soon as it is outdated, or the collector would carry it all through the next one. */
  analysis?: Analysis;
  state: 'outdated' | 'analysed' | 'delivered';
}

/** A message needs a few turns of the event loop to get from the pipe, through two queues, to its handler. */
const QUIET_TURNS = 4;
/** Work as short as this is finished in spite of an edit, so that a request is answered from the text that it was made on. */
const GRACE_MS = 20;

/**
 * Keeps one analysis up to date for each open document. There is no timer: work starts as soon as no
 * more messages are waiting, so a burst of edits costs one analysis and a lone edit is not delayed.
 * A long analysis is given up when an edit overtakes it.
 */
export class Analyses {
  /** The most recently edited document is last, and is served first. */
  private readonly entries = new Map<string, Entry>();
  private changes = 0;
  private working = false;

  constructor(private readonly host: AnalysesHost) {}

  /** A document was opened or edited. */
  edited(path: string): void {
    const wasOpen = this.entries.delete(path);
    this.entries.set(path, { state: 'outdated' });
    if (wasOpen) this.fileChanged(path);
    else this.fileCameOrWent(path);
  }

  closed(path: string): void {
    this.entries.delete(path);
    this.fileCameOrWent(path);
  }

  fileChanged(path: string): void {
    this.outdate(({ dependencies }) => dependencies.has(path));
  }

  /** `path` may be a folder: a watcher does not report the files inside one that is moved or deleted. */
  fileCameOrWent(path: string): void {
    this.outdate(
      ({ dependencies, listedFolders }) => listedFolders.includes(folderOf(path)) || [...dependencies].some((file) => isInside(file, path)),
    );
  }

  settingsChanged(): void {
    this.outdate(() => true);
  }

  /** Whether a new result for this document is still to come. */
  isPending(path: string): boolean {
    return (this.entries.get(path)?.state ?? 'delivered') !== 'delivered';
  }

  /** The analysis of the present text, made now if need be. That of a file that is not open is not kept. */
  async current(path: string): Promise<Analysis> {
    for (;;) {
      const analysis = await this.attempt(path);
      if (analysis) return analysis;
      await this.quiet();
    }
  }

  /** Undefined if an edit overtook the analysis. */
  private async attempt(path: string): Promise<Analysis | undefined> {
    const analyse = await this.host.prepare(path);
    const entry = this.entries.get(path);
    if (entry?.analysis) return entry.analysis;
    const start = performance.now();
    const analysis = unlessStale(() => this.host.editsAreWaiting?.() === true && performance.now() - start > GRACE_MS, analyse);
    if (entry && analysis) {
      entry.analysis = analysis;
      if (entry.state === 'outdated') entry.state = 'analysed';
    }
    return analysis;
  }

  private outdate(isAffected: (analysis: Analysis) => boolean): void {
    this.changes++;
    for (const entry of this.entries.values()) {
      if (entry.analysis && !isAffected(entry.analysis)) continue;
      entry.analysis = undefined;
      entry.state = 'outdated';
    }
    if (!this.working) void this.work();
  }

  private async work(): Promise<void> {
    this.working = true;
    for (;;) {
      // This also runs between an analysis and its delivery, so that an edit made meanwhile drops the result.
      await this.quiet();
      const next = [...this.entries].findLast(([, { state }]) => state !== 'delivered');
      if (!next) break;
      const [path, entry] = next;
      try {
        if (entry.state === 'analysed' && entry.analysis) {
          entry.state = 'delivered';
          this.host.onResult(path, entry.analysis);
        } else {
          await this.attempt(path);
        }
      } catch (error) {
        entry.state = 'delivered';
        entry.analysis = undefined;
        this.host.onError(path, error);
      }
    }
    this.working = false;
  }

  private async quiet(): Promise<void> {
    for (let turns = 0; turns < QUIET_TURNS; ) {
      const before = this.changes;
      await nextTurn();
      turns = this.changes === before && !this.host.editsAreWaiting?.() ? turns + 1 : 0;
    }
  }
}

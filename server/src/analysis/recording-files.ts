import { checkpoint, stepCheckpoint } from '../source/abandon';
import type { Files, FolderEntry, SourceFile } from '../source/files';

/** Notes what an analysis looks at, so that its owner knows which changes outdate it. */
export class RecordingFiles implements Files {
  readonly paths = new Set<string>();
  /** With repeats: a missing header lists thousands on every edit, and they are seldom asked about. */
  readonly folders: string[] = [];

  constructor(private readonly files: Files) {}

  read(path: string): SourceFile | undefined {
    checkpoint();
    this.paths.add(path);
    return this.files.read(path);
  }

  list(folder: string): readonly FolderEntry[] {
    stepCheckpoint();
    this.folders.push(folder);
    return this.files.list(folder);
  }
}

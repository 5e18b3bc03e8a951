import { checkpoint, stepCheckpoint } from '../source/abandon';
import type { Files, FolderEntry, SourceFile } from '../source/files';

/** Notes what an analysis looks at, so that its owner knows which changes outdate it. */
export class RecordingFiles implements Files {
  readonly paths = new Set<string>();
  readonly folders = new Set<string>();

  constructor(private readonly files: Files) {}

  read(path: string): SourceFile | undefined {
    checkpoint();
    this.paths.add(path);
    return this.files.read(path);
  }

  list(folder: string): readonly FolderEntry[] {
    stepCheckpoint();
    this.folders.add(folder);
    return this.files.list(folder);
  }
}

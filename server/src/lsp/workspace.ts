import type { Range, WorkspaceFolder } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { DiskFiles } from '../disk/disk-files';
import { toCorePath } from '../disk/native-paths';
import type { Files, Span } from '../source/files';
import { positionAt } from '../source/lines';
import { extensionOf, folderOf, isInside, joinPath } from '../source/paths';

export interface OpenDocument {
  /** As the editor spells it. */
  readonly uri: string;
  readonly path: string;
  readonly version: number;
}

/** The core tells languages apart by extension, so a document with no file gets one from its language. */
const EXTENSIONS = new Map([['lcd', '.lcd'], ['c', '.c'], ['cpp', '.cpp'], ['arduino', '.ino'], ['ino', '.ino']]);

/** The editor's folders and open documents, and the translation between its URIs and the core's paths. */
export class Workspace {
  readonly files = new DiskFiles();
  /** The editor has agreed to report the changes in its folders. */
  isWatched = false;
  private roots: readonly string[] = [];
  private readonly byUri = new Map<string, OpenDocument>();
  private readonly byPath = new Map<string, OpenDocument>();
  private unsavedCount = 0;

  changeFolders(added: readonly Pick<WorkspaceFolder, 'uri'>[], removed: readonly WorkspaceFolder[] = []): void {
    const gone = removed.map(({ uri }) => diskPathOf(uri));
    this.roots = [...this.roots.filter((root) => !gone.includes(root)), ...added.flatMap(({ uri }) => diskPathOf(uri) ?? [])];
  }

  /** The files, ready for one analysis. */
  freshFiles(): Files {
    if (this.isWatched) this.files.trustWatcher(this.roots);
    return this.files;
  }

  /** The innermost workspace folder that holds `path`; for a file outside them all, its own folder. */
  rootOf(path: string): string {
    return this.roots.filter((root) => isInside(path, root)).sort((a, b) => b.length - a.length)[0] ?? folderOf(path);
  }

  /** Takes the text of a document that was opened or edited. */
  update(document: TextDocument): OpenDocument {
    const { uri, version } = document;
    const open = { uri, version, path: this.byUri.get(uri)?.path ?? this.choosePath(document) };
    this.byUri.set(uri, open);
    this.byPath.set(open.path, open);
    this.files.setOverlay(open.path, document.getText());
    return open;
  }

  close(uri: string): OpenDocument | undefined {
    const open = this.byUri.get(uri);
    if (!open) return undefined;
    this.byUri.delete(uri);
    this.byPath.delete(open.path);
    this.files.clearOverlay(open.path);
    return open;
  }

  documentAt(path: string): OpenDocument | undefined {
    return this.byPath.get(path);
  }

  pathOf(uri: string): string | undefined {
    return this.byUri.get(uri)?.path ?? diskPathOf(uri);
  }

  uriOf(path: string): string {
    return this.byPath.get(path)?.uri ?? URI.file(path).toString();
  }

  private choosePath({ uri, languageId }: TextDocument): string {
    const path = diskPathOf(uri);
    if (path) return languageId === 'lcd' && extensionOf(path) !== '.lcd' ? `${path}.lcd` : path;
    // In a folder that does not exist: the workspace's lcdlens.json applies, but no program takes the file in.
    const folder = joinPath(this.roots[0] ?? '/', `.unsaved-${++this.unsavedCount}`);
    return `${folder}/untitled${EXTENSIONS.get(languageId) ?? extensionOf(URI.parse(uri).path)}`;
  }
}

/** Undefined for a URI that is not a file's. */
export function diskPathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? toCorePath(parsed.fsPath) : undefined;
}

export function rangeOf({ file, start, end }: Span): Range {
  return { start: positionAt(file, start), end: positionAt(file, end) };
}

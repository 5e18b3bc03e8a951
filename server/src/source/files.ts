/** A file's text. The object stays the same until the text changes, so caches can key on it. */
export interface SourceFile {
  /** Absolute, with forward slashes. An unsaved document has a made-up path. */
  readonly path: string;
  /** Without a byte-order mark; line ends as saved. */
  readonly text: string;
  /** How the file is stored. It decides which bytes a compiler puts in a string literal. */
  readonly encoding: 'utf-8' | 'windows-1252';
  /** Why `text` is empty although the file exists: it is too large, or is a pipe or a device. To follow its name and a colon. */
  readonly refusal?: string;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** The core's only way to the disk and to unsaved text. Neither method throws. */
export interface Files {
  read(path: string): SourceFile | undefined;
  /** Sorted by name; empty if there is no such folder. The array stays the same until the folder changes. */
  list(folder: string): readonly FolderEntry[];
}

/** A stretch of a file, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

export function insertion(file: SourceFile, offset: number, text: string): TextEdit {
  return { span: { file, start: offset, end: offset }, text };
}

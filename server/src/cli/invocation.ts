import nodePath from 'node:path';
import { analyse, type Analysis, kindOf } from '../analysis/analyse';
import { DiskFiles } from '../disk/disk-files';
import { relativePath, toCorePath } from '../disk/native-paths';
import { unknownModelProblem } from '../settings/unknown-model';
import type { Span } from '../source/files';
import { positionAt } from '../source/lines';

/** The process around a command. */
export interface Host {
  /** The current folder, which is the workspace. */
  readonly folder: string;
  readonly out: (text: string) => void;
  /** Absent if standard output is a terminal, which raw bytes would upset. */
  readonly outBytes?: (bytes: Uint8Array) => void;
  readonly err: (text: string) => void;
}

export interface Options {
  readonly format: 'text' | 'json' | 'sarif';
  readonly model?: string;
  readonly define?: Readonly<Record<string, string>>;
  readonly frames?: boolean;
}

/** Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A wrong call or an unreadable file. */
export class UsageError extends Error {}

/** What the commands share: the workspace, the options and the way out. */
export class Invocation {
  readonly files = new DiskFiles();
  readonly root: string;
  private readonly shownPaths = new Map<string, string>();

  constructor(
    readonly host: Host,
    readonly options: Options,
  ) {
    this.root = toCorePath(host.folder);
  }

  resolve(argument: string): string {
    return toCorePath(nodePath.resolve(this.host.folder, argument));
  }

  analyse(path: string): Analysis {
    const found = this.files.open(path);
    if ('reason' in found) throw new UsageError(`cannot read ${this.show(path)}: ${found.message}.`);
    if (kindOf(path) === 'other') {
      throw new UsageError(`${this.show(path)} is not a .lcd script, a C, C++ or Arduino file, or lcdlens.json.`);
    }
    const { model, define } = this.options;
    const analysis = analyse({ path, files: this.files, root: this.root, overrides: { model, defines: define } });
    if (analysis.internalError) throw analysis.internalError;
    const unknown = model !== undefined && unknownModelProblem(model, { file: found, start: 0, end: 0 }, analysis.settings.modules);
    if (unknown) throw new UsageError(`--model: ${unknown.message}`);
    return analysis;
  }

  /** For the commands that need something to run. */
  analyseProgram(argument: string): Analysis {
    const path = this.resolve(argument);
    if (kindOf(path) === 'settings') throw new UsageError(`${this.show(path)} holds settings; name a script or a program.`);
    return this.analyse(path);
  }

  show(path: string): string {
    let shown = this.shownPaths.get(path);
    if (shown === undefined) this.shownPaths.set(path, (shown = relativePath(this.root, path)));
    return shown;
  }

  locate({ file, start }: Pick<Span, 'file' | 'start'>): Location {
    const { line, character } = positionAt(file, start);
    return { file: this.show(file.path), line: line + 1, column: character + 1 };
  }

  /** "main.c:12:3". */
  place(span: Span): string {
    const { file, line, column } = this.locate(span);
    return `${file}:${line}:${column}`;
  }

  /** Builds only the form that was asked for. */
  print(forms: { json: () => object; sarif?: () => object; text: () => readonly string[] }): void {
    const { format } = this.options;
    const data = format === 'text' ? undefined : forms[format];
    const lines = data ? [JSON.stringify(data())] : forms.text();
    this.host.out(`${lines.join('\n')}\n`);
  }
}

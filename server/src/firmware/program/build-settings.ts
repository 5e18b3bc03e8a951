import { parse } from 'jsonc-parser';
import type { SourceFile } from '../../source/files';
import { Memo } from '../../source/memo';
import { folderOf, foldersUpTo, isInside, joinPath } from '../../source/paths';
import { isVendorFolder } from './listing';
import { readPlatformIo } from './platformio';
import type { Workspace } from './project';

/** What a project's own build files say. */
export interface BuildSettings {
  readonly defines: Readonly<Record<string, string>>;
  readonly include: readonly string[];
  /** The compiler, platform or board, in lower case, and `-funsigned-char` if that is given. */
  readonly tools: string;
}

const UNSIGNED_CHAR = '-funsigned-char';
const NONE: BuildSettings = { defines: {}, include: [], tools: '' };
const parsed = new Memo<SourceFile, unknown>();
/** By the path that was asked about. A database has thousands of entries, too many to search at each edit. */
const fromDatabases = new Memo<SourceFile, Map<string, BuildSettings>>();

export function findBuildSettings(path: string, workspace: Workspace): BuildSettings {
  const found = fromBuildFile(path, workspace);
  return { ...found, defines: { ...fromSdkConfig(path, workspace), ...found.defines } };
}

/** `tools`, with `-funsigned-char` if a makefile has it. They are not run, only searched. An IDE writes its own in Debug or Release. */
export function withMakefileFlags(tools: string, path: string, { files, root }: Workspace): string {
  const named = (folder: string, pattern: RegExp): string[] => files.list(folder).flatMap(({ name }) => (pattern.test(name) ? joinPath(folder, name) : []));
  const folders = foldersUpTo(folderOf(path), root).flatMap((folder) => [folder, ...named(folder, /^(debug|release)$/i)]);
  const isUnsigned = folders.some((folder) => named(folder, /^(makefile|subdir\.mk)$/i).some((file) => files.read(file)?.text.includes(UNSIGNED_CHAR)));
  return isUnsigned ? `${tools} ${UNSIGNED_CHAR}` : tools;
}

/** ESP-IDF's menu choices: the tick rate, and often the display's pins. */
function fromSdkConfig(path: string, { files, root }: Workspace): BuildSettings['defines'] {
  const folder = [...foldersUpTo(folderOf(path), root)].find((each) => files.list(each).some(({ name }) => name === 'sdkconfig'));
  const lines = folder === undefined ? '' : (files.read(joinPath(folder, 'sdkconfig'))?.text ?? '');
  return Object.fromEntries([...lines.matchAll(/^(CONFIG_\w+)=(.+)$/gm)].map(([, name, value]) => [name, value === 'y' ? '1' : value]));
}

/** From the nearest build file above `path`. A broken one is not ours to report, and counts as empty. */
function fromBuildFile(path: string, { files, root }: Workspace): BuildSettings {
  for (const folder of foldersUpTo(folderOf(path), root)) {
    const names = new Set(files.list(folder).map(({ name }) => name));
    const read = (name: string): SourceFile | undefined => (names.has(name.split('/')[0]) ? files.read(joinPath(folder, name)) : undefined);
    const platformIo = read('platformio.ini');
    const database = platformIo ? undefined : (read('compile_commands.json') ?? read('build/compile_commands.json'));
    const properties = platformIo || database ? undefined : read('.vscode/c_cpp_properties.json');
    const found = platformIo ? fromPlatformIo(platformIo) : database ? fromDatabase(database, path) : properties && fromProperties(properties, folder);
    // The SDKs that these files point to are not read.
    if (found) return { ...found, include: found.include.filter((include) => isInside(include, folder) && !isVendorFolder(include.slice(folder.length))) };
  }
  return NONE;
}

function json(file: SourceFile): unknown {
  if (!parsed.has(file)) parsed.set(file, parse(file.text));
  return parsed.get(file);
}

const member = (value: unknown, key: string): unknown => (typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined);
const list = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
const strings = (value: unknown): string[] => list(value).filter((item) => typeof item === 'string');
const text = (value: unknown): string => (typeof value === 'string' ? value : '');

/** Splits a command line as a shell would. Backslashes stay unless they escape a quote, for Windows paths. */
function words(command: string): string[] {
  return (command.match(/(?:\\["']|"(?:\\.|[^"\\])*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/\\(["'])|"((?:\\.|[^"\\])*)"|'([^']*)'/g, (_, escaped?: string, double?: string, single?: string) => escaped ?? double?.replaceAll('\\"', '"') ?? single ?? ''),
  );
}

function fromFlags(flags: readonly string[], folder: string, tools: string): BuildSettings {
  const defines: Record<string, string> = {};
  const include: string[] = [];
  flags.forEach((flag, index) => {
    const value = flag.length > 2 ? flag.slice(2) : (flags[index + 1] ?? '');
    const [, name, given = '1'] = /^(\w+)(?:=(.*))?$/s.exec(value) ?? [];
    if (flag.startsWith('-D') && name) defines[name] = given;
    if (flag.startsWith('-I')) include.push(joinPath(folder, value));
  });
  return { defines, include, tools: flags.includes(UNSIGNED_CHAR) ? `${tools.toLowerCase()} ${UNSIGNED_CHAR}` : tools.toLowerCase() };
}

function fromPlatformIo(file: SourceFile): BuildSettings {
  const option = readPlatformIo(file.text);
  const clock = option('board_build.f_cpu');
  const flags = [...(clock ? [`-DF_CPU=${clock}`] : []), '-Iinclude', '-Isrc', ...words(option('build_flags'))];
  return fromFlags(flags, folderOf(file.path), ['platform', 'framework', 'board'].map(option).join(' '));
}

function fromDatabase(file: SourceFile, path: string): BuildSettings {
  const known = fromDatabases.get(file) ?? new Map<string, BuildSettings>();
  const found = known.get(path) ?? searchDatabase(file, path);
  fromDatabases.set(file, known.set(path, found));
  return found;
}

function searchDatabase(file: SourceFile, path: string): BuildSettings {
  const entries = list(json(file));
  const directoryOf = (entry: unknown): string => joinPath(folderOf(file.path), text(member(entry, 'directory')));
  const pathOf = (entry: unknown): string => joinPath(directoryOf(entry), text(member(entry, 'file')));
  // A header has no entry of its own, so it takes a neighbour's.
  const entry = entries.find((each) => pathOf(each) === path) ?? entries.find((each) => folderOf(pathOf(each)) === folderOf(path)) ?? entries[0];
  const flags = [...strings(member(entry, 'arguments')), ...words(text(member(entry, 'command')))];
  return fromFlags(flags, directoryOf(entry), flags[0] ?? '');
}

function fromProperties(file: SourceFile, folder: string): BuildSettings {
  const [configuration] = list(member(json(file), 'configurations'));
  const paths = strings(member(configuration, 'includePath')).map((path) => path.replace(/\$\{workspace(Folder|Root)\}/, '.').replace(/[\\/]\*+$/, ''));
  const flags = [...strings(member(configuration, 'defines')).map((define) => `-D${define}`), ...paths.filter((path) => !path.includes('${')).map((path) => `-I${path}`)];
  return fromFlags(flags, folder, text(member(configuration, 'compilerPath')));
}

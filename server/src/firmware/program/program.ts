import type { Directive, FirmwareSettings } from '../../settings/types';
import type { SourceFile } from '../../source/files';
import { extensionOf, folderOf } from '../../source/paths';
import { Environment } from '../interpret/environment';
import { librariesFor } from '../libraries';
import { grouped, LimitError, LIMITS } from '../limits';
import { detectPlatform } from '../platforms';
import type { Platform } from '../platforms/platform';
import { runtimeFor } from '../runtime';
import { findBuildSettings, withMakefileFlags } from './build-settings';
import { findUser, link, type Linked } from './link';
import { HEADERS, Project, SKETCHES, SOURCES, type Workspace } from './project';
import { DISPLAY_WORD, summarise } from './summary';
import { loadUnit, type Unit } from './units';

export interface Program {
  /** The file that was asked about. */
  readonly opened: SourceFile;
  /** The file with `main` or `setup`; the opened one if no program links it. */
  readonly entry: SourceFile;
  /** Every file that is part of it, headers too. */
  readonly sources: readonly SourceFile[];
  /** The `// lcd:` comments, the opened file's first. */
  readonly directives: readonly Directive[];
  /** Whether the text gives reason to look for a display, and how plainly. */
  readonly display: 'named' | 'maybe' | undefined;
  /** The user has said that there is a display, in a comment or in the settings. */
  readonly isStated: boolean;
  /** Throws a `LimitError`. Headers that match `hidden` are treated as missing. */
  compile(hidden?: RegExp): Compiled;
}

export interface Compiled {
  readonly platform: Platform;
  readonly environment: Environment;
  readonly isCpp: boolean;
  readonly units: readonly Unit[];
}

export function isFirmwareFile(path: string): boolean {
  return [SOURCES, HEADERS, SKETCHES].some((extensions) => extensions.has(extensionOf(path)));
}

export function loadProgram(opened: SourceFile, workspace: Workspace, stated: FirmwareSettings): Program {
  const build = findBuildSettings(opened.path, workspace);
  const settings = { ...stated, defines: { ...build.defines, ...stated.defines }, include: [...stated.include, ...build.include] };
  const projects = new Map<string, Project>();
  const projectAt = (folder: string): Project => {
    if (!projects.has(folder)) projects.set(folder, new Project(workspace, folder, settings.include));
    return projects.get(folder) as Project;
  };
  const isStated = settings.wiring !== undefined || Object.keys(settings.calls).length > 0;
  let linked: Linked;
  try {
    linked = findProgram(opened, settings.entry === undefined ? undefined : workspace.files.read(settings.entry), isStated, projectAt);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const fail = (): never => {
      throw error;
    };
    return { opened, entry: opened, sources: [opened], directives: [], isStated, display: isStated || DISPLAY_WORD.test(opened.text) ? 'named' : undefined, compile: fail };
  }
  const entry = linked.units[0][0];
  const sources = [...new Set([opened, ...linked.sources])];
  const directives = sources.flatMap((file) => summarise(file).directives);
  const compile = (hidden?: RegExp): Compiled => {
    const project = hidden ? new Project(workspace, folderOf(entry.path), settings.include, hidden) : projectAt(folderOf(entry.path));
    return compileLinked(hidden ? link(entry, project) : linked, project, settings, withMakefileFlags(build.tools, opened.path, workspace));
  };
  const isStatedAnywhere = isStated || directives.length > 0;
  return { opened, entry, sources, directives, isStated: isStatedAnywhere, display: isStatedAnywhere ? 'named' : displayIn(sources), compile };
}

function displayIn(files: readonly SourceFile[]): Program['display'] {
  const signs = files.map((file) => summarise(file).display);
  return signs.includes('named') ? 'named' : signs.find(Boolean);
}

function findProgram(opened: SourceFile, stated: SourceFile | undefined, isStated: boolean, projectAt: (folder: string) => Project): Linked {
  const linkFrom = (entry: SourceFile): Linked => link(entry, projectAt(folderOf(entry.path)));
  const chosen = stated && linkFrom(stated);
  if (chosen?.sources.includes(opened)) return chosen;
  if (summarise(opened).isEntry) return linkFrom(opened);
  const project = projectAt(folderOf(opened.path));
  const direct = summarise(opened).includes.flatMap((header) => project.include(header, opened) ?? []);
  // A file that shows no sign of a display is not worth a search for its program.
  if (!isStated && !displayIn([opened, ...direct])) return { units: [[opened]], sources: [opened] };
  return findUser(opened, projectAt) ?? linkFrom(opened);
}

function isCppFile(file: SourceFile): boolean {
  const extension = extensionOf(file.path);
  return extension === '.h' ? ['class', 'namespace', 'template'].some((word) => summarise(file).names.has(word)) : extension !== '.c';
}

function compileLinked({ units, sources }: Linked, project: Project, settings: FirmwareSettings, tools: string): Compiled {
  const platform = detectPlatform(sources, Object.keys(settings.defines), tools);
  const libraries = librariesFor(sources, platform);
  const environments: Environment[] = [];
  const environmentFor = (isCpp: boolean): Environment => (environments[Number(isCpp)] ??= new Environment([...libraries, platform, ...runtimeFor(isCpp, platform.target)]));
  const key = JSON.stringify([platform.id, libraries.map(({ name }) => name), settings.defines, settings.calls]);
  const isCpp = units.some(([first]) => isCppFile(first));
  let tokenCount = 0;
  const loaded = units.map((files) => {
    const isOwnCpp = isCppFile(files[0]);
    const unit = loadUnit(files, { project, platform, environment: environmentFor(isOwnCpp), isCpp: isOwnCpp, settings, key });
    tokenCount += unit.tokenCount;
    if (tokenCount > LIMITS.compiledTokens) throw new LimitError(`Once preprocessed, this program is past the limit of ${grouped(LIMITS.compiledTokens)} tokens.`);
    return unit;
  });
  return { platform, environment: environmentFor(isCpp), isCpp, units: loaded };
}

import type { SourceFile } from '../../source/files';
import { baseName, extensionOf, folderOf, isInside } from '../../source/paths';
import { grouped, LimitError, LIMITS } from '../limits';
import { neededIndirectly } from './header-calls';
import { mayDefine } from './may-define';
import { HEADERS, type Project, SKETCHES, SOURCES } from './project';
import { DISPLAY_WORD, summarise } from './summary';

/** The files of one program. A unit is what the compiler sees at once: a source file, or all tabs of a sketch. */
export interface Linked {
  readonly units: readonly (readonly SourceFile[])[];
  readonly sources: readonly SourceFile[];
}

const MOST_CANDIDATES = 300;

const isHeaderFile = ({ path }: SourceFile): boolean => HEADERS.has(extensionOf(path));
const stemOf = (path: string): string => baseName(path).slice(0, -extensionOf(path).length).toLowerCase();

/** Gathers what `entry` needs: its headers, the sources named like them, then whatever defines a missing function. */
export function link(entry: SourceFile, project: Project): Linked {
  const units: SourceFile[][] = [];
  const sources = new Set<SourceFile>();
  const [defined, called, promised] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const headers: SourceFile[] = [];
  let tokenCount = 0;

  function gather(file: SourceFile): void {
    if (sources.has(file)) return;
    const summary = summarise(file);
    const isHeader = isHeaderFile(file);
    sources.add(file);
    tokenCount += summary.tokenCount;
    if (sources.size > LIMITS.programFiles) throw new LimitError(`This program is past the limit of ${grouped(LIMITS.programFiles)} files.`);
    if (tokenCount > LIMITS.tokens) throw new LimitError(`The files of this program are past the limit of ${grouped(LIMITS.tokens)} tokens.`);
    if (isHeader) headers.push(file);
    for (const name of [...summary.defined, ...summary.macros]) defined.add(name);
    // CCS's lcd.c comes with the compiler, and another project's functions of the same names must not stand in for it.
    const hasCompilersDriver = summary.includes.some((header) => SOURCES.has(extensionOf(header.name)) && DISPLAY_WORD.test(header.name) && !project.include(header, file));
    for (const name of summary.called) {
      if (!isHeader) called.add(name);
      if (isHeader || (!hasCompilersDriver && DISPLAY_WORD.test(name))) promised.add(name);
    }
    for (const header of summary.includes) {
      const included = project.include(header, file);
      if (included) gather(included);
    }
  }

  function add(files: SourceFile[]): void {
    units.push(files);
    files.forEach(gather);
    for (let header = headers.shift(); header; header = headers.shift()) {
      const companion = companionOf(header, project);
      if (companion && !sources.has(companion) && !isRival(companion, entry)) add([companion]);
    }
  }

  add([entry, ...tabsOf(entry, project)]);
  const isMissing = (name: string): boolean => called.has(name) && !defined.has(name);
  const findMissing = (): string[] => {
    const files = [...sources];
    for (const name of neededIndirectly(files.filter(isHeaderFile), files.filter((file) => !isHeaderFile(file)))) called.add(name);
    return [...called].filter(isMissing);
  };
  const isPromised = (name: string): boolean => isMissing(name) && promised.has(name);
  let budget = MOST_CANDIDATES;
  const candidates: { file: SourceFile; isNear: boolean }[] = [];
  const headerFolders = new Set([folderOf(entry.path), ...[...sources].map(({ path }) => folderOf(path))]);
  // These change only when a file is added. Until then, a candidate that was turned down need not be asked again.
  let missing = findMissing();
  let asked = 0;
  for (const folder of inTurn(headerFolders, project.folders())) {
    // Beyond the entry's own folder, only a function that a header promises, or one of the display's, is worth a search.
    const isNear = isInside(folder, folderOf(entry.path));
    const isWorthIt = isNear ? missing.length > 0 : missing.some(isPromised);
    if (budget <= 0 || (!isWorthIt && !headerFolders.has(folder))) break;
    if (!isWorthIt) continue;
    for (const path of project.filesIn(folder, SOURCES)) {
      const file = budget-- > 0 ? project.read(path) : undefined;
      if (file && !sources.has(file)) candidates.push({ file, isNear });
    }
    while (asked < candidates.length) {
      const { file, isNear: near } = candidates[asked++];
      if (sources.has(file)) continue;
      const wanted = missing.filter((name) => mayDefine(file).has(name) && (near || promised.has(name)));
      if (wanted.length === 0 || isRival(file, entry) || !wanted.some((name) => summarise(file).defined.has(name))) continue;
      add([file]);
      [missing, asked] = [findMissing(), 0];
    }
  }
  // A source that another includes is no unit of its own.
  const included = new Set([...sources].flatMap((file) => summarise(file).includes.map((header) => project.include(header, file))));
  return { units: units.filter((files, index) => index === 0 || !included.has(files[0])), sources: [...sources] };
}

/** Whether `file` starts a program of its own. One with `setup` and `loop` alone is part of a `main` that calls them. */
function isRival(file: SourceFile, entry: SourceFile): boolean {
  const { isEntry, defined } = summarise(file);
  const own = summarise(entry);
  return isEntry && (defined.has('main') || defined.has('app_main') || !own.called.has('setup') || own.defined.has('setup'));
}

function* inTurn(first: ReadonlySet<string>, then: Iterable<string>): Generator<string> {
  yield* first;
  for (const folder of then) if (!first.has(folder)) yield folder;
}

/** The source named like a header: beside it, in a sibling folder such as `src`, or else the nearest. */
function companionOf(header: SourceFile, project: Project): SourceFile | undefined {
  const stem = stemOf(header.path);
  const folder = folderOf(header.path);
  const { called, defined, macros, names: words } = summarise(header);
  const beside = project.filesIn(folder, SOURCES).find((path) => stemOf(path) === stem);
  if (beside !== undefined) return project.read(beside);
  if (!words.has('extern') && [...called].every((name) => defined.has(name) || macros.has(name))) return undefined;
  const names = [...SOURCES].map((extension) => stem + extension);
  const path = project.nearest(names, (candidate) => isInside(candidate, folderOf(folder))) ?? project.nearest(names);
  return path === undefined ? undefined : project.read(path);
}

/** The Arduino IDE joins a folder's sketch files, but people also keep unrelated sketches in one folder. */
function tabsOf(entry: SourceFile, project: Project): SourceFile[] {
  if (!SKETCHES.has(extensionOf(entry.path))) return [];
  const own = summarise(entry).defined;
  const others = project.filesIn(folderOf(entry.path), SKETCHES).flatMap((path) => (path === entry.path ? [] : (project.read(path) ?? [])));
  return others.filter((file) => !['setup', 'loop'].some((name) => own.has(name) && summarise(file).defined.has(name)));
}

/** The program whose entry point links `file`, if one is near. */
export function findUser(file: SourceFile, projectAt: (folder: string) => Project): Linked | undefined {
  const project = projectAt(folderOf(file.path));
  let budget = MOST_CANDIDATES;
  for (const folder of project.folders()) {
    for (const path of [...project.filesIn(folder, SKETCHES), ...project.filesIn(folder, SOURCES)]) {
      if (budget-- <= 0) return undefined;
      const other = path === file.path ? undefined : project.read(path);
      if (!other || !['main', 'app_main', 'setup'].some((name) => other.text.includes(name) && mayDefine(other).has(name)) || !summarise(other).isEntry) continue;
      const linked = link(other, projectAt(folder));
      if (linked.sources.includes(file)) return linked;
    }
  }
  return undefined;
}

import type { FirmwareSettings } from '../../settings/types';
import { checkpoint } from '../../source/abandon';
import { draftOf } from '../../source/drafts';
import type { SourceFile } from '../../source/files';
import { Memo } from '../../source/memo';
import { type Environment, macrosIn } from '../interpret/environment';
import { roleOf } from '../names/roles';
import type { Platform } from '../platforms/platform';
import type { MacroTable } from '../preprocess/macro';
import { type Include, preprocess } from '../preprocess/preprocessor';
import { parseUnit } from '../syntax/declarations';
import { KeptBodies } from '../syntax/kept-bodies';
import type { Declaration } from '../syntax/tree';
import type { Project } from './project';

export interface Unit {
  readonly isCpp: boolean;
  readonly declarations: readonly Declaration[];
  readonly macros: MacroTable;
  readonly tokenCount: number;
}

export interface UnitOptions {
  readonly project: Project;
  readonly platform: Platform;
  readonly environment: Environment;
  readonly isCpp: boolean;
  readonly settings: Pick<FirmwareSettings, 'defines' | 'calls'>;
  /** Stands for all of the above but the project and the language, in the cache. */
  readonly key: string;
}

interface Cached {
  readonly unit: Unit;
  readonly key: string;
  readonly files: readonly SourceFile[];
  readonly includes: readonly { header: Include; from: SourceFile; file: SourceFile | undefined }[];
  /** Only for a unit that is being edited. */
  readonly bodies: KeptBodies | undefined;
}

const cache = new Memo<object, Cached>();

/** Preprocesses and parses a unit, unless neither it nor a header of it has changed. */
export function loadUnit(files: readonly SourceFile[], { project, platform, environment, isCpp, settings, key: programKey }: UnitOptions): Unit {
  const key = `${isCpp} ${programKey}`;
  const draft = draftOf(files[0]);
  const cached = cache.get(draft);
  const isCurrent = ({ files: before, includes }: Cached): boolean =>
    before.length === files.length && before.every((file, index) => file === files[index]) && includes.every(({ header, from, file }) => project.include(header, from) === file);
  if (cached?.key === key && isCurrent(cached)) return cached.unit;

  checkpoint();
  const includes: Cached['includes'][number][] = [];
  const predefined = environment.macros();
  for (const [name, value] of Object.entries(settings.defines)) {
    for (const macro of macrosIn(`#define ${name} ${value.replace(/[\r\n]/g, ' ')}`)) predefined.set(macro.name, macro);
  }
  const { tokens, macros } = preprocess(files, {
    predefined,
    foldsCase: platform.foldsCase,
    include: (header, from) => includes[includes.push({ header, from, file: project.include(header, from) }) - 1].file,
    isKnownCall: (name) => roleOf(name, settings) !== undefined,
    constant: (name) => environment.constant(name),
    translate: (directive, rest) => platform.translate?.(directive, rest),
  });
  const bodies = (cached?.key === key ? cached.bodies : undefined) ?? (cached || draft !== files[0] ? new KeptBodies() : undefined);
  const unit = { isCpp, declarations: parseUnit(tokens, { isCpp, isTypeName: (name) => environment.isTypeName(name) }, bodies), macros, tokenCount: tokens.length };
  cache.set(draft, { unit, key, files, includes, bodies });
  return unit;
}

import type { UserModule, UserModules } from '../models/user-module';
import type { Span } from '../source/files';
import { joinPath } from '../source/paths';
import type { Problem } from '../source/problem';
import { parseDuration } from './durations';
import { PACE_WORDS, type WrittenSettings } from './schema';
import type { FirmwareSettings, Severity, WiringSetting } from './types';

/** In order of precedence. */
export type SettingSource = 'what-if' | 'command-line' | 'file' | 'lcdlens.json' | 'editor';

export interface Settings extends FirmwareSettings {
  readonly model?: string;
  readonly controller?: string;
  readonly rom?: string;
  readonly oscillatorKhz?: number;
  readonly rules: Readonly<Record<string, Severity | 'off' | undefined>>;
  readonly modules: UserModules;
}

/** What one source states. */
export interface Layer {
  readonly source: SettingSource;
  readonly values: Partial<Settings>;
  /** The model's id, without quotes, where it stands in a file. */
  readonly modelSpan?: Span;
}

export interface SettingsProblem extends Problem {
  /** An error if left out. */
  readonly severity?: Severity;
}

/** Paths are taken as relative to `folder`. */
export function valuesOf(written: WrittenSettings, folder: string): Partial<Settings> {
  const { model, controller, rom, bus, oscillatorKhz, clockHz, calls, inputs, rules, pace, entry, defines, wiring, modules } = written;
  return {
    model, controller, rom, bus, oscillatorKhz, clockHz, calls, inputs, rules,
    pace: pace === undefined ? undefined : (PACE_WORDS.find((word) => word === pace) ?? parseDuration(pace)),
    entry: entry === undefined ? undefined : joinPath(folder, entry),
    include: written.include?.map((path) => joinPath(folder, path)),
    defines: defines && definesOf(defines),
    wiring: wiring && wiringOf(wiring),
    modules: modules && Object.fromEntries(Object.entries(modules).map(([id, module]) => [id, moduleOf(module)])),
  };
}

/** "NAME=VALUE", or "NAME" for 1, as a compiler's -D takes it. */
export function splitDefine(define: string): [string, string] {
  const equals = define.indexOf('=');
  return equals < 0 ? [define, '1'] : [define.slice(0, equals), define.slice(equals + 1)];
}

function definesOf(defines: NonNullable<WrittenSettings['defines']>): Record<string, string> {
  if (Array.isArray(defines)) return Object.fromEntries(defines.map(splitDefine));
  return Object.fromEntries(Object.entries(defines).map(([name, value]) => [name, String(typeof value === 'boolean' ? Number(value) : value)]));
}

function wiringOf({ rs, rw, e, data, i2c }: NonNullable<WrittenSettings['wiring']>): WiringSetting {
  return { rs: String(rs), rw: rw?.toString(), e: String(e), data: data.map(String), i2c: i2c === undefined ? undefined : Number(i2c) };
}

function moduleOf(module: NonNullable<WrittenSettings['modules']>[string]): UserModule {
  return { ...module, rowStarts: module.rowStarts?.map(Number) };
}

import type { SourceFile } from '../../source/files';
import { FREERTOS } from '../platforms/freertos';
import type { Platform } from '../platforms/platform';
import { Signs } from '../platforms/signs';
import { summarise } from '../program/summary';
import type { KnownLibrary } from './library';
import { LIQUID_CRYSTAL } from './liquid-crystal';
import { LIQUID_CRYSTAL_I2C } from './liquid-crystal-i2c';

const LIBRARIES: readonly KnownLibrary[] = [LIQUID_CRYSTAL, LIQUID_CRYSTAL_I2C, FREERTOS];

export const LIBRARY_HEADERS = new RegExp(LIBRARIES.flatMap(({ headers }) => headers?.source ?? []).join('|'));

const cache = new WeakMap<SourceFile, readonly KnownLibrary[]>();

export function librariesFor(files: readonly SourceFile[], platform: Platform): KnownLibrary[] {
  const used = files.flatMap((file) => {
    const names = cache.has(file) ? [] : [...summarise(file).names];
    if (!cache.has(file)) cache.set(file, LIBRARIES.filter(({ evidence }) => names.some((name) => evidence.test(name))));
    return cache.get(file) ?? [];
  });
  return LIBRARIES.filter((library) => used.includes(library)).flatMap((library) => (library.configure ? (library.configure(new Signs(files), platform) ?? []) : library));
}

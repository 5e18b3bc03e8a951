import nodePath, { type PlatformPath } from 'node:path';

/**
 * A path as the core wants it: absolute, with forward slashes. The drive letter is put in lower case,
 * as the editor's URIs have it, so that one file has one path.
 */
export function toCorePath(native: string, system: PlatformPath = nodePath): string {
  const absolute = system.resolve(native);
  if (system.sep === '/') return absolute;
  return absolute.replaceAll('\\', '/').replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** For people: relative to `folder`, with forward slashes. */
export function relativePath(folder: string, path: string, system: PlatformPath = nodePath): string {
  return system.relative(folder, path).replaceAll(system.sep, '/') || '.';
}

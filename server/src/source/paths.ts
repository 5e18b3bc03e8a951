// Paths in the core are absolute and use forward slashes on every system.

export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash > 0 ? path.slice(0, slash) : path.slice(0, slash + 1);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** In lower case and with its dot; empty if there is none. */
export function extensionOf(path: string): string {
  const name = baseName(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot).toLowerCase() : '';
}

/** Accepts backslashes, `.` and `..` in `relative`, which may also be absolute. */
export function joinPath(folder: string, relative: string): string {
  const tail = relative.replaceAll('\\', '/');
  const whole = /^(\/|[a-z]:\/)/i.test(tail) ? tail.replace(/^[A-Z]:/, (drive) => drive.toLowerCase()) : `${folder.replace(/\/$/, '')}/${tail}`;
  const root = /^\/{0,2}/.exec(whole)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of whole.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return root + parts.join('/');
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** `folder` and its parents, nearest first, as far as `root`; just `folder` if it lies outside. */
export function foldersUpTo(folder: string, root: string): string[] {
  const folders = [folder];
  for (let at = folder; at !== root && isInside(at, root) && folderOf(at) !== at; at = folderOf(at)) {
    folders.push(folderOf(at));
  }
  return folders;
}

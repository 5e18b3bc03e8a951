import type { Directive } from '../settings/types';
import { textOf } from '../source/files';
import type { Script } from './tree';

const PREFIX = /^\/\/\s*lcd:\s*/;

/** The script's `// lcd:` comments. */
export function directivesOf({ comments }: Script): Directive[] {
  return comments.flatMap((comment) => {
    const text = textOf(comment);
    const prefix = PREFIX.exec(text)?.[0];
    if (prefix === undefined) return [];
    const start = comment.start + prefix.length;
    return [{ span: { file: comment.file, start, end: Math.max(start, comment.start + text.trimEnd().length) } }];
  });
}

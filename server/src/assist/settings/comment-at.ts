import type { Analysis } from '../../analysis/types';
import { parseScript } from '../../script/parse';
import type { Span } from '../../source/files';
import { lexed } from '../bytes/constants';

/** What follows "lcd:" in the comment around `offset`, up to the end of its line. */
export function settingCommentAt({ file, kind }: Analysis, offset: number): Span | undefined {
  // Most requests are for other places, and need no parse.
  if (!file || !/lcd:/i.test(file.text.slice(file.text.lastIndexOf('\n', offset - 1) + 1, offset))) return undefined;
  const comments = kind === 'script' ? parseScript(file).comments : kind === 'firmware' ? lexed(file).comments : [];
  const comment = comments.find(({ start, end }) => start < offset && offset <= end);
  const match = comment && /^(\/[/*]+\s*lcd:)(.*?)(?:\*\/|$)/im.exec(file.text.slice(comment.start, comment.end));
  if (!comment || match?.index !== 0) return undefined;
  const start = comment.start + match[1].length;
  const end = start + match[2].length;
  return start <= offset && offset <= end ? { file, start, end } : undefined;
}
